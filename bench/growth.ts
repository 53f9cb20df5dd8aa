import fs from 'node:fs';
import path from 'node:path';
import { percentile, report, reportTime, timed, verdict } from './report';
import { fetchPage, launchLooseleaf, logIn, searchReady, type MeasuredServer } from './server';
import { medianPost, type BenchSite, type Sites } from './sites';

const SAMPLES = 300;
/** Enough to fill every cache. */
const MOST_PAGES = 8000;

/** Search and memory on the small site. */
export function measureMemory({ folder, small }: Sites): Promise<void> {
  return useThenWeigh(small, folder(), true, 300);
}

/** The same on the large site, and the time of an uncached page on both. */
export async function measureGrowth({ folder, small, large }: Sites): Promise<void> {
  const data = [folder(), folder()];
  await useThenWeigh(large, data[1] ?? '', false, 512);
  await measureUncached([small, large], data);
}

/** Memory, uncached pages and the start at 50,000 entries, against the small site. */
export async function measureHuge({ folder, small, large, makeHuge }: Sites): Promise<void> {
  const [huge, data] = [makeHuge(), [folder(), folder(), folder()]];
  await useThenWeigh(huge, data[1] ?? '', false, 1024);
  await measureUncached([small, huge], data);
  const starts = [];
  for (const [site, dataDir] of [
    [large, data[2]],
    [huge, data[1]],
  ] as const) {
    const times = [];
    for (let round = 0; round < 4; round++) {
      const server = await launchLooseleaf(site.dir, dataDir ?? '');
      await server.stop();
      times.push(server.startMs);
    }
    starts.push(percentile(times.slice(1)));
  }
  const growth = Number((huge.posts.length / large.posts.length).toFixed(1));
  reportTime(
    `start, ${huge.posts.length} posts`,
    starts[1] ?? NaN,
    'the large site',
    starts[0] ?? NaN,
    growth,
  );
}

async function useThenWeigh(site: BenchSite, data: string, isSmall: boolean, mostMb: number): Promise<void> {
  const server = await launchLooseleaf(site.dir, data);
  try {
    await searchReady(server);
    await measureSearch(server, site, isSmall);
    await measureResident(server, site, mostMb);
  } finally {
    await server.stop();
  }
}

async function measureSearch(
  { origin }: MeasuredServer,
  { posts }: BenchSite,
  isSmall: boolean,
): Promise<void> {
  const search = async (q: string): Promise<{ url: string }[]> =>
    JSON.parse(await fetchPage(`${origin}/api/search?${new URLSearchParams({ q })}`)).results;
  if (isSmall) {
    let found = 0;
    for (const { title, url } of posts)
      found += Number((await search(title)).slice(0, 3).some((result) => result.url === url));
    return report(
      'a title finds its post in the top three',
      `${((found / posts.length) * 100).toFixed(1)}%`,
      verdict(found >= 0.95 * posts.length, '≥ 95%'),
    );
  }
  const [queries, pages]: [number[], number[]] = [[], []];
  for (const [rank, { title, url }] of posts
    .filter((_, at) => at % Math.ceil(posts.length / 300) === 0)
    .entries()) {
    const longest = title.split(' ').toSorted((a, b) => b.length - a.length)[0] ?? '';
    // A whole title, one word, the start of a word, and a word with a letter missing.
    const query =
      [title, longest, longest.slice(0, 4), longest.slice(0, 2) + longest.slice(3)][rank % 4] ?? '';
    pages.push(await timed(() => fetchPage(origin + url)));
    queries.push(await timed(() => search(query)));
  }
  reportTime(
    `search, 95th percentile, ${posts.length} posts`,
    percentile(queries, 0.95),
    "a post's first rendering",
    percentile(pages),
    3,
  );
}

async function addressesIn(origin: string, sitemap: string): Promise<string[]> {
  const xml = await fetchPage(origin + sitemap);
  const found = [...xml.matchAll(/<loc>https?:\/\/[^/]+([^<]*)/g)].map(([, address = '']) =>
    address.replaceAll('&#39;', "'").replaceAll('&amp;', '&'),
  );
  return xml.includes('<sitemapindex')
    ? (await Promise.all(found.map((part) => addressesIn(origin, part)))).flat()
    : found;
}

async function measureResident(server: MeasuredServer, { posts }: BenchSite, most: number): Promise<void> {
  const listed = await addressesIn(server.origin, '/sitemap.xml');
  const queue = listed.filter((_, at) => at % Math.ceil(listed.length / MOST_PAGES) === 0);
  const crawled = queue.length;
  await Promise.all(
    [1, 2, 3].map(async () => {
      for (let page = queue.pop(); page; page = queue.pop()) await fetchPage(server.origin + page);
    }),
  );
  const resident = server.residentMb();
  report(
    `memory after ${crawled} pages, with search, ${posts.length} posts`,
    `${resident.toFixed(0)} MB`,
    verdict(resident <= most, `≤ ${most} MB`),
  );

  const samples: number[] = [];
  for (let round = 0; round < 4; round++) {
    for (let number = 0; number < 400; number++) {
      const { url = '/' } = posts[(number * 7) % 100] ?? {};
      for (const address of [url, `${url}?reply=${round}-${number}`, `/nothing-${round}-${number}`])
        await (await fetch(server.origin + address)).arrayBuffer();
    }
    samples.push(Math.round(server.residentMb()));
  }
  report(
    '  over four rounds of 1,200 real and made-up addresses',
    `${samples.at(-1)} MB`,
    `${samples.join(', ')}; ${verdict(Math.max(...samples) <= 1.1 * Math.max(samples[0] ?? 0, resident), 'within a tenth')}`,
  );
}

/** With the page cache off. Texts are rendered by then, so this is the part that could grow with the site. */
async function measureUncached(sites: BenchSite[], data: string[]): Promise<void> {
  const servers: { server: MeasuredServer; cookie: string }[] = [];
  try {
    for (const [rank, { dir }] of sites.entries()) {
      fs.writeFileSync(path.join(dir, 'site.yaml'), 'cache: { megabytes: 0 }\n');
      const server = await launchLooseleaf(dir, data[rank] ?? '');
      servers.push({ server, cookie: await logIn(server, dir, data[rank] ?? '', 'staff') });
      await searchReady(server);
    }
    const pages = {
      post: sites[0] ? medianPost(sites[0]).url : '/',
      list: '/blog',
      'tag page': '/blog/tag/topic-1',
      'admin list': '/admin/api/entries/list?input={"collection":"blog"}',
    };
    for (const [name, address] of Object.entries(pages)) {
      const times: number[][] = [[], []];
      for (let sample = 0; sample < SAMPLES; sample++)
        for (const [rank, { server, cookie }] of servers.entries())
          times[rank]?.push(
            await timed(() => fetchPage(server.origin + address, name === 'admin list' ? { cookie } : {})),
          );
      const [smaller = NaN, larger = NaN] = times.map((taken) => percentile(taken.slice(SAMPLES / 3)));
      reportTime(
        `uncached ${name}, ${sites[1]?.posts.length} posts`,
        larger,
        'the smaller site',
        smaller,
        1.25,
      );
    }
  } finally {
    for (const { server } of servers) await server.stop();
    for (const { dir } of sites) fs.rmSync(path.join(dir, 'site.yaml'), { force: true });
  }
}
