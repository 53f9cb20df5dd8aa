import fs from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { backUp, restore } from '@/lib/db/backup/backup';
import { readEnvironment } from '@/lib/config/environment';
import { workFor } from '@/lib/db/outbox/outbox-worker';
import { classifyFailure } from '@/lib/mail/classify-failure';
import { cancelMailing, stalledMailings } from '@/lib/mail/newsletter/mailings';
import { resumeMailing } from '@/lib/mail/newsletter/pausing';
import { liftSuppressions, withRefusals } from '@/lib/mail/newsletter/suppressions';
import { siteWork } from '@/lib/server/background/site-work';
import { serveMedia } from '@/lib/server/pages/serve-media';
import { Site } from '@/lib/site/site';
import { onCleanup } from '../support/cleanup';
import { image, makeFolder, md } from '../support/folder';
import { openSite, SECRET } from '../support/site';
import { startSmtp } from '../support/smtp';

const SETTINGS = { 'site.yaml': { newsletter: { collections: 'blog', per_minute: 100_000 } } };
const post = (id, keys = {}, body) =>
  md({ id, title: id, date: new Date(Date.now() - 1000).toISOString(), ...keys }, body);
const workOn = (site) => workFor(siteWork(site, { secret: SECRET, localOrigin: 'http://site.test' }), 20);
const isReader = (address) => address.startsWith('reader');

async function mailingTo(count, files = {}) {
  const smtp = await startSmtp();
  const opened = await openSite({ ...SETTINGS, 'old.md': post('old'), ...files }, { SMTP_URL: smtp.url });
  const { site, database, folder } = opened;
  await database.staff.create({ data: { email: 'admin@example.com', name: 'Admin', role: 'admin' } });
  await database.subscriber.createMany({
    data: Array.from({ length: count }, (_, rank) => ({
      email: `reader${rank}@example.com`,
      token: `t${rank}`,
      status: 'subscribed',
    })),
  });
  return {
    ...{ ...opened, smtp },
    work: () => workOn(site),
    publish: (...rest) => (folder.write('new.md', post('new', ...rest)), workOn(site)),
    received: () => smtp.messages.map(({ recipients: [to] }) => to).filter(isReader),
    subscribed: () => database.subscriber.count({ where: { status: 'subscribed' } }),
    stalled: (role = 'admin') => stalledMailings(database, { role }),
  };
}

test.each([
  ['RCPT TO', '550 5.1.1 <sender@example.com>: Recipient address rejected: User unknown', 'no-mailbox'],
  [
    'RCPT TO',
    '550 5.1.1 <a@example.com>: Recipient address rejected: User unknown in relay recipient table',
    'no-mailbox',
  ],
  [
    'RCPT TO',
    '550-5.1.1 That account does not exist. Please try\n550 5.1.1 checking the address and try again.',
    'no-mailbox',
  ],
  ['RCPT TO', '550 5.1.2 Host unknown', 'no-mailbox'],
  ['RCPT TO', '553 5.1.3 Bad recipient address syntax', 'no-mailbox'],
  ['RCPT TO', '551 5.1.6 User has moved', 'no-mailbox'],
  ['DATA', '550 5.2.1 Mailbox disabled', 'no-mailbox'],
  ['RCPT TO', '550 5.1.0 Sender address rejected', 'sender'],
  ['RCPT TO', '550 5.1.1 <us@example.com>: Sender address rejected: User unknown', 'sender'],
  ['RCPT TO', '550 5.1.8 Domain not found', 'sender'],
  ['RCPT TO', '554 5.7.1 Access denied', 'sender'],
  ['RCPT TO', '550 Try again later', 'sender'],
  ['MAIL FROM', '550 5.1.1 Unknown', 'sender'],
  ['AUTH PLAIN', '535 5.7.8 Bad credentials', 'sender'],
  ['RCPT TO', '550 No', 'refused'],
  ['RCPT TO', '550 5.1.10 Null MX', 'refused'],
  ['RCPT TO', '550 Client 5.1.1.9 is not welcome', 'refused'],
  ['RCPT TO', '552 5.2.2 Mailbox over quota', 'refused'],
  ['DATA', '554 5.7.1 Spam', 'refused'],
  ['RCPT TO', '550 5.2.1 The user is receiving mail at a rate that is too high', 'later'],
  ['RCPT TO', '450 4.1.1 User unknown', 'later'],
  ['DATA', '550 5.4.5 No more', 'daily-limit'],
  ['DATA', '454 Throttling failure: Daily message quota exceeded', 'daily-limit'],
  ['MAIL FROM', '550 Domain has exceeded the max emails per hour', 'daily-limit'],
  ['DATA', '421 4.7.0 Too many messages', 'rate-limit'],
])('at %s, "%s" is %s', (command, response, failure) =>
  expect(classifyFailure({ command, response, responseCode: parseInt(response) }, false)).toBe(failure),
);

