import fs from 'node:fs';
import path from 'node:path';
import { SqliteFile } from '@/lib/db/sqlite-file';
import { describe, expect, test } from 'vitest';
import { DERIVED_TABLES, TABLES } from '@/lib/db/backup/copy-rows';
import { makeFolder, md } from '../support/folder';
import { startMeilisearch } from '../support/meilisearch';
import { BIN, cli, PASSWORD, ROOT, serve, startProcess } from '../support/server';
import { startSmtp } from '../support/smtp';
import { FINDINGS, findings, USED_SITE, useSite } from '../support/used-site';

const RELEASES = path.join(ROOT, 'tests/fixtures/releases');

describe('a backup', () => {
  test('covers every table', () => {
    const models = [
      ...fs.readFileSync(path.join(ROOT, 'prisma/schema.prisma'), 'utf8').matchAll(/^model (\w+)/gm),
    ];
    expect([...Object.keys(TABLES), ...DERIVED_TABLES].map((name) => name.toLowerCase()).sort()).toEqual(
      models.map(([, name]) => name.toLowerCase()).sort(),
    );
  });

  test('is taken while the server runs, restores whole into an empty database only, and mails nothing again', async () => {
    const [server, smtp, kept] = [await serve(USED_SITE), await startSmtp(), makeFolder()];
    await useSite(server);
    const file = kept.path('backup.db');
    await server.cli(['backup', file]);
    await expect(server.cli(['backup', file])).rejects.toThrow(/there already/);
    await expect(server.cli(['restore', file])).rejects.toThrow(/in use, and nothing was changed/);
    kept.write('half.db', kept.read('backup.db').subarray(0, 20_000));
    const env = { LOOSELEAF_DATA_DIR: kept.path('data'), SMTP_URL: smtp.url };
    expect((await cli(['restore', kept.path('half.db')], { env })).stderr).toMatch(/not a whole backup/);
    expect(await cli(['restore', file], { env })).toMatchObject({ code: 0, stderr: '' });

    const restored = await serve(
      { ...USED_SITE, 'since.md': md({ date: new Date(Date.now() - 1000).toISOString() }) },
      env,
    );
    expect(await findings(restored)).toEqual(FINDINGS);
    await restored.cli(['jobs', 'run']);
    expect([
      smtp.messages.filter(({ recipients }) => recipients.includes('in@example.com')),
      kept.read('data/secret'),
    ]).toEqual([[], server.data.read('secret')]);
  });
});

const releaseFiles = (ending) => fs.readdirSync(RELEASES).filter((name) => name.endsWith(ending));

test.each(releaseFiles('.backup'))('the backup %s of a release restores whole', async (name) => {
  const env = { LOOSELEAF_DATA_DIR: makeFolder().dir };
  expect(await cli(['restore', path.join(RELEASES, name)], { env })).toMatchObject({ code: 0 });
  expect(await findings(await serve(USED_SITE, env))).toEqual(FINDINGS);
});

test.each(releaseFiles('.db'))('the database %s of a release opens whole', async (name) => {
  const data = makeFolder({ 'looseleaf.db': fs.readFileSync(path.join(RELEASES, name)) });
  expect(await findings(await serve(USED_SITE, { LOOSELEAF_DATA_DIR: data.dir }))).toEqual(FINDINGS);
});

test('a database is copied aside before a migration, and a newer one is refused untouched', async () => {
  const site = makeFolder({ '.looseleaf/.gitignore': '*' });
  const file = site.path('.looseleaf/looseleaf.db');
  const first = fs.readFileSync(
    path.join(ROOT, 'prisma/migrations/sqlite/0001_initial/migration.sql'),
    'utf8',
  );
  new SqliteFile(file)
    .exec(
      `${first}; CREATE TABLE _migrations (name TEXT PRIMARY KEY); INSERT INTO _migrations VALUES ('0001_initial')`,
    )
    .close();
  const list = () => cli(['members', 'list', '--site', site.dir]);
  expect((await list()).code).toBe(0);
  expect(new SqliteFile(`${file}.before-0002_trash`).column('SELECT count(*) FROM _migrations')[0]).toBe(1);

  new SqliteFile(file)
    .exec(`PRAGMA journal_mode = DELETE; INSERT INTO _migrations VALUES ('9999_later')`)
    .close();
  const before = fs.readFileSync(file);
  expect([(await list()).stderr, fs.readFileSync(file).equals(before)]).toEqual([
    expect.stringMatching(/newer Looseleaf/),
    true,
  ]);
});

