import type { Status } from '../access/gate';
import { SYSTEM } from '../access/viewer';
import type { Environment } from '@/lib/config/environment';
import { ContentSource } from '@/lib/content/content-source';
import { warnOfLinks } from '@/lib/content/files/unfollowed-links';
import { missingKeys } from '@/lib/content/entries/required-keys';
import { siteFormats } from '@/lib/content/formats/site-formats';
import { describeProject } from '@/lib/content/generators/summary';
import { loadSiteCode } from '@/lib/load-site-code';
import { Renderer } from '@/lib/content/markdown/renderer';
import { WorkerPool } from '@/lib/content/markdown/worker-pool';
import { compareCodePoints } from '@/lib/text/group-by';
import { formatProblem, type Problem } from '@/lib/text/problem';
import { Catalog } from '../catalog/catalog';
import { checkDictionaries } from '../dictionaries';
import { SiteView } from '../site-view';
import { checkAccess } from './check-access';
import { checkFields } from './check-fields';
import { checkLeftOut } from './check-left-out';
import { explainMissingFiles } from './check-media';
import { checkNames } from './check-names';
import { checkText } from './check-text';

export interface EntrySummary {
  id: string;
  collection: string;
  file: string;
  url: string | null;
  title: string;
  date: string | null;
  status: Status;
}

export interface CheckReport {
  entries: EntrySummary[];
  problems: Problem[];
}

/** Every problem with a site's content, in one pass. It opens no database, so each status is what the file says. */
export async function checkSite(environment: Environment): Promise<CheckReport> {
  return (await checkProject(environment)).report;
}

/** The same, with what was recognised of the tool that the site came from. */
export async function checkProject({
  siteDir,
  dataDir,
}: Environment): Promise<{ report: CheckReport; project: string[] }> {
  const code = await loadSiteCode(siteDir);
  const { index, unfollowedLinks } = new ContentSource(siteDir, {
    dataDir,
    formats: siteFormats(code),
    fieldTypes: code.fieldTypes,
  });
  const renderer = new Renderer(new WorkerPool(siteDir, 'bulk'));
  try {
    const view = new SiteView(new Catalog(index, new Map(), Date.now(), code), SYSTEM, renderer);
    const found = [
      ...index.problems,
      ...warnOfLinks(unfollowedLinks),
      ...(await checkAccess(view, code)),
      ...checkLeftOut(index),
      ...checkFields(view),
      ...checkNames(view),
      ...missingKeys(index),
      ...(await checkDictionaries(view)),
      ...explainMissingFiles(index, await checkText(view)),
    ];
    const problems = [...new Map(found.map((problem) => [formatProblem(problem), problem])).values()];
    problems.sort(
      (a, b) =>
        compareCodePoints(a.file, b.file) || a.line - b.line || compareCodePoints(a.message, b.message),
    );
    return { report: { entries: summariseEntries(view), problems }, project: describeProject(index) };
  } finally {
    await renderer.close();
  }
}

/** For the site's owner: it names drafts too. */
export function summariseEntries({ catalog }: SiteView): EntrySummary[] {
  return [...catalog.joined.values()].map(
    ({ entry: { id, collection, file, url, title }, date, status }) => ({
      ...{ id, collection, file, url, title },
      date: date === null ? null : new Date(date).toISOString(),
      status,
    }),
  );
}
