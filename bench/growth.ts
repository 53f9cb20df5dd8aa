import fs from 'node:fs';
import path from 'node:path';
import { percentile, report, reportTime, timed, verdict } from './report';
import { fetchPage, launchLooseleaf, logIn, searchReady, type MeasuredServer } from './server';
import { medianPost, type BenchSite, type Sites } from './sites';

const SAMPLES = 300;

/** Search and memory on the small site. */
export function measureMemory({ folder, small }: Sites): Promise<void> {
  return useThenWeigh(small, folder(), true, 330);
}

/** The same on the large site, and the time of an uncached page on both. */
export async function measureGrowth({ folder, small, large }: Sites): Promise<void> {
  const data = [folder(), folder()];
  await useThenWeigh(large, data[1] ?? '', false, 512);
  await measureUncached([small, large], data);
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
  for (const [rank, { title, url }] of posts.filter((_, at) => at % 25 === 0).entries()) {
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

async function measureResident(server: MeasuredServer, { posts }: BenchSite, most: number): Promise<void> {
  const queue = [
    ...(await fetchPage(`${server.origin}/sitemap.xml`)).matchAll(/<loc>https?:\/\/[^/]+([^<]*)/g),
  ].map(([, found = '']) => found.replaceAll('&#39;', "'").replaceAll('&amp;', '&'));
  await Promise.all(
    [1, 2, 3].map(async () => {
      for (let page = queue.pop(); page; page = queue.pop()) await fetchPage(server.origin + page);
    }),
  );
  const resident = server.residentMb();
  report(
    `memory after every page, with search, ${posts.length} posts`,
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
      reportTime(`uncached ${name}, ten times the posts`, larger, 'the smaller site', smaller, 1.25);
    }
  } finally {
    for (const { server } of servers) await server.stop();
    for (const { dir } of sites) fs.rmSync(path.join(dir, 'site.yaml'), { force: true });
  }
}
