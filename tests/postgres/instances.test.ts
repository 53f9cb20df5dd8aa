import { once } from 'node:events';
import net from 'node:net';
import { expect, test } from 'vitest';
import { onCleanup } from '../support/cleanup';
import { freshDatabase } from '../support/database';
import { makeFolder, md } from '../support/folder';
import { cli, serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { FINDINGS, findings, USED_SITE, useSite } from '../support/used-site';

const FILES = {
  'a.md': md({ id: 'a', title: 'Old', date: '2024-03-01' }),
  'gated.md': md({ protect: 'logged_in' }, 'zqsecret'),
};

test('what is done on one instance shows on the next request to another, and is done once', async () => {
  const smtp = await startSmtp();
  const env = {
    ...(await freshDatabase()),
    LOOSELEAF_READ_ONLY: '1',
    AUTH_SECRET: 'x'.repeat(32),
    SMTP_URL: smtp.url,
  };
  const files = {
    ...FILES,
    'site.yaml': { newsletter: { collections: 'blog' }, rate_limits: { logins: 4 } },
  };
  const [one, two] = await Promise.all([serve(files, env), serve(files, env)]);
  const [admin, member] = [await one.staff(), await one.member('m@example.com')];
  const seenOnTwo = async (change) => {
    await expect.poll(async () => (await two.get('/blog/a')).headers.get('x-cache')).toBe('HIT');
    await change();
    return two.get('/blog/a');
  };
  await admin.edit('a', { title: 'New' });
  expect((await seenOnTwo(() => admin.act('entries/publish', 'a'))).one('h1').text).toBe('New');
  expect(
    (await seenOnTwo(() => member.postJson('/api/comments', { entry: 'a', body: 'A remark' }))).text,
  ).toContain('A remark');
  expect((await seenOnTwo(() => admin.ask('entries/unpublish', { ids: ['a'] }))).status).toBe(404);

  const elsewhere = Object.assign(two.client(), { cookies: new Map(member.cookies) });
  expect((await elsewhere.get('/blog/gated')).status).toBe(200);
  await member.post('/account/sign-out');
  expect((await elsewhere.get('/blog/gated')).status).toBe(302);

  const guesses = [];
  for (const server of [one, two, one, two, one])
    guesses.push(
      (await server.client().post('/login', { email: 'x@example.com', password: 'wrong' })).status,
    );
  expect(guesses).toEqual([422, 422, 422, 422, 429]);

  await admin.upload('subscribers/import', {}, 'email\ns@example.com');
  const { id } = await admin.ask('entries/create', { collection: 'blog', title: 'News' });
  await admin.act('entries/publish', id);
  await Promise.all([one, two].map((server) => server.cli(['jobs', 'run'])));
  await smtp.take('s@example.com');
  expect(smtp.messages.filter(({ subject }) => subject === 'News')).toEqual([]);
  expect((await admin.ask('entries/history', { id: 'a' })).map(({ action }) => action)).toEqual([
    'unpublish',
    'publish',
    'working',
    'original',
  ]);
});

/** Stands between a server and the test's database, and can cut them off. */
async function startRelay(databaseUrl) {
  const url = new URL(databaseUrl);
  const [target, sockets] = [{ host: url.hostname, port: Number(url.port) }, new Set()];
  const relay = { isDown: false, cut: () => sockets.forEach((socket) => socket.destroy()) };
  const server = net.createServer((socket) => {
    if (relay.isDown) return socket.destroy();
    const onward = net.connect(target);
    for (const end of [socket, onward]) sockets.add(end.on('error', () => undefined));
    socket.pipe(onward).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => (server.close(), relay.cut()));
  url.port = server.address().port;
  return Object.assign(relay, { url: url.href });
}

test('while the database is away cached pages serve, the rest fails closed and says why, and all recovers', async () => {
  const relay = await startRelay((await freshDatabase()).DATABASE_URL);
  const server = await serve(FILES, { DATABASE_URL: relay.url });
  const member = await server.member('m@example.com');
  const comment = (body) => member.postJson('/api/comments', { entry: 'a', body });
  await comment('Before');
  await expect.poll(async () => (await server.get('/blog/a')).headers.get('x-cache')).toBe('HIT');

  relay.isDown = true;
  relay.cut();
  const [gated, refused] = [await member.get('/blog/gated'), await comment('During')];
  expect([
    (await server.get('/blog/a')).status,
    gated.status,
    gated.text.includes('zqsecret'),
    (await server.get('/healthz')).status,
  ]).toEqual([200, 503, false, 503]);
  expect([refused.status, refused.json().error]).toEqual([
    503,
    expect.stringMatching(/database cannot be reached/),
  ]);

  relay.isDown = false;
  expect([(await comment('After')).status, (await member.get('/blog/gated')).status]).toEqual([201, 200]);
  expect((await server.get('/blog/a')).all('#comments .prose').map(({ text }) => text.trim())).toEqual([
    'Before',
    'After',
  ]);
});

test('a backup moves a site from PostgreSQL to SQLite, and from there to PostgreSQL', async () => {
  const [server, kept] = [await serve(USED_SITE), makeFolder()];
  await useSite(server);
  await server.cli(['backup', kept.path('first.db')]);
  const [sqlite, postgres] = [
    { LOOSELEAF_DATA_DIR: kept.path('sqlite') },
    { ...(await freshDatabase()), LOOSELEAF_DATA_DIR: kept.path('postgres') },
  ];
  for (const [command, file, env] of [
    ['restore', 'first.db', sqlite],
    ['backup', 'second.db', sqlite],
    ['restore', 'second.db', postgres],
  ])
    expect(await cli([command, kept.path(file)], { env })).toMatchObject({ code: 0, stderr: '' });
  expect(await findings(await serve(USED_SITE, postgres))).toEqual(FINDINGS);
});
