import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readEnvironment } from '@/lib/config/environment';
import { raiseCounter } from '@/lib/db/counters';
import { openDatabase } from '@/lib/db/open-database';
import { countAttempt } from '@/lib/db/rate-limit';
import { onCleanup } from '../support/cleanup';
import { freshDatabase } from '../support/database';
import { makeFolder } from '../support/folder';
import { run } from '../support/server';

async function target() {
  return readEnvironment('.', { LOOSELEAF_DATA_DIR: makeFolder().dir, ...(await freshDatabase()) }).database;
}

async function open(where) {
  const database = await openDatabase(where ?? (await target()));
  onCleanup(() => database.close());
  return database;
}

test("a write made during another request's transaction survives its rollback", async () => {
  const database = await open();
  let outside;
  const failing = database.$transaction(async (transaction) => {
    await transaction.counter.create({ data: { name: 'inside', value: 1 } });
    outside = database.counter.create({ data: { name: 'outside', value: 1 } }).then(() => 'saved');
    await delay(100);
    throw new Error('rolled back');
  });
  await expect(failing).rejects.toThrow('rolled back');
  expect(await outside).toBe('saved');
  expect(await database.counter.findMany()).toEqual([{ name: 'outside', value: 1 }]);
});

test('transactions that overlap lose no update', async () => {
  const database = await open();
  const values = await Promise.all(
    Array.from({ length: 30 }, () =>
      database.$transaction((transaction) => raiseCounter(transaction, 'entries')),
    ),
  );
  expect([new Set(values).size, (await database.readCounters()).entries]).toEqual([30, 30]);
});

test('two processes can migrate and write at once, even in transactions that read first', async () => {
  const script = `
    const { openDatabase } = await import('./lib/db/open-database.ts');
    const database = await openDatabase(${JSON.stringify(await target())});
    for (let round = 0; round < 100; round++) await database.$transaction(async (transaction) => {
      await transaction.counter.count();
      await transaction.counter.upsert({ where: { name: 'n' }, create: { name: 'n', value: 1 }, update: { value: { increment: 1 } } });
    });
    console.log((await database.counter.findFirst()).value);
    await database.close();`;
  const results = await Promise.all(
    [1, 2].map(() => run([process.execPath, '--import', 'tsx', '--input-type=module', '-e', script])),
  );
  expect(results.map(({ stderr }) => stderr)).toEqual(['', '']);
  expect(Math.max(...results.map(({ stdout }) => Number(stdout)))).toBe(200);
});

test('a database from a later release is refused', async () => {
  const where = await target();
  await (
    await open(where)
  ).$executeRaw`INSERT INTO "_migrations" VALUES ('9999_later')`;
  await expect(openDatabase(where)).rejects.toThrow(/newer Looseleaf/);
});

test('the migrations are up to date with the schema, and make every column of it', async () => {
  const modelsIn = (file) =>
    fs
      .readFileSync(file, 'utf8')
      .replace(/\/\/.*/g, '')
      .match(/^model [^]*?^}/gm)
      .map((model) => model.replace(/\s+/g, ' '));
  const models = modelsIn('prisma/schema.prisma');
  expect(modelsIn('prisma/migrations/migrated-schema.txt')).toEqual(models);
  const database = await open();
  for (const name of models.map((model) => model.split(' ')[1])) {
    expect(await database[name[0].toLowerCase() + name.slice(1)].findMany(), name).toEqual([]);
  }
});

test('a rate limit admits exactly its number of attempts, even all at once', async () => {
  const database = await open();
  const results = await Promise.all(
    Array.from({ length: 20 }, () => countAttempt(database, { key: ['a'], limit: 5 })),
  );
  expect(results.filter((result) => result === null)).toHaveLength(5);
  await database.rateLimit.updateMany({ data: { expire: new Date(0) } });
  expect(await countAttempt(database, { key: ['a'], limit: 5 })).toBeNull();
});
