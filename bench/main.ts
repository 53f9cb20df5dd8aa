import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import autocannon from 'autocannon';
import { fetchPage, launchBare, launchLooseleaf } from './server';

const STARTS = 5;
const LOAD_SECONDS = 8;

const siteDir = path.resolve(process.argv[2] ?? '../shared/sites/rust-blog');
if (!fs.existsSync(siteDir)) {
  console.error(`${siteDir} is not there. Name a site to measure: npm run bench -- <dir>`);
  process.exit(1);
}
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-bench-'));
const report = (measure: string, figure: string, against = ''): void =>
  console.log(`${measure.padEnd(44)}${figure.padStart(10)}  ${against}`);
const verdict = (isMet: boolean, target: string): string => `target ${target}: ${isMet ? 'met' : 'MISSED'}`;
const median = (numbers: number[]): number =>
  numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)] ?? NaN;

try {
  console.log(
    `${path.basename(siteDir)} on ${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}\n`,
  );
  await measureStarts();
  await measureServing();
} finally {
  fs.rmSync(scratch, { recursive: true });
}

/** The two sites take turns, so that a busy moment on the machine falls on both. */
async function measureStarts(): Promise<void> {
  const empty = path.join(scratch, 'empty');
  fs.mkdirSync(empty);
  for (const label of ['first start, new database', 'later start']) {
    const times = new Map<string, number[]>([
      [empty, []],
      [siteDir, []],
    ]);
    for (let round = 0; round < STARTS; round++) {
      for (const [dir, taken] of times) {
        const server = await launchLooseleaf(dir, path.join(scratch, `data-${dir === empty}-${round}`));
        taken.push(server.startMs);
        await server.stop();
      }
    }
    const [base = NaN, site = NaN] = [...times.values()].map(median);
    report(
      `${label}, to first page`,
      `${site.toFixed(0)} ms`,
      `${(site / base).toFixed(2)}× an empty site's ${base.toFixed(0)} ms; ${verdict(site <= 2 * base, '2×')}`,
    );
  }
}

async function measureServing(): Promise<void> {
  const server = await launchLooseleaf(siteDir, path.join(scratch, 'data'));
  const memory = (when: string, megabytes = server.residentMb()): void => {
    report(`resident memory ${when}`, `${megabytes.toFixed(0)} MB`, verdict(megabytes < 300, '300 MB'));
  };
  try {
    memory('after the first page');
    const paths = [
      ...(await fetchPage(`${server.origin}/sitemap.xml`)).matchAll(/<loc>https?:\/\/[^/]+([^<]*)/g),
    ].map(([, found = '']) => found);
    const sizes: [path: string, size: number][] = [];
    const began = performance.now();
    let peak = 0;
    const sampling = setInterval(() => (peak = Math.max(peak, server.residentMb())), 500).unref();
    for (const page of paths) sizes.push([page, (await fetchPage(server.origin + page)).length]);
    clearInterval(sampling);
    report(
      `first request for each of ${paths.length} pages, mean`,
      `${((performance.now() - began) / paths.length).toFixed(1)} ms`,
    );
    memory('at most, during those', peak);
    memory('after every page');

    const [typical = '/'] = sizes.sort((a, b) => a[1] - b[1])[Math.floor(sizes.length / 2)] ?? [];
    for (const [label, page] of [
      ['the page of median size', typical],
      ['the home page', '/'],
    ] as const) {
      const file = path.join(scratch, 'page.html');
      fs.writeFileSync(file, await fetchPage(server.origin + page));
      const bare = await launchBare(file);
      const limit = await requestsPerSecond(bare.origin).finally(bare.stop);
      const rate = await requestsPerSecond(server.origin + page);
      report(
        `requests a second, ${label}`,
        rate.toFixed(0),
        `${(rate / limit).toFixed(3)}× bare node:http's ${limit.toFixed(0)}`,
      );
    }
    memory('after that load');
  } finally {
    await server.stop();
  }
}

async function requestsPerSecond(url: string): Promise<number> {
  const { requests, non2xx, errors, duration } = await autocannon({
    url,
    connections: 16,
    duration: LOAD_SECONDS,
  });
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests to ${url} failed.`);
  return requests.total / duration;
}
