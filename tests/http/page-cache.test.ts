import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import zlib from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';

const post = (id, keys = {}) =>
  md({ id, title: `Title ${id}`, date: '2024-03-01', ...keys }, 'Words. '.repeat(500));
const COUNTING = `export default { hooks: { augmented: (payload, next) => (console.log('Rendered', payload.entry.id), next(payload)) } };`;

let server, member;
beforeAll(async () => {
  server = await serve({
    'site.yaml': { cache: { megabytes: 1, parameters: ['colour'] } },
    'looseleaf.config.ts': COUNTING,
    ...Object.fromEntries(['a', 'b', 'cold', 'gone'].map((id) => [`${id}.md`, post(id)])),
  });
  member = await server.member('m@example.com', '--name', 'First name');
});

const state = async (address, headers) => (await server.get(address, headers)).headers.get('x-cache');
const warm = (address) => expect.poll(() => state(address)).toBe('HIT');
const textOf = async (address) => (await server.get(address)).text;

async function raw(address, headers, method = 'GET') {
  const [response] = await once(http.request(server.origin + address, { headers, method }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

test('many requests for a cold page draw it once, and a hit has the same bytes and headers', async () => {
  await warm('/blog/a');
  const answers = await Promise.all(Array.from({ length: 20 }, () => raw('/blog/cold')));
  const [miss, hit] = ['MISS', 'HIT'].map((kind) =>
    answers.find(({ headers }) => headers['x-cache'] === kind),
  );
  expect([server.log().match(/Rendered cold/g).length, hit.body.equals(miss.body)]).toEqual([1, true]);
  for (const name of [
    'etag',
    'cache-control',
    'content-type',
    'content-security-policy',
    'x-content-type-options',
  ])
    expect(hit.headers[name], name).toEqual(miss.headers[name] ?? 'there');
});

test('it compresses as asked, and answers HEAD and a known ETag with no body', async () => {
  const plain = await raw('/blog/a');
  const packed = async (accepted) => (await raw('/blog/a', { 'accept-encoding': accepted })).body;
  expect([
    zlib.brotliDecompressSync(await packed('gzip, br')),
    zlib.gunzipSync(await packed('br;q=0, gzip;q=0.5')),
  ]).toEqual([plain.body, plain.body]);
  expect(await raw('/blog/a', { 'if-none-match': plain.headers.etag })).toMatchObject({
    status: 304,
    body: { length: 0 },
  });
  expect(await raw('/blog/a', {}, 'HEAD')).toMatchObject({
    status: 200,
    body: { length: 0 },
    headers: { 'content-length': String(plain.body.length) },
  });
});

test('only our cookies and the parameters that count make a difference', async () => {
  expect([
    await state('/blog/a?utm_source=x&gclid=1&anything'),
    await state('/blog/a', { cookie: '_ga=1; my.looseleaf.member=1' }),
  ]).toEqual(['HIT', 'HIT']);
  expect([
    await state('/blog/a?comment=pending&colour=red'),
    await state('/blog/a?colour=red&fbclid=1&comment=pending'),
  ]).toEqual(['MISS', 'HIT']);
  const { headers } = await member.get('/blog/a');
  expect([headers.get('x-cache'), headers.get('cache-control')]).toEqual(['BYPASS', 'private, no-store']);
});

test('a parameter that is not in the key cannot reach the page that others get', async () => {
  await server.get('/password?anything=/zqplanted');
  await server.get('/search?q=zqplanted');
  for (const address of ['/password', '/search']) expect(await textOf(address)).not.toContain('zqplanted');
});

test('made-up addresses push no real page out', async () => {
  await warm('/blog/a');
  for (let number = 0; number < 80; number++)
    await Promise.all(
      [`/blog/b?reply=${number}`, `/nothing/${number}`].map((address) => server.get(address)),
    );
  expect([await state('/blog/a'), await state('/blog/b?reply=0')]).toEqual(['HIT', 'MISS']);
});

test("a comment, and its author's new name, drop only the pages that show it", async () => {
  for (const address of ['/blog/a', '/blog/b', '/blog', '/blog/feed.xml']) await warm(address);
  const { id } = (await member.postJson('/api/comments', { entry: 'a', body: 'Fresh' })).json();
  expect([
    await textOf('/blog/a'),
    await textOf('/blog'),
    await state('/blog/b'),
    await state('/blog/feed.xml'),
  ]).toEqual([expect.stringContaining('Fresh'), expect.stringContaining('1 comment<'), 'HIT', 'HIT']);
  await member.postJson('/account/profile', { name: 'Second name' });
  expect(await textOf('/blog/a')).toContain('Second name');
  await server.cli(['comments', 'spam', id]);
  expect(await textOf('/blog/a')).not.toContain('Fresh');
});

test('a file, a command, a setting and the clock each show on the next request', async () => {
  for (let round = 0; round < 10; round++) {
    await warm('/blog/b');
    server.folder.write('b.md', post('b', { title: `Round ${round}` }));
    expect(await textOf('/blog/b')).toContain(`Round ${round}`);
  }
  await warm('/blog/gone');
  await server.cli(['entries', 'unpublish', 'gone']);
  expect((await server.get('/blog/gone')).status).toBe(404);
  await warm('/');
  server.folder.write('site.yaml', { title: 'Renamed' });
  expect(await textOf('/')).toContain('Renamed');

  const due = Date.now() + 3000;
  server.folder.write('soon.md', post('soon', { date: new Date(due).toISOString() }));
  for (const address of ['/blog', '/blog/feed.xml']) await warm(address);
  expect((await server.get('/blog')).headers.get('cache-control')).toContain('s-maxage=0');
  await new Promise((resolve) => setTimeout(resolve, due - Date.now() + 5));
  for (const address of ['/blog', '/blog/feed.xml']) expect(await textOf(address)).toContain('Title soon');
});