test.each([
  ['550 5.1.0 Sender address rejected', 12],
  ['550 Mailbox busy. Try again later', 12],
  ['550 No', 40],
  ['554 5.7.1 Relay access denied', 2],
])('"%s" for all of %i suppresses nobody, pauses, tells the admin, and resumes', async (reply, count) => {
  const { smtp, publish, work, subscribed, stalled, received, database } = await mailingTo(count);
  smtp.refuse = (address) => isReader(address) && reply;
  await publish();
  expect(await subscribed()).toBe(count);
  expect(await stalled()).toMatchObject([{ isPaused: true, reason: expect.stringContaining(reply) }]);
  expect(await stalled('editor')).toMatchObject([{ reason: null }]);
  await work();
  expect((await smtp.take('admin@example.com', /"new" is paused/)).text).toContain(reply);

  smtp.refuse = () => null;
  await database.delivery.updateMany({ data: { dueAt: 0 } });
  await work();
  expect(received()).toEqual([]);
  await resumeMailing(database, 'new');
  await work();
  expect([received().length, new Set(received()).size, await stalled()]).toEqual([count, count, []]);
});

test('a mailing that breaks halfway pauses too, and can be cancelled', async () => {
  const { smtp, publish, stalled, received, database } = await mailingTo(60);
  smtp.refuseData = (address) => isReader(address) && received().length >= 5 && '554 5.7.1 Spam';
  await publish();
  expect(await stalled()).toMatchObject([{ isPaused: true }]);
  expect(await database.delivery.count({ where: { attempts: 0, status: 'pending' } })).toBeGreaterThan(0);
  await cancelMailing(database, 'new');
  await expect(resumeMailing(database, 'new')).rejects.toThrow(/not paused/);
});

test('a daily limit waits for as many days as it takes, and goes on by itself', async () => {
  const { smtp, publish, work, stalled, received, database } = await mailingTo(12);
  let allowed = 3;
  smtp.refuseData = () => allowed-- <= 0 && '550 5.4.5 Daily user sending limit exceeded';
  await publish();
  expect(await stalled()).toMatchObject([{ isPaused: false, reason: expect.stringContaining('5.4.5') }]);
  expect((await database.mailing.findFirst()).pacedUntil).toBeGreaterThan(Date.now() + 30 * 60_000);
  for (let hour = 0; hour < 10; hour++) {
    if (hour === 9) allowed = Infinity;
    await database.mailing.updateMany({ data: { pacedUntil: 0 } });
    await work();
  }
  expect([received().length, new Set(received()).size, await stalled()]).toEqual([12, 12, []]);
});

