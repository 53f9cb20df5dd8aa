import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { workFor } from '@/lib/db/outbox/outbox-worker';
import { siteWork } from '@/lib/server/background/site-work';
import { trimStores } from '@/lib/server/background/trim-stores';
import { openSite, SECRET } from '../support/site';

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);

function plant({ dataDir }, files) {
  for (const [name, days] of Object.entries(files)) {
    const file = path.join(dataDir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, Buffer.alloc(4 * 2 ** 20));
    fs.utimesSync(file, daysAgo(days), daysAgo(days));
  }
  return () => Object.keys(files).filter((name) => fs.existsSync(path.join(dataDir, name)));
}

test.each([
  [undefined, ['1', '700']],
  [30, ['1']],
  [0, ['1', '700', '800']],
])('with retention_days %s, background work leaves the audit events of %j days ago', async (days, left) => {
  const { site, database, environment } = await openSite({
    'site.yaml': { audit: { retention_days: days } },
  });
  await database.auditEvent.createMany({
    data: [1, 700, 800].map((age) => ({
      actor: 'a',
      action: 'b',
      subject: String(age),
      createdAt: daysAgo(age),
    })),
  });
  const mail = plant(environment, { 'mail/new.eml': 29, 'mail/old.eml': 31 });
  await workFor(siteWork(site, { secret: SECRET, localOrigin: 'http://site.test' }), 5);
  expect((await database.auditEvent.findMany()).map(({ subject }) => subject).sort()).toEqual(left);
  expect(mail()).toEqual(['mail/new.eml']);
});

test('resized images past their bound go, those used longest ago first', async () => {
  const { site, environment } = await openSite({ 'site.yaml': { media: { cache_megabytes: 10 } } });
  const left = plant(environment, { 'images/a/1.webp': 400, 'images/a/2.webp': 900, 'images/b/3.webp': 1 });
  await trimStores(site);
  expect(left()).toEqual(['images/a/1.webp', 'images/b/3.webp']);
});
