import { beforeAll, expect, test } from 'vitest';
import { OPERATIONS } from '@/lib/server/admin/operations';
import { md } from '../support/folder';
import { PASSWORD, serve } from '../support/server';

const ROLES = ['admin', 'editor', 'author', 'moderator'];
const [WRITERS, PUBLISHERS] = [
  ['admin', 'editor', 'author'],
  ['admin', 'editor'],
];

/** Who may call what, written apart from the operations themselves. The first match counts. */
const ALLOWED = [
  [/^(outline|dashboard|account\/.*)$/, ROLES],
  [/^figures\//, PUBLISHERS],
  [/^design\/sharing-image$/, WRITERS],
  [/^(design|redirects|checklist)\//, ['admin']],
  [/^comments\//, ['admin', 'editor', 'moderator']],
  [
    /^(entries\/(list|create|translate|duplicate|open|save|autosave|presence|form|discard|preview|share|unshare|heirs|history|revision|published|delete)|choices|search|filters\/preview|dictionaries\/options|review\/submit)$/,
    WRITERS,
  ],
  [/^media\/(list|details|file|upload|describe)$/, WRITERS],
  [/^(entries|review|clashes|trash|trees|terms|globals|media|forms|submissions|newsletter)\//, PUBLISHERS],
  [
    /^(settings|collections|structure|blueprints|holds|staff|audit|members|readers|tiers|plans|import|outbox|subscribers|deliveries)\//,
    ['admin'],
  ],
];

let server, clients;
beforeAll(async () => {
  server = await serve({
    'theirs.md': md({ id: 'theirs', title: 'Theirs', draft: true }, 'zqsecret'),
    'mine.md': md({ id: 'mine', title: 'Mine', author: 'The author' }),
  });
  clients = { visitor: server.client(), member: await server.member('admin@example.com', '--role', 'admin') };
  for (const role of ROLES) clients[role] = await server.staff(role);
});

test.each(Object.keys(OPERATIONS))('%s answers only the roles that it is for', async (name) => {
  const [, allowed] = ALLOWED.find(([pattern]) => pattern.test(name));
  for (const [who, client] of Object.entries(clients)) {
    const { status, headers } = await client.call(name);
    if (allowed.includes(who)) expect([200, 422], who).toContain(status);
    else expect(status, who).toBe(ROLES.includes(who) ? 403 : 401);
    expect(headers.get('cache-control')).toBe('private, no-store');
  }
  const address = `/admin/api/${name}`;
  expect((await clients.admin.post(address, {}, { origin: 'https://elsewhere.example' })).status).toBe(403);
  if (OPERATIONS[name].kind !== 'read') expect((await clients.admin.get(address)).status).toBe(405);
});

test('every screen sends a visitor or a member to the log-in', async () => {
  for (const who of ['visitor', 'member'])
    for (const path of ['', '/settings', '/entry?id=theirs'])
      expect((await clients[who].get(`/admin${path}`)).location).toMatch(/^\/admin\/login/);
});

test("an author reaches their own entries and nobody else's", async () => {
  const { author } = clients;
  expect((await author.ask('entries/list', { collection: 'blog' })).items.map(({ id }) => id)).toEqual([
    'mine',
  ]);
  const input = {
    id: 'theirs',
    ids: ['theirs'],
    entry: 'theirs',
    version: '',
    values: {},
    days: 1,
    number: 1,
    language: 'default',
  };
  for (const name of [
    'open',
    'save',
    'discard',
    'preview',
    'share',
    'history',
    'revision',
    'published',
    'delete',
    'translate',
  ])
    expect((await author.call(`entries/${name}`, input)).status, name).toBe(403);
  for (const name of ['review/submit', 'media/list'])
    expect((await author.call(name, input)).status, name).toBe(403);
  expect((await author.get('/blog/theirs')).status).toBe(404);
  expect((await author.call('entries/delete', { ids: ['mine'] })).status).toBe(403);
});

test('an author cannot publish by saving a key', async () => {
  const { author } = clients;
  const { id } = await author.ask('entries/create', { collection: 'blog', title: 'Sneaky' });
  for (const changes of [{ published: true, draft: false }, { id: 'theirs' }])
    await expect(author.edit(id, changes)).rejects.toThrow(/422/);
  expect((await server.get('/blog/sneaky')).status).toBe(404);
});

test('staff see a draft at its address, and a link shows it to anyone until it expires', async () => {
  const { text, headers } = await clients.editor.get('/blog/theirs');
  expect([text.includes('zqsecret'), headers.get('x-robots-tag'), headers.get('cache-control')]).toEqual([
    true,
    'noindex',
    'private, no-store',
  ]);
  const share = async (days) =>
    new URL((await clients.editor.ask('entries/share', { id: 'theirs', days })).url).pathname;
  const link = await share(1);
  expect((await server.get(link)).text).toContain('zqsecret');
  const forged = link.replace(
    Buffer.from('theirs').toString('base64url'),
    Buffer.from('mine').toString('base64url'),
  );
  for (const path of [await share(1e-9), forged, '/blog/theirs'])
    expect((await server.get(path)).status).toBe(404);
});

test('the control panel moves with its setting', async () => {
  server.folder.write('site.yaml', { admin: { path: '/office' } });
  const client = server.client();
  expect((await client.get('/admin')).status).toBe(404);
  expect(
    (await client.post('/office/login', { email: 'editor@example.com', password: PASSWORD })).location,
  ).toBe('/office');
  expect((await client.postJson('/office/api/outline')).json().staff.role).toBe('editor');
});
