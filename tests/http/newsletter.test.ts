import { beforeAll, expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const EMAIL = 'reader@example.com';
const post = (id, date = new Date(Date.now() - 1000)) =>
  md(
    { id, title: `Post ${id}`, date: date.toISOString() },
    '## Part\n\n![Art](/art.png) and [more](/blog/other)',
  );

let server, smtp, admin;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serve(
    {
      'site.yaml': { url: 'https://example.com', newsletter: { collections: 'blog' } },
      'public/art.png': await image(),
    },
    { SMTP_URL: smtp.url, CRON_SECRET: 'sixteen characters' },
  );
  admin = await server.staff();
});

const count = async () => (await admin.ask('subscribers/list')).total;

test('a subscription begins only when its link is confirmed, and the reply tells nothing', async () => {
  const subscribe = async () =>
    (await server.client().post('/api/newsletter/subscribe', { email: 'Reader@Example.com ' })).location;
  const reply = await subscribe();
  const { path, token } = await smtp.take(EMAIL);
  await server.get(path);
  expect(await count()).toBe(0);
  await server.client().post('/api/newsletter/confirm', { token });
  expect([await count(), await subscribe()]).toEqual([1, reply]);
});

test('a scheduled post is mailed when it falls due, well made, and one click unsubscribes', async () => {
  server.folder.write('soon.md', post('soon', new Date(Date.now() + 2500)));
  await admin.ask('entries/open', { id: 'soon' });
  const { html, text, headerLines } = await smtp.take(EMAIL, /Post soon/);
  const [, counted] =
    /src="https:\/\/example\.com\/art\.png\?w=1120".*?href="https:\/\/example\.com([^"]+)"/s.exec(html);
  expect((await server.get(counted)).location).toBe('https://example.com/blog/other');
  expect(text).toMatch(/Part.*https:\/\/example\.com\/blog\/soon/s);
  const header = (name) => headerLines.find(({ key }) => key === name).line;
  expect(header('list-unsubscribe-post')).toMatch(/List-Unsubscribe=One-Click/);
  const [, link] = /<https:\/\/example\.com(.+)>/.exec(header('list-unsubscribe'));
  await server.get(link);
  expect(await count()).toBe(1);
  const body = new URLSearchParams({ 'List-Unsubscribe': 'One-Click' });
  expect([(await server.client().send(link, { method: 'POST', body })).status, await count()]).toEqual([
    200, 0,
  ]);
});

test('a member subscribes and leaves from the account page', async () => {
  const member = await server.member('m@example.com', '--verified');
  const action = async () =>
    (await member.get('/account')).one('form[action$=subscribe]').getAttribute('action');
  await member.post(await action());
  expect(await count()).toBe(1);
  await member.post(await action());
  expect(await count()).toBe(0);
});

test('killed in mid-send, it sends nobody a second copy after the restart', async () => {
  const addresses = Array.from({ length: 25 }, (_, number) => `s${number}@example.com`);
  await admin.upload('subscribers/import', {}, `email\n${addresses.join('\n')}`);
  server.folder.write('old.md', post('old', new Date('2020-01-01')));
  await admin.ask('newsletter/test', { id: 'old' });
  await smtp.take('admin@example.com', /^\[Test\] Post old/);
  const reached = new Promise((resolve) => (smtp.hold = () => new Promise(() => resolve())));
  const clicks = await Promise.all([1, 2].map(() => admin.call('newsletter/send', { id: 'old' })));
  expect(clicks.map(({ status }) => status).sort()).toEqual([200, 422]);
  await reached;
  await server.stop('SIGKILL');
  smtp.hold = () => undefined;
  await server.restart();
  await expect
    .poll(async () => (await admin.ask('newsletter/entry', { id: 'old' })).mailing.counts)
    .toMatchObject({ pending: 0, sent: 15, sending: 10 });
  const received = smtp.messages.flatMap(({ recipients }) => recipients);
  expect(new Set(received).size).toBe(received.length);
});

test('the cron route needs its secret', async () => {
  const status = async (target, authorization) => (await target.get('/api/cron', { authorization })).status;
  expect([await status(server, 'Bearer wrong'), await status(server, 'Bearer sixteen characters')]).toEqual([
    401, 200,
  ]);
  const unset = await serve({});
  for (const token of ['undefined', 'null', '']) expect(await status(unset, `Bearer ${token}`)).toBe(401);
});
