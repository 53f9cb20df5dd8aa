import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { md } from '../support/folder';
import { startService } from '../support/mock-service';
import { ROOT, run, serve } from '../support/server';

const MANUAL = fs.readFileSync(path.join(ROOT, 'docs/extending.md'), 'utf8');
const blueprint = (handle, field) => ({
  'blueprints/collections/blog/post.yaml': { fields: [{ handle, field: { show: true, ...field } }] },
});

/** A site whose code is the example under this heading of the manual. */
function serveExample(heading, files) {
  const [, code] = new RegExp(`## ${heading}\n.*?\`\`\`ts\n(.*?)\`\`\``, 's').exec(MANUAL);
  return serve({ 'looseleaf.config.ts': code, ...files });
}

const textAt = async (server, address) => (await server.get(address)).one('main').text;

test('hooks', async () => {
  const server = await serveExample('Hooks', {
    ...blueprint('sections', { type: 'replicator' }),
    'a.md': md({ title: 'Quiet', date: '2024-01-01', sections: [{ type: 'text' }] }, 'Ours(tm)'),
    'aside.md': md({ title: 'An aside', date: '2024-01-02' }),
  });
  const page = await server.get('/blog/a');
  expect([page.one('h1').text, page.one('main h2').text, page.one('.prose').innerHTML]).toEqual([
    'QUIET',
    'Untitled',
    '<p>Ours™</p>\n<hr>',
  ]);
  expect((await server.get('/blog')).all('article h2').map(({ text }) => text)).toEqual(['Quiet']);
});

test('events, for a listener and for a webhook', async () => {
  const hook = await startService();
  const server = await serveExample('Events', {
    'site.yaml': { webhooks: [{ url: hook.url }] },
    'a.md': md({ id: 'a', draft: true }),
  });
  const admin = await server.staff();
  await admin.edit('a', { title: 'New' });
  await admin.act('entries/publish', 'a');
  await expect.poll(() => server.log()).toContain('Now live: /blog/a');
  await server.client().post('/register', { email: 'm@example.com', password: 'a long password' });
  await admin.ask('entries/delete', { ids: ['a'] });
  await expect
    .poll(() => hook.requests.map(({ body }) => body.type).sort())
    .toEqual(['entry.deleted', 'entry.published', 'entry.saved', 'member.registered']);
});

test('formats and protection', async () => {
  const server = await serveExample('Formats and protection', {
    'site.yaml': { protect: { schemes: { blue: { driver: 'team', team: 'blue' } } } },
    'note.txt': 'From text\n\nMore.',
    'team.md': md({ protect: 'blue' }),
    'karma.md': md({
      _protect: { allow: { _addon: { method: 'karma:get_points', comparison: '>', value: 10 } } },
    }),
  });
  const member = await server.member('m@example.com', '--field', 'team=blue', '--field', 'karma=3');
  expect([
    (await server.get('/blog/note')).one('h1').text,
    (await member.get('/blog/team')).status,
    (await member.get('/blog/karma')).status,
  ]).toEqual(['From text', 200, 403]);
});

test('field types', async () => {
  const server = await serveExample('Field types', {
    ...blueprint('rating', { type: 'stars' }),
    'a.md': md({ id: 'a', rating: 3 }),
  });
  expect(await textAt(server, '/blog/a')).toContain('★★★');
  await expect(server.cli(['entries', 'set', 'a', 'rating=6'])).rejects.toThrow(/five at most/);
});

