import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { report, verdict } from './report';
import { fetchPage, launchLooseleaf, searchReady } from './server';
import { medianPost, withSettings, type Sites } from './sites';

interface Lighthouse {
  categories: Record<string, { title: string; score: number }>;
  audits: Record<
    string,
    { numericValue: number; details: { items: { url: string; resourceType: string }[] } }
  >;
}

/** For each value of `theme.scripts`, the least score and the most JavaScript. */
const TARGETS = [
  { mode: 'full', score: 95, kilobytes: null },
  { mode: 'minimal', score: 98, kilobytes: 10 },
];

export async function measureBrowser(sites: Sites): Promise<void> {
  for (const target of TARGETS)
    await withSettings(sites.small, `theme: { scripts: ${target.mode} }`, () => measurePost(sites, target));
}

/** Lighthouse's default run, which is a slow phone. It is fetched on first use, since nothing else needs it. */
async function measurePost(
  { folder, small }: Sites,
  { mode, score: least, kilobytes }: (typeof TARGETS)[number],
): Promise<void> {
  const server = await launchLooseleaf(small.dir, folder());
  try {
    await searchReady(server);
    const url = server.origin + medianPost(small).url;
    await fetchPage(url);
    const flags = [
      '--output=json',
      '--quiet',
      '--no-enable-error-reporting',
      '--chrome-flags=--headless --no-sandbox',
    ];
    const { stdout } = await promisify(execFile)('npx', ['--yes', 'lighthouse@12.2.3', url, ...flags], {
      maxBuffer: 2 ** 27,
      cwd: folder(),
    });
    const { categories, audits } = JSON.parse(stdout) as Lighthouse;
    for (const { title, score } of Object.values(categories))
      report(
        `Lighthouse, ${mode} scripts, ${title}`,
        (score * 100).toFixed(0),
        verdict(Math.round(score * 100) >= least, `≥ ${least}`),
      );
    const shift = audits['cumulative-layout-shift']?.numericValue ?? NaN;
    report('  layout shift', shift.toFixed(4), verdict(shift === 0, 'none'));
    const scripts =
      audits['network-requests']?.details.items.filter(({ resourceType }) => resourceType === 'Script') ?? [];
    let bytes = 0;
    for (const script of scripts) bytes += gzipSync(await fetchPage(script.url)).length;
    report(
      '  the JavaScript that it loads, gzipped',
      `${(bytes / 1024).toFixed(1)} KB`,
      kilobytes === null ? '' : verdict(bytes <= kilobytes * 1024, `≤ ${kilobytes} KB`),
    );
  } finally {
    await server.stop();
  }
}
