import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { failedJobs, retryFailedJobs, runDueJobs } from '@/lib/db/outbox/outbox';
import { mailHandler } from '@/lib/mail/deliver-mail';
import { queueMail } from '@/lib/mail/queue-mail';
import { openSite, SECRET } from '../support/site';
import { startSmtp } from '../support/smtp';

async function setUp(variables) {
  const smtp = await startSmtp();
  const { database, environment, context, openAgain } = await openSite(
    {},
    variables ?? { SMTP_URL: smtp.url },
  );
  const { sender } = await context();
  const queue = (to, letter, target = database) =>
    queueMail(target, sender, { to, subject: 'Hello', paragraphs: ['Text'], ...letter });
  const work = (options, on = database) =>
    runDueJobs({ database: on, secret: SECRET, handlers: { mail: mailHandler(environment) }, ...options });
  return { smtp, database, environment, queue, work, openAgain };
}

test("mail goes out as HTML and text, and no one's words add a header or markup", async () => {
  const { smtp, database, queue, work } = await setUp();
  await queue('a@example.com', {
    subject: 'Hi\r\nBcc: b@example.com',
    quote: '<img src=x>',
    action: { label: 'Go', url: 'http://site.test/?token=raw' },
  });
  expect(JSON.stringify(await database.outboxJob.findMany())).not.toContain('token=raw');
  await work();
  const message = await smtp.take('a@example.com');
  expect(message).toMatchObject({
    recipients: ['a@example.com'],
    subject: 'Hi Bcc: b@example.com',
    token: 'raw',
    html: expect.stringContaining('&lt;img src=x&gt;'),
  });
  expect(await database.outboxJob.findMany()).toMatchObject([{ status: 'done', payload: null }]);
});

test('mail whose cause is rolled back is never sent', async () => {
  const { database, queue, work } = await setUp();
  await expect(
    database.$transaction((transaction) =>
      queue('a@example.com', {}, transaction).then(() => Promise.reject(new Error('no'))),
    ),
  ).rejects.toThrow();
  expect(await work()).toBe(0);
});

test('two workers never take one row', async () => {
  const { smtp, queue, work, openAgain } = await setUp();
  const recipients = Array.from({ length: 12 }, (_, at) => `r${at}@example.com`);
  for (const to of recipients) await queue(to);
  const other = await openAgain();
  const tried = await Promise.all([work(), work({}, other.database)]);
  expect(Math.min(...tried)).toBeGreaterThan(0);
  expect(smtp.messages.flatMap((message) => message.recipients).sort()).toEqual(recipients.sort());
});

test('a passing refusal is retried after a wait, and kept when the retries run out', async () => {
  const { smtp, database, queue, work } = await setUp();
  smtp.refuse = () => 451;
  await queue('a@example.com');
  expect([await work({ retrySeconds: [60] }), await work()]).toEqual([1, 0]);
  await database.outboxJob.updateMany({ data: { runAt: new Date(0) } });
  await work({ retrySeconds: [60] });
  expect(await failedJobs(database)).toMatchObject([
    { recipient: 'a@example.com', lastError: expect.stringContaining('451') },
  ]);
  smtp.refuse = () => null;
  await retryFailedJobs(database);
  await work();
  expect(smtp.messages).toHaveLength(1);
});

test('a final refusal is not retried', async () => {
  const { smtp, database, queue, work } = await setUp();
  smtp.refuse = () => 550;
  await queue('a@example.com');
  await work();
  expect(await database.outboxJob.findMany()).toMatchObject([{ status: 'failed', attempts: 1 }]);
});

test('with no SMTP, mail goes to the data folder and its link to the log', async () => {
  const { environment, queue, work } = await setUp({});
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  await queue('a@example.com', { action: { label: 'Go', url: 'http://site.test/link' } });
  await work();
  const [file] = fs.readdirSync(`${environment.dataDir}/mail`);
  expect(fs.readFileSync(`${environment.dataDir}/mail/${file}`, 'utf8')).toContain('To: a@example.com');
  expect(log).toHaveBeenCalledWith(expect.stringContaining('http://site.test/link'));
  log.mockRestore();
});
