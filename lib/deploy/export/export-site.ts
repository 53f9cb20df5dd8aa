import fs from 'node:fs';
import path from 'node:path';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { prepareDataDir } from '@/lib/config/data-dir';
import type { Environment } from '@/lib/config/environment';
import { appPath, packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import { belongsToSite, detectLayout } from '@/lib/content/files/layout';
import { commentChangesSince } from '@/lib/db/comment-changes';
import { Renderer } from '@/lib/content/markdown/renderer';
import { WorkerPool } from '@/lib/content/markdown/worker-pool';
import type { Visit } from '@/lib/server/http/visit';
import { plainThemeFile } from '@/lib/server/pages/plain-html';
import { everyAddress, fingerprintOf, shapeOfSite } from '@/lib/site/export-plan';
import { UnrenderableText } from '@/lib/site/present/resolver';
import { Site } from '@/lib/site/site';
import { sha256 } from '@/lib/text/hash';
import { encodePath } from '@/lib/text/url-path';
import { own } from '@/lib/text/values';
import { exportPage, notFoundPage, staticSearchPage, type ExportedPage } from './export-page';
import { followLinks } from './follow-links';
import { KeptRenderings } from './kept-renderings';
import { KeptTexts } from './kept-texts';
import { OutFolder, readJson } from './out-folder';
import { exportSearch, type Shards } from './static-search';

export interface ExportOptions {
  out: string;
  /** Where the files will be served. */
  url?: string;
  /** A running Looseleaf, for forms, comments and members. */
  live?: string;
  onProgress: (done: number, total: number) => void;
}

export interface ExportReport {
  pages: number;
  drawn: number;
  written: number;
  removed: number;
  warnings: string[];
  /** Pages that could not be rendered. */
  failures: string[];
}

/** What a page was rendered from. While that is the same, so is the page. */
interface Drawn extends Pick<ExportedPage, 'file' | 'links' | 'redirect'> {
  entries: string[];
  fingerprint: string;
  comments: string[];
  until: number | null;
  hasDiagram?: boolean;
}

interface LastRun {
  shape: string;
  comments: number;
  pages: Record<string, Drawn>;
  shards: Shards;
}

export async function exportSite(environment: Environment, options: ExportOptions): Promise<ExportReport> {
  const { siteDir, dataDir } = environment;
  const root = path.resolve(options.out);
  const inSite = path.relative(siteDir, root).replaceAll(path.sep, '/');
  // Its pictures would be taken for the site's own, and exported again.
  if (
    !path.relative(root, siteDir).startsWith('..') ||
    (!inSite.startsWith('..') && belongsToSite(detectLayout(siteDir), inSite))
  )
    throw new UserError(
      `${root} is part of the site, or holds it. Give --out a folder beside it, or _site within it.`,
    );
  prepareDataDir(dataDir);
  const stateFile = path.join(dataDir, 'export', `${sha256(root).slice(0, 16)}.json`);
  const version = versionOfCode(siteDir);
  const renderings = new KeptRenderings(path.join(dataDir, 'export', 'texts'), version);
  const renderer = new Renderer(new WorkerPool(siteDir, 'bulk'), renderings);
  renderer.warmUp();
  const site = await Site.open(environment, { renderer });
  try {
    const out = new OutFolder(root);
    const last = readJson<LastRun>(stateFile);
    // Should this run not end, the record would describe pages that it has rendered over.
    fs.rmSync(stateFile, { force: true });
    const { run, report, isAllNew } = await writeSite(site, out, options, version, last).finally(() =>
      out.saveList(),
    );
    fs.writeFileSync(stateFile, JSON.stringify(run));
    if (isAllNew) renderings.removeUnused();
    return report;
  } finally {
    await site.close();
  }
}

async function writeSite(
  site: Site,
  out: OutFolder,
  options: ExportOptions,
  version: string,
  last: LastRun | null,
): Promise<{ run: LastRun; report: ExportReport; isAllNew: boolean }> {
  const { comments } = await site.database.readCounters();
  const whole = await site.view(ANONYMOUS);
  const { settings } = whole;
  if (await whole.admitToSite())
    throw new UserError('The whole site is protected, so there is nothing public to export.');
  const origin = options.url ?? settings.export.url ?? site.environment.url ?? settings.url;
  const liveUrl = options.live ?? settings.export.live_url ?? null;
  if (!origin)
    out.warnings.push(
      'Feeds and the sitemap lead to http://localhost. Give --url the address that these files will have.',
    );
  if (!liveUrl)
    out.warnings.push(
      'Forms, new comments and logging in are left out. Give --live the address of a running Looseleaf to keep them.',
    );
  else if (origin !== settings.export.url)
    out.warnings.push(
      `For ${liveUrl} to accept forms from these files, its settings need export.url: ${origin ?? 'their address'}.`,
    );
  const publicOrigin = origin ?? 'http://localhost';
  const visitFor = (): Visit => ({
    runtime: { site, isDevelopment: false, localOrigin: publicOrigin },
    view: whole.afresh(),
    query: new URLSearchParams(),
    publicOrigin,
    exported: { liveUrl },
  });

  const texts = new KeptTexts(path.join(site.environment.dataDir, 'export', 'search'), version);
  const searching = exportSearch(whole, out, last?.shards ?? {}, texts);
  // Awaited below. Until then its failure must not end the process.
  searching.catch(() => undefined);

  const shape = sha256(version, publicOrigin, liveUrl ?? '', await shapeOfSite(whole));
  const before = last?.shape === shape && last.comments <= comments ? last.pages : {};
  const commented = new Set(await commentChangesSince(site.database, last?.comments ?? 0));
  const isCurrent = (page: Drawn): boolean =>
    (page.until ?? Infinity) > Date.now() &&
    !page.comments.some((id) => commented.has(id)) &&
    page.fingerprint === fingerprintOf(whole, page.entries) &&
    out.keep(page.file ? [page.file] : []);

  const starts = new Set(await everyAddress(whole));
  const pages = new Map<string, Drawn>();
  const report = { drawn: 0, failures: [] as string[] };
  const draw = async (address: string): Promise<Drawn> => {
    const visit = visitFor();
    const { content, ...page } = await exportPage(visit, address);
    if (page.file) out.write(page.file, content);
    report.drawn += Number(page.file !== null);
    const { entries, comments: shown, until } = visit.view.dependencies;
    return {
      ...page,
      hasDiagram: content.includes('<pre class="mermaid"') || undefined,
      entries: [...entries],
      fingerprint: fingerprintOf(whole, entries),
      comments: [...shown],
      until: Number.isFinite(until) ? until : null,
    };
  };
  await followLinks([...starts], options.onProgress, async (address) => {
    const known = own(before, address);
    try {
      pages.set(address, known && isCurrent(known) ? known : await draw(address));
    } catch (error) {
      if (!(error instanceof UnrenderableText)) throw error;
      report.failures.push(error.message);
    }
    return pages.get(address)?.links ?? [];
  });

  const extras = [
    await notFoundPage(visitFor()),
    ...(pages.get('/search')?.file ? [] : [await staticSearchPage(visitFor())]),
  ];
  for (const { file, content } of extras) out.write(file ?? '', content);
  writeFixtures(out, pages);
  const shards = await searching;
  out.removeTheRest();
  const broken = [...pages.values()]
    .flatMap(({ links }) => links)
    .filter((link) => link !== '/search' && pages.get(link)?.file === null);
  if (broken.length > 0)
    out.warnings.push(
      `${new Set(broken).size} addresses that the texts link to, such as ${broken[0]}, lead nowhere, as on the live site. "looseleaf check" lists them.`,
    );
  // The sidebar of every list links to these, which would be most of the record.
  const isAlwaysFound = (link: string): boolean => starts.has(link) && Boolean(pages.get(link)?.file);
  for (const page of pages.values()) page.links = page.links.filter((link) => !isAlwaysFound(link));
  return {
    run: { shape, comments, pages: Object.fromEntries(pages), shards },
    report: {
      ...report,
      ...out.changes,
      pages: [...pages.values()].filter(({ file }) => file).length,
      warnings: out.warnings,
    },
    isAllNew: before !== last?.pages,
  };
}

/** The theme's files without the control panel's, and what static hosts read. */
function writeFixtures(out: OutFolder, pages: Map<string, Drawn>): void {
  const hasDiagram = [...pages.values()].some((page) => page.hasDiagram);
  const lists = ['public-files.json', ...(hasDiagram ? ['diagram-files.json'] : [])];
  for (const name of lists.flatMap((list) => readJson<string[]>(appPath('public', '_theme', list)) ?? []))
    out.write(`_theme/${name}`, fs.readFileSync(appPath('public', '_theme', name)));
  const redirects = [...pages].flatMap(([address, { redirect }]) =>
    redirect ? `${encodePath(address)} ${redirect.to} ${redirect.status}\n` : [],
  );
  out.write('_redirects', redirects.sort().join(''));
  // GitHub Pages would otherwise drop every folder that starts with an underscore.
  out.write('.nojekyll', '');
}

function versionOfCode(siteDir: string): string {
  const own = fs
    .readdirSync(siteDir)
    .filter((name) => name.startsWith('looseleaf.config.'))
    .map((name) => fs.readFileSync(path.join(siteDir, name)));
  return sha256(fs.readFileSync(plainThemeFile()), fs.readFileSync(packagePath('.next', 'BUILD_ID')), ...own);
}
