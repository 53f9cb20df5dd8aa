import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { report, verdict } from './report';
import { fetchPage, launchLooseleaf, searchReady } from './server';
import { medianPost, type Sites } from './sites';

interface Lighthouse {
  categories: Record<string, { title: string; score: number }>;
  audits: Record<
    string,
    { numericValue: number; details: { items: { url: string; resourceType: string }[] } }
  >;
}

/** Lighthouse's default run, which is a slow phone. It is fetched on first use, since nothing else needs it. */
export async function measureBrowser({ folder, small }: Sites): Promise<void> {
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
      report(`Lighthouse, ${title}`, (score * 100).toFixed(0), verdict(score >= 0.98, '≥ 98'));
    const shift = audits['cumulative-layout-shift']?.numericValue ?? NaN;
    report('layout shift', shift.toFixed(4), verdict(shift === 0, 'none'));
    const scripts =
      audits['network-requests']?.details.items.filter(({ resourceType }) => resourceType === 'Script') ?? [];
    let bytes = 0;
    for (const script of scripts) bytes += gzipSync(await fetchPage(script.url)).length;
    report(
      'all JavaScript on a post, gzipped',
      `${(bytes / 1024).toFixed(1)} KB`,
      verdict(bytes <= 10_240, '≤ 10 KB'),
    );
  } finally {
    await server.stop();
  }
}