test('dictionaries, in an entry and in a form', async () => {
  const size = { type: 'dictionary', dictionary: 'sizes' };
  const server = await serveExample('Dictionaries', {
    ...blueprint('size', { ...size, dictionary: { type: 'sizes', unit: 'mm' } }),
    'a.md': md({ size: 's', form: 'order' }),
    'forms/order.yaml': { title: 'Order' },
    'blueprints/forms/order.yaml': { fields: [{ handle: 'size', field: size }] },
  });
  expect(await textAt(server, '/blog/a')).toMatch(/Size: 54 mm.*54 cm/s);
  expect((await server.get('/api/forms/order/options?field=size&q=child')).json()).toEqual([
    { value: 's', label: '54 cm' },
  ]);
  const status = async (key) => (await server.client().postJson('/api/forms/order', { size: key })).status;
  expect([await status('s'), await status('xl')]).toEqual([200, 422]);
});

test('outside data', async () => {
  const server = await serveExample('Outside data', {
    ...blueprint('sections', { type: 'replicator' }),
    'a.md': md({ sections: [{ type: 'weather', city: '<Oslo>' }] }),
  });
  expect(await textAt(server, '/blog/a')).toContain('Fine in <Oslo>');
});

test('drivers', async () => {
  const server = await serveExample('Drivers', {
    'site.yaml': { revisions: { storage: 'memory' }, search: { indexes: { default: { driver: 'memory' } } } },
    'a.md': md({ id: 'a' }, 'Midword'),
  });
  expect((await server.get('/api/search?q=dwo')).json().total).toBe(1);
  const admin = await server.staff();
  await admin.edit('a', { title: 'New' });
  expect(await admin.ask('entries/history', { id: 'a' })).toHaveLength(2);
  await server.restart();
  expect(await admin.ask('entries/history', { id: 'a' })).toHaveLength(0);
});

test('the shop: a dictionary, a section that outlasts its source, and a search provider', async () => {
  const products = [
    { id: 1, name: 'Boater <b>', category: 'hats', description: 'Of straw.', url: '/boater' },
    { id: 2, name: 'Sandal', category: 'shoes', description: 'Of straw.', url: '/sandal' },
  ];
  const answer = ({ path: asked, query }) => ({
    body:
      asked === '/categories'
        ? [{ slug: 'hats', name: 'Hats' }]
        : products.filter(
            ({ id, category }) =>
              query.get('category') === category || query.get('ids')?.split(',').includes(String(id)),
          ),
  });
  const shop = await startService(answer);
  const dir = path.join(ROOT, 'examples/shop');
  const server = await serve(dir, { SHOP_URL: shop.url, SHOP_CACHE_SECONDS: '0' });
  const found = async (query) =>
    (await server.get(`/api/search?q=${query}`)).json().results.map(({ url }) => url);
  expect(await textAt(server, '/hats')).toMatch(/HatsBoater <b> Of straw/);
  expect(await found('straw')).toEqual(['/boater']);
  expect(
    (
      await (
        await server.staff()
      ).ask('dictionaries/options', { config: { dictionary: 'product_categories' }, search: 'ha' })
    ).matches,
  ).toEqual([{ value: 'hats', label: 'Hats' }]);

  products.push({ id: 3, name: 'Beret', category: 'hats', description: 'Of wool.', url: '/beret' });
  const program = `const site = await (await import('looseleaf')).openSite(${JSON.stringify(dir)});
    await site.search.update({ reference: 'product-3', title: 'Beret', url: '/beret', text: 'Of wool.', fields: { category: 'hats' } });
    await site.search.remove('product-1');
    await site.close();`;
  expect(
    (await run([process.execPath, '--input-type=module', '-e', program], { env: server.env })).stderr,
  ).toBe('');
  expect([await found('wool'), await found('straw')]).toEqual([['/beret'], []]);
  expect(await server.cli(['search', 'reindex'])).toMatch(/Indexed 3 documents/);
  expect([await found('straw'), await textAt(server, '/hats')]).toEqual([
    ['/boater'],
    expect.stringContaining('Beret'),
  ]);

  shop.answer = () => new Promise(() => undefined);
  expect(await textAt(server, '/hats')).toContain('Beret');
  shop.answer = () => ({ status: 500 });
  await server.restart();
  expect(await textAt(server, '/hats')).toContain('back shortly');
});
