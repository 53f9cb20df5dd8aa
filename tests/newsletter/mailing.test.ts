import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readAddressList } from '@/lib/accounts/address-list';
import { addMember } from '@/lib/accounts/members/manage-members';
import { siteWork } from '@/lib/server/background/site-work';
import { storeSubmission } from '@/lib/forms/submissions';
import { workFor } from '@/lib/db/outbox/outbox-worker';
import { claimWave } from '@/lib/mail/newsletter/deliveries';
import { cancelMailing, decideDeliveries, startMailing } from '@/lib/mail/newsletter/mailings';
import { importSubscribers } from '@/lib/mail/newsletter/subscriber-list';
import { md } from '../support/folder';
import { openSite, SECRET } from '../support/site';
import { startSmtp } from '../support/smtp';

const now = () => new Date(Date.now() - 1000).toISOString();
const post = (id, keys = {}, body = undefined) => md({ id, title: id, date: now(), ...keys }, body);

async function setUp(names, files = {}, settings = {}) {
  const smtp = await startSmtp();
  const opened = await openSite(
    { 'site.yaml': { newsletter: { collections: 'blog', per_minute: 100_000, ...settings } }, ...files },
    { SMTP_URL: smtp.url },
  );
  const { site, database } = opened;
  const importCsv = (bytes) => importSubscribers(database, readAddressList(Buffer.from(bytes)));
  await importCsv(`email\n${names.map((name) => `${name}@example.com`).join('\n')}`);
  const byName = (rows, value) =>
    Object.fromEntries(rows.map((row) => [row.email.split('@')[0], value(row)]));
  return {
    ...{ ...opened, smtp, importCsv },
    work: (worker = site, seconds = 20) =>
      workFor(siteWork(worker, { secret: SECRET, localOrigin: 'http://site.test' }), seconds),
    subjects: () => smtp.messages.map(({ subject }) => subject).sort(),
    deliveries: async () => byName(await database.delivery.findMany(), ({ status }) => status),
    subscribers: async () => byName(await database.subscriber.findMany(), ({ status }) => status),
  };
}

test('only what is new is mailed, and only once', async () => {
  const { site, folder, work, subjects } = await setUp(['a'], {
    'existing.md': post('existing'),
    'draft.md': post('draft', { draft: true }),
    'stale.md': post('stale', { draft: true, date: '2020-01-01' }),
  });
  folder.write('new.md', post('new'));
  folder.write('back-dated.md', post('back-dated', { date: '2020-01-01' }));
  folder.write('opted-out.md', post('opted-out', { newsletter: false }));
  folder.write('undated.md', md({ title: 'undated' }));
  folder.write('no-id.md', md({ title: 'no-id', date: now() }));
  for (const id of ['draft', 'stale']) await site.changeState(id, { action: 'publish' });
  await work();
  expect(subjects()).toEqual(['draft', 'new', 'no-id']);

  folder.rename('no-id.md', 'moved.md');
  for (const action of ['unpublish', 'publish']) {
    for (const id of ['new', 'existing']) await site.changeState(id, { action });
    await work();
  }
  for (let number = 0; number < 6; number++) folder.write(`archive-${number}.md`, post(`archive-${number}`));
  await work();
  expect(subjects()).toEqual(['draft', 'new', 'no-id']);
});

test('a protected entry goes in full only to those who pass its gate', async () => {
  const { folder, smtp, work, context, database } = await setUp(['guest', 'member', 'suspended']);
  await addMember(await context(), 'member@example.com', {});
  await addMember(await context(), 'suspended@example.com', { isSuspended: true });
  folder.write(
    'gated.md',
    post('gated', { protect: 'logged_in', subtitle: 'zqsecret' }, 'A lead.\n\n<!--members-->\n\nzqsecret'),
  );
  folder.write('hidden.md', post('hidden', { _protect: { password: { allowed: ['word'] } } }, 'zqsecret'));
  await database.$transaction((transaction) =>
    startMailing(transaction, { id: 'hidden', title: 'hidden' }, 'By hand'),
  );
  await work();
  const got = smtp.messages.map(({ recipients: [to], subject, html, text }) => [
    to,
    subject,
    text.includes('A lead.'),
    (html + text).includes('zqsecret'),
  ]);
  expect(got.sort()).toEqual([
    ['guest@example.com', 'gated', true, false],
    ['member@example.com', 'gated', true, true],
    ['suspended@example.com', 'gated', true, false],
  ]);
  expect(await database.delivery.count({ where: { entryId: 'hidden', status: 'skipped' } })).toBe(3);
});