test('suppressions can be lifted, older ones too, but not wholesale those of an imported list', async () => {
  const { smtp, publish, work, stalled, subscribed, received, database } = await mailingTo(12);
  smtp.refuse = (address) => isReader(address) && '550 5.1.1 User unknown';
  await publish();
  expect(await stalled()).toMatchObject([{ isPaused: true, suppressed: 12 }]);
  const older = { email: 'reader0@example.com' };
  await database.subscriber.update({ where: older, data: { suppressedFor: null, suppressedAt: null } });
  const imported = { email: 'complained@example.com' };
  await database.subscriber.create({ data: { ...imported, token: 'c', status: 'suppressed' } });
  expect(await withRefusals(database, [older, imported])).toMatchObject([
    { refusal: expect.stringContaining('5.1.1') },
    { refusal: null },
  ]);
  expect(await liftSuppressions(database, { entryId: 'another' })).toBe(0);
  expect([await liftSuppressions(database, {}), await subscribed()]).toEqual([12, 12]);
  smtp.refuse = () => null;
  await resumeMailing(database, 'new');
  await work();
  expect([received().length, await liftSuppressions(database, imported)]).toEqual([12, 1]);
});

describe('after a restore', () => {
  const today = () => ({ date: new Date().toISOString().slice(0, 10) });
  async function restored() {
    const { environment, folder, smtp } = await mailingTo(1);
    const kept = makeFolder();
    await backUp(environment, kept.path('backup.db'));
    folder.write('since-backup.md', post('since-backup', today()));
    const next = readEnvironment(folder.dir, { LOOSELEAF_DATA_DIR: kept.path('data'), SMTP_URL: smtp.url });
    await restore(next, kept.path('backup.db'));
    const write = (id, keys) => {
      folder.write(`${id}.md`, post(id, keys));
      // File times come from a coarser clock than the restore's.
      fs.utimesSync(folder.path(`${id}.md`), new Date(), new Date(Date.now() + 50));
    };
    const open = async () => {
      const site = await Site.open(next, { watch: true });
      onCleanup(() => site.close());
      return site;
    };
    return { write, open, subjects: () => smtp.messages.map(({ subject }) => subject).sort() };
  }

  test('a post of that day is mailed, and one that was live before is not', async () => {
    const { write, open, subjects } = await restored();
    write('before-start', today());
    const site = await open();
    await workOn(site);
    write('by-day', today());
    write('by-time');
    await workOn(site);
    expect(subjects()).toEqual(['before-start', 'by-day', 'by-time']);
  });
});

test.each([{}, { protect: 'logged_in' }])('emailed pictures are fitted JPEGs and PNGs: %j', async (keys) => {
  const { publish, smtp, site, environment, database } = await mailingTo(1, {
    'public/big.jpg': await image(4000, 2000, 'jpeg'),
    'new/modern.avif': await image(64, 64, 'avif'),
    'public/clear.webp': await sharp(await image())
      .ensureAlpha(0.5)
      .webp()
      .toBuffer(),
    'public/drawing.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  });
  await database.member.create({ data: { email: 'reader0@example.com', name: 'R', verifiedAt: new Date() } });
  await publish(
    { hero_image: '/big.jpg', ...keys },
    '![](modern.avif) ![](/clear.webp) ![](/drawing.svg) ![](https://example.com/a.avif)',
  );
  const sources = [...smtp.messages[0].html.matchAll(/<img src="([^"]+)"/g)].map(([, src]) => new URL(src));
  expect(sources.pop().href).toBe('https://example.com/a.avif');
  const got = await Promise.all(
    sources.map(async ({ pathname, searchParams }) => {
      const file = site.index.media.all.find(({ path }) => path.endsWith(pathname.split('/').at(-1)));
      const response = await serveMedia(
        file,
        Number(searchParams.get('w')),
        new Headers(),
        environment.dataDir,
      );
      const { format, width } = await sharp(Buffer.from(await response.arrayBuffer())).metadata();
      return `${response.headers.get('content-type')} ${format} ${width}`;
    }),
  );
  expect(got).toEqual(['image/jpeg jpeg 1120', 'image/jpeg jpeg 64', 'image/png png 40', 'image/png png 9']);
});
