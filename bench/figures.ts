import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { periodsOf } from '@/lib/analytics/ranges';
import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import type { Database } from '@/lib/db/database';
import { openDatabase } from '@/lib/db/open-database';
import { dayOf } from '@/lib/db/page-counts';
import { percentile, report, reportTime, timed, verdict } from './report';
import { seedReaders } from './seed-readers';
import {
  fetchPage,
  launchLooseleaf,
  logIn,
  requestsPerSecond,
  searchReady,
  type MeasuredServer,
} from './server';
import { medianPost, withSettings, type Sites } from './sites';

const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
const TURNS = 9;

/** One server has counting turned on and off in turns, so that nothing else differs. */
export async function measureCounting({ folder, small }: Sites): Promise<void> {
  const data = folder();
  const server = await launchLooseleaf(small.dir, data);
  try {
    const address = medianPost(small).url;
    const url = server.origin + address;
    const entry = /<looseleaf-view data-entry="([^"]+)"/.exec(await fetchPage(url))?.[1] ?? '';
    const beacon = `/api/analytics/view?${new URLSearchParams({ entry, from: 'example.com' })}`;
    const pages = { url, script: scriptFor(folder(), [['GET', address]]) };
    const visits = {
      url,
      script: scriptFor(folder(), [
        ['GET', address],
        ['POST', beacon],
      ]),
    };
    const rates: Record<'off' | 'on' | 'visits', number[]> = { off: [], on: [], visits: [] };
    for (let turn = 0; turn <= TURNS; turn++)
      for (const isOn of turn % 2 ? [true, false] : [false, true])
        await withSettings(small, `analytics: { enabled: ${isOn} }`, async () => {
          await fetchPage(url);
          await searchReady(server);
          await requestsPerSecond(pages);
          rates[isOn ? 'on' : 'off'].push(await requestsPerSecond(pages));
          if (isOn) rates.visits.push((await requestsPerSecond(visits)) / 2);
        });
    const cookie = await logIn(server, small.dir, data, 'staff');
    if (!(await fetchPage(`${server.origin}/admin/api/figures/overview`, { cookie })).includes('example.com'))
      throw new Error('The views were not counted.');
    const share = (own: number[]): number =>
      percentile(own.map((rate, turn) => rate / (rates.off[turn] ?? NaN)).slice(1));
    const perSecond = (own: number[]): string => `${percentile(own.slice(1)).toFixed(0)}/s`;
    const against = (own: number[]): string =>
      `${share(own).toFixed(2)}× with counting off (${perSecond(rates.off)})`;
    report(
      'cached post, with counting on',
      perSecond(rates.on),
      `${against(rates.on)}; ${verdict(share(rates.on) > 0.95, '> 0.95×')}`,
    );
    report(
      'the same, each followed by the request that counts it',
      perSecond(rates.visits),
      against(rates.visits),
    );
  } finally {
    await server.stop();
  }
}

/** Has wrk send these requests in turn, as a browser. */
function scriptFor(dir: string, requests: [method: string, address: string][]): string {
  const formats = requests.map(([method, address]) => `wrk.format("${method}", "${address}")`);
  const file = path.join(dir, 'requests.lua');
  fs.writeFileSync(
    file,
    `wrk.headers["User-Agent"] = "${BROWSER}"
    init = function() all, sent = { ${formats.join(', ')} }, 0 end
    request = function() sent = sent + 1 return all[sent % #all + 1] end`,
  );
  return file;
}

/** Both of the dashboard's requests, for two sites that differ only in their readers. */
export async function measureDashboard({ folder, small }: Sites): Promise<void> {
  const sites: { server: MeasuredServer; cookie: string; times: number[] }[] = [];
  try {
    for (const readers of [1000, 100_000]) {
      const data = folder();
      const database = await openDatabase({ provider: 'sqlite', file: path.join(data, 'looseleaf.db') });
      await seedReaders(database, DEFAULT_SETTINGS, readers);
      const server = await launchLooseleaf(small.dir, data);
      sites.push({ server, cookie: await logIn(server, small.dir, data, 'staff'), times: [] });
      await searchReady(server);
      await seedViews(database);
      while ((await database.dailyTotal.count()) === 0) await delay(200);
      await database.close();
    }
    for (let turn = 0; turn < 60; turn++)
      for (const { server, cookie, times } of sites) {
        const ask = (name: string): Promise<string> =>
          fetchPage(`${server.origin}/admin/api/${name}`, { cookie });
        times.push(await timed(() => Promise.all([ask('dashboard'), ask('figures/overview')])));
      }
    const [few = NaN, many = NaN] = sites.map(({ times }) => percentile(times.slice(10)));
    reportTime('dashboard with its figures, 100,000 readers', many, 'with 1,000', few, 3);
  } finally {
    for (const { server } of sites) await server.stop();
  }
}

/** Twenty posts a day. More would slow both sites alike, and flatter the ratio. */
async function seedViews(database: Database): Promise<void> {
  const entries = await database.entryState.findMany({ select: { id: true }, take: 20 });
  await database.pageCount.createMany({
    data: periodsOf('90d', dayOf(DEFAULT_SETTINGS)).flatMap((period) =>
      entries.map(({ id }, rank) => ({
        period,
        entryId: id,
        referrer: `site${rank % 5}.example`,
        views: rank + 1,
        joins: 1,
      })),
    ),
  });
}