test('a temporary refusal is retried, and a permanent one suppresses the address', async () => {
  const { folder, smtp, work, database, deliveries, subscribers } = await setUp([
    'good',
    'full',
    'gone',
    'login',
  ]);
  smtp.refuse = (address) =>
    ({ full: 452, gone: '550 5.1.1 No such user', login: 530 })[address.split('@')[0]];
  folder.write('a.md', post('a'));
  await work();
  expect(await deliveries()).toEqual({ good: 'sent', full: 'pending', gone: 'failed', login: 'pending' });
  expect(await subscribers()).toMatchObject({ full: 'subscribed', gone: 'suppressed', login: 'subscribed' });
  smtp.refuse = () => null;
  await database.delivery.updateMany({ data: { dueAt: 0 } });
  await database.subscriber.updateMany({
    where: { email: 'login@example.com' },
    data: { status: 'unsubscribed' },
  });
  await work();
  expect([await deliveries(), smtp.messages.length]).toEqual([
    { good: 'sent', full: 'sent', gone: 'failed', login: 'skipped' },
    2,
  ]);
});

test('a message whose fate is unknown waits for a person', async () => {
  const { site, folder, smtp, work, database, deliveries } = await setUp(['cut'], { 'b.md': post('b') });
  smtp.hold = () => new Promise(() => smtp.dropConnections());
  folder.write('a.md', post('a'));
  await work();
  smtp.hold = () => undefined;
  await work();
  expect([await deliveries(), smtp.messages.length]).toEqual([{ cut: 'unknown' }, 1]);
  await decideDeliveries(database, { entryId: 'a', status: 'unknown' }, 'resend');
  await work();
  expect([await deliveries(), smtp.messages.length]).toEqual([{ cut: 'sent' }, 2]);

  // A worker that claims and dies.
  await database.$transaction((transaction) => startMailing(transaction, { id: 'b', title: 'b' }, null));
  await claimWave(database, site.index.settings.newsletter);
  await database.delivery.updateMany({ data: { dueAt: 0 } });
  await work();
  expect([
    (await database.delivery.findFirst({ where: { entryId: 'b' } })).status,
    smtp.messages.length,
  ]).toEqual(['unknown', 2]);
});

test('runs that overlap share the work, and send each address one copy', async () => {
  const names = Array.from({ length: 90 }, (_, number) => `n${number}`);
  const { site, folder, smtp, work } = await setUp(names);
  folder.write('a.md', post('a'));
  await Promise.all([work(site), work(site), work(site)]);
  expect(smtp.messages.map(({ recipients: [to] }) => to.split('@')[0]).sort()).toEqual(names.sort());
});

test('the throttle holds the rest back, and cancelling keeps it back', async () => {
  const { site, folder, smtp, work, database } = await setUp(['a', 'b', 'c'], {}, { per_minute: 1 });
  folder.write('a.md', post('a'));
  await work(site, 2);
  await cancelMailing(database, 'a');
  await database.mailing.updateMany({ data: { pacedUntil: 0 } });
  await work();
  expect(smtp.messages.length).toBe(1);
});

test.each([
  [
    'Ghost',
    'id,email,name,note,subscribed_to_emails\n1,in@example.com,Zoë,"a\nb",true\n2,out@example.com,,,false\n',
  ],
  [
    'Mailchimp',
    '\uFEFF"Email Address";"First Name";"Last Name";UNSUB_TIME\r\nIN@example.com ;Zoë;;\r\nout@example.com;;;2024-01-01\r\n',
  ],
  [
    'Substack',
    iconv.encode(
      'email,name,active_subscription,email_disabled\nin@example.com,Zoë,false,false\nout@example.com,,false,true\n',
      'windows-1252',
    ),
  ],
])('a list from %s is imported without those who left', async (_, bytes) => {
  const { importCsv, subscribers, database } = await setUp([]);
  expect(await importCsv(bytes)).toMatchObject({ added: 1, skipped: [{ email: 'out@example.com' }] });
  expect(await importCsv('email\nout@example.com')).toMatchObject({
    added: 0,
    skipped: [{ reason: expect.stringMatching(/have left/) }],
  });
  expect([await subscribers(), await database.subscriber.count({ where: { name: 'Zoë' } })]).toEqual([
    { in: 'subscribed', out: 'unsubscribed' },
    1,
  ]);
});

test('submissions are deleted when their time is up', async () => {
  const { database, work } = await setUp([], {
    'forms/short.yaml': { retention_days: 7 },
    'forms/kept.yaml': { title: 'Kept' },
  });
  for (const [form, days] of [
    ['short', 8],
    ['short', 6],
    ['kept', 900],
  ])
    await storeSubmission(database, {
      form,
      values: { days },
      createdAt: new Date(Date.now() - days * 86_400_000),
      files: [{ field: 'f', name: 'f', bytes: new Uint8Array(1) }],
    });
  await work();
  expect([
    (await database.submission.findMany()).map(({ searchText }) => searchText).sort(),
    await database.submissionFile.count(),
  ]).toEqual([['6', '900'], 2]);
});
