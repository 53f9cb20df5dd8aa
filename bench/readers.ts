import fs from 'node:fs';
import path from 'node:path';
import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import { openDatabase } from '@/lib/db/open-database';
import { EVERYONE } from '@/lib/readers/index-readers';
import type { ReaderQuery } from '@/lib/readers/list-readers';
import { percentile, report, reportTime, timed } from './report';
import { seededReader, seedReaders } from './seed-readers';
import { fetchPage, launchLooseleaf, logIn } from './server';
import type { Sites } from './sites';

const [FEW, MANY] = [1000, 100_000];
const ROUNDS = 60;

const QUERIES: Record<string, ReaderQuery> = {
  'the first page, with its counts': {},
  'oldest first': { order: 'oldest' },
  'paid subscribers': { plan: 'paid', newsletter: 'subscribed' },
  'free readers with an account': { plan: 'free', account: 'member' },
  'a rare state': { account: 'suspended' },
  'a label and a state': { label: 'friend', newsletter: 'subscribed' },
  'a rare label': { label: 'founder' },
  'a search for one address': { search: seededReader(777).email },
  'a search for a common name': { search: 'muller' },
  'a search that most match': { search: 'example' },
  'a search that nobody matches': { search: 'nobody' },
  'a search within a filter': { search: 'ada', newsletter: 'subscribed' },
};

interface Panel {
  time: (operation: string, input: object) => Promise<number>;
  /** Where a page nine tenths down the list begins. */
  deep: string | undefined;
  stop: () => Promise<void>;
}

/** The panel's list of readers, over HTTP, on two sites that differ only in how many they have. */
export async function measureReaders({ folder }: Pick<Sites, 'folder'>): Promise<void> {
  const panels: Panel[] = [];
  try {
    for (const count of [FEW, MANY]) panels.push(await openPanel(folder(), folder(), count));
    const compare = async (
      name: string,
      operation: string,
      input: (panel: Panel) => object,
    ): Promise<void> => {
      const times = panels.map((): number[] => []);
      // In turns, so that noise falls on both alike.
      for (let round = 0; round < ROUNDS; round++)
        for (const [at, panel] of panels.entries())
          times[at]?.push(await panel.time(operation, input(panel)));
      const [few = NaN, many = NaN] = times.map((taken) => percentile(taken));
      reportTime(`100,000 readers: ${name}`, many, 'at 1,000', few, 3);
    };
    for (const [name, query] of Object.entries(QUERIES)) await compare(name, 'readers/list', () => query);
    await compare('a page nine tenths down', 'readers/list', ({ deep }) => ({ after: deep }));
    await compare("one reader's page", 'readers/open', () => seededReader(501));
  } finally {
    for (const { stop } of panels) await stop();
  }
}

async function openPanel(dir: string, data: string, count: number): Promise<Panel> {
  fs.writeFileSync(path.join(dir, 'site.yaml'), 'newsletter: { collections: blog }\n');
  const database = await openDatabase({ provider: 'sqlite', file: path.join(data, 'looseleaf.db') });
  const seconds = (await timed(() => seedReaders(database, DEFAULT_SETTINGS, count))) / 1000;
  report(`storing and indexing ${count.toLocaleString('en')} readers`, `${seconds.toFixed(1)} s`);
  const deep = await database.readerListing.findFirst({
    where: { label: EVERYONE },
    orderBy: { key: 'asc' },
    skip: count / 10,
  });
  await database.close();
  const server = await launchLooseleaf(dir, data);
  const cookie = await logIn(server, dir, data, 'staff');
  return {
    deep: deep?.key,
    stop: server.stop,
    time: (operation, input) => {
      const query = new URLSearchParams({ input: JSON.stringify(input) });
      return timed(() => fetchPage(`${server.origin}/admin/api/${operation}?${query}`, { cookie }));
    },
  };
}