test('when the disk takes no more, it says so, keeps serving, and has all that it acknowledged', async () => {
  const server = await serve({
    'site.yaml': { rate_limits: { comments: 10_000 } },
    'a.md': md({ id: 'a', date: '2024-03-01' }),
  });
  await server.member('m@example.com');
  await server.stop();
  // A limit on the size of files makes writes fail as a full disk does.
  const cramped = await startProcess(
    ['sh', '-c', 'ulimit -f 2000; exec "$@"', 'sh', ...BIN, 'start', server.folder.dir, '--port', '0'],
    { env: server.env },
  );
  const member = await cramped.client().logIn('m@example.com', PASSWORD);
  let stored = 0;
  let last;
  while (
    (last = await member.postJson('/api/comments', { entry: 'a', body: `${stored} ${'x'.repeat(4000)}` }))
      .status === 201
  )
    stored++;
  expect([
    stored > 0,
    last.status,
    last.json().error,
    (await cramped.client().get('/blog/a')).status,
  ]).toEqual([true, 503, expect.stringMatching(/disk is full/), 200]);
  await cramped.stop('SIGKILL');
  await server.restart();
  expect((await server.get('/api/comments?entry=a')).json().total).toBe(stored);
});

test('the doctor passes what works, and says how to mend what does not', async () => {
  const [smtp, meilisearch] = [await startSmtp(), await startMeilisearch()];
  const server = await serve({ 'site.yaml': { mail: { from: 'site@example.com' } } }, { SMTP_URL: smtp.url });
  await server.staff();
  const doctor = (variables) =>
    cli(['doctor', '--site', server.folder.dir], {
      env: { ...server.env, LOOSELEAF_URL: server.origin, ...variables },
    });
  const healthy = await doctor();
  expect([
    healthy.code,
    healthy.stdout
      .match(/^ok +\w+/gm)
      .join()
      .replace(/ok +/g, ''),
  ]).toEqual([0, 'Content,Database,Secrets,Email,Search']);
  meilisearch.setDown(true);
  const ill = await doctor({
    AUTH_SECRET: 'short',
    MEILISEARCH_URL: meilisearch.url,
    SMTP_URL: `${smtp.url.replace('//', '//user:zqpassword@')}?requireTLS=true`,
  });
  expect([ill.code, ill.stdout.includes('zqpassword')]).toEqual([1, false]);
  expect(ill.stdout).toMatch(
    /failed +Secrets.*openssl.*failed +Email.*SMTP_URL.*failed +Search.*MEILISEARCH_URL/s,
  );
});

test('a structured log is JSON, with no secret and no link that signs in', async () => {
  const code = `export default { hooks: { augmented: () => { throw new Error('With ' + process.env.AUTH_SECRET + ' at postgresql://user:zqpassword@host') } } }`;
  const server = await serve(
    { 'a.md': md({}), 'looseleaf.config.ts': code },
    { LOOSELEAF_LOG: 'json', AUTH_SECRET: 'zq'.repeat(20) },
  );
  await server.client().post('/register', { email: 'a@example.com', password: PASSWORD });
  expect((await server.get('/blog/a')).status).toBe(500);
  await expect.poll(server.log).toMatch(/Email to/);
  const lines = server
    .log()
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({
      level: 'error',
      error: expect.stringContaining('With … at postgresql://user:…@host'),
    }),
  );
  expect(server.log()).not.toMatch(/token=\w/);
});

test('pages carry security headers, and a request in hand is finished before the server stops', async () => {
  const code = `export default { hooks: { augmented: async (payload) => { console.log('Begun'); await new Promise((done) => setTimeout(done, 700)); return payload; } } }`;
  const server = await serve(
    { 'a.md': md({}), 'looseleaf.config.ts': code },
    { LOOSELEAF_URL: 'https://example.com' },
  );
  const answer = server.get('/blog/a');
  await expect.poll(server.log).toContain('Begun');
  expect([await server.stop(), (await answer).status]).toEqual([0, 200]);
  expect(Object.fromEntries((await answer).headers)).toMatchObject({
    'content-security-policy': expect.stringMatching(
      /^script-src 'self' 'nonce-[\w-]{36}';.*object-src 'none'/,
    ),
    'strict-transport-security': expect.stringContaining('max-age'),
    'x-frame-options': 'SAMEORIGIN',
  });
});
