import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const post = (id, more = '', body = 'One.\n\nTwo.\n\nThree.') =>
  md(`id: ${id}  # ours\ntitle: 'Old'\ndate: 2024-03-01${more}`, body);

let server, smtp, editor, author;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serve({ 'site.yaml': { review: { email_field: 'contact' } } }, { SMTP_URL: smtp.url });
  [editor, author] = [await server.staff('editor'), await server.staff('author')];
});

const fileOf = (id) => server.folder.read(`${id}.md`).toString();
const headingAt = async (path) => (await server.get(path)).one('h1').text;

test('a live entry gets a working copy, which publishing applies and the history keeps', async () => {
  server.folder.write('live.md', post('live'));
  await editor.edit('live', { title: 'New' });
  expect([fileOf('live'), await headingAt('/blog/live')]).toEqual([post('live'), 'Old']);
  await editor.act('entries/publish', 'live', { message: 'A better title' });
  expect([fileOf('live'), await headingAt('/blog/live')]).toEqual([
    post('live').replace('Old', 'New'),
    'New',
  ]);
  server.folder.write('live.md', post('live').replace('Old', 'From an IDE'));
  expect(await editor.ask('entries/history', { id: 'live' })).toMatchObject([
    { action: 'disk' },
    { action: 'publish', author: 'The editor', message: 'A better title' },
    { action: 'working' },
    { action: 'original' },
  ]);
  expect((await editor.ask('entries/revision', { id: 'live', number: 1 })).values.title).toBe('Old');
});

test('a change on disk and a working copy both survive', async () => {
  server.folder.write('both.md', post('both'));
  await editor.edit('both', { content: 'First.\n\nTwo.\n\nThree.\n' });
  server.folder.write('both.md', post('both', '\nextra: 1', 'One.\n\nTwo.\n\nLast.'));
  await editor.act('entries/publish', 'both');
  expect(fileOf('both')).toBe(post('both', '\nextra: 1', 'First.\n\nTwo.\n\nLast.'));
});

test('a stale save is refused, and so is publishing over a change to the same value', async () => {
  server.folder.write('stale.md', post('stale'));
  const { version, values } = await editor.ask('entries/open', { id: 'stale' });
  await editor.edit('stale', { title: 'Mine' });
  expect(
    (await editor.call('entries/save', { id: 'stale', version, values: { ...values, title: 'Late' } }))
      .status,
  ).toBe(409);
  server.folder.write('stale.md', post('stale').replace('Old', 'Theirs'));
  await expect(editor.act('entries/publish', 'stale')).rejects.toThrow(/same places/);
  expect(fileOf('stale')).toContain('Theirs');
});

test('a working copy is applied at its set time, across a restart', async () => {
  server.folder.write('later.md', post('later'));
  await editor.edit('later', { title: 'Timed' });
  await editor.act('entries/publish', 'later', { at: new Date(Date.now() + 4000).toISOString() });
  expect(fileOf('later')).toBe(post('later'));
  await server.restart();
  await expect.poll(() => headingAt('/blog/later')).toBe('Timed');
});

test('a new slug moves the file, leaves a redirect and keeps the history', async () => {
  server.folder.write('before.md', md({ title: 'No id' }));
  const [{ id }] = (await editor.ask('entries/list', { collection: 'blog', search: 'No id' })).items;
  await editor.edit(id, { slug: 'after' });
  await editor.act('entries/publish', id);
  expect([(await server.get('/blog/before')).location, fileOf('after').includes(id)]).toEqual([
    '/blog/after',
    true,
  ]);
  expect((await editor.ask('entries/history', { id })).at(-1)).toMatchObject({
    action: 'original',
    file: 'before.md',
  });
});

test('review goes from the author to an editor and back, and publishing clears it', async () => {
  const { id } = await author.ask('entries/create', { collection: 'blog', title: 'Essay' });
  const listed = async (review) =>
    (await editor.ask('entries/list', { collection: 'blog', review })).items.map((item) => item.id);
  await author.act('review/submit', id);
  expect(await listed('needs-review')).toEqual([id]);
  await editor.act('review/feedback', id, { text: 'Cut <b>half</b>.' });
  expect((await smtp.take('author@example.com')).html).toContain('Cut &lt;b&gt;half');
  await author.edit(id, { contact: 'guest@example.com' });
  await editor.act('review/feedback', id, { text: 'Again.' });
  expect((await smtp.take('guest@example.com')).text).toContain('Again.');
  await editor.act('review/approve', id);
  expect(await listed('approved')).toEqual([id]);
  const { entry } = await author.edit(id, { content: 'Slipped in afterwards.\n' });
  expect(entry.notes.map(({ status }) => status)).toEqual([
    'needs-review',
    'approved',
    'feedback-sent',
    'feedback-sent',
    'needs-review',
  ]);
  expect((await editor.act('entries/publish', id)).entry).toMatchObject({
    status: 'published',
    review: null,
    notes: [],
  });
  expect(await headingAt('/blog/essay')).toBe('Essay');
});

test('a deleted entry comes back from the trash with its comments', async () => {
  server.folder.write('gone.md', post('gone'));
  await (await server.member('m@example.com')).postJson('/api/comments', { entry: 'gone', body: 'Kept' });
  await editor.ask('entries/delete', { ids: ['gone'] });
  expect((await server.get('/blog/gone')).status).toBe(404);
  await editor.ask('trash/restore', { id: 'gone' });
  expect([fileOf('gone'), (await server.get('/blog/gone')).text.includes('Kept')]).toEqual([
    post('gone'),
    true,
  ]);
});

test('filters combine, and a list has 30 to a page', async () => {
  for (let number = 0; number < 35; number++)
    server.folder.write(
      `many-${number}.md`,
      md({ title: `Many ${number}`, tags: ['many'], author: number % 2 ? 'Odd' : 'Even', draft: number < 4 }),
    );
  const list = (filter) => editor.ask('entries/list', { collection: 'blog', term: 'tags/many', ...filter });
  expect(await list({ page: 2 })).toMatchObject({
    items: { length: 5 },
    total: 35,
    counts: { draft: 4, published: 31 },
  });
  expect(
    (await list({ author: 'odd', status: 'draft', sort: 'title', direction: 'asc' })).items.map(
      ({ title }) => title,
    ),
  ).toEqual(['Many 1', 'Many 3']);
});
