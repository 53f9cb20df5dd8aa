import { afterEach, expect, test, vi } from 'vitest';
import { SYSTEM } from '@/lib/site/access/viewer';
import { BLOG, md } from '../support/folder';
import { openSite, titles } from '../support/site';

afterEach(() => vi.useRealTimers());

const statusOf = async (site, id = 'a') => (await (await site.view(SYSTEM)).admit(id)).facts?.status;
const post = (keys) => md({ id: 'a', title: 'A', date: '2020-01-01', ...keys });
const inDays = (days) => new Date(Date.now() + days * 86_400_000);

test.each([
  [{}, 'published'],
  [{ draft: true }, 'draft'],
  [{ date: '2999-01-01' }, 'scheduled'],
  [{ expires_at: '2021-01-01' }, 'expired'],
])('a new file with %o seeds its row as %s', async (keys, status) => {
  const { site, database, visit, page } = await openSite({ 'a.md': post(keys) });
  expect([await statusOf(site), await database.entryState.count({ where: { id: 'a' } })]).toEqual([
    status,
    1,
  ]);
  expect([(await visit('/blog/a')).kind, titles((await page('/blog')).cards)]).toEqual(
    status === 'published' ? ['page', ['A']] : ['missing', []],
  );
});

test('the latest change wins, whether to the row or to the file', async () => {
  const { site, folder } = await openSite({ 'a.md': post({ draft: true }) });
  await site.changeState('a', { action: 'publish' });
  expect([await statusOf(site), folder.read('a.md').toString()]).toEqual([
    'published',
    post({ draft: true }),
  ]);
  folder.write('a.md', post({ draft: true, title: 'Another edit' }));
  expect(await statusOf(site)).toBe('published');
  await site.changeState('a', { action: 'unpublish' });
  folder.write('a.md', post({ draft: true, date: '2020-02-02' }));
  expect(await statusOf(site)).toBe('draft');
  folder.write('a.md', post({ draft: false }));
  expect(await statusOf(site)).toBe('published');
});

test("a schedule outlasts other edits and a change of time zone, but not an edit of the file's date", async () => {
  const { site, folder } = await openSite({ 'a.md': post() });
  await site.changeState('a', { action: 'schedule', at: inDays(1), until: null });
  folder.write('a.md', post({ title: 'B' }));
  folder.write('site.yaml', { timezone: 'Asia/Tokyo' });
  expect(await statusOf(site)).toBe('scheduled');
  folder.write('a.md', post({ date: '2020-06-01' }));
  expect(await statusOf(site)).toBe('published');
});

test.each([{ date: '2999-01-01' }, { expires_at: '2021-01-01' }])('publishing overrules %o', async (keys) => {
  const { site } = await openSite({ 'a.md': post(keys) });
  await site.changeState('a', { action: 'publish' });
  expect(await statusOf(site)).toBe('published');
});

test('the clock alone brings an entry in and takes it out', async () => {
  const { site, page } = await openSite({ 'a.md': post() });
  await site.changeState('a', { action: 'schedule', at: inDays(1), until: inDays(3) });
  const listed = [titles((await page('/blog')).cards)];
  for (const time of [inDays(2), inDays(4)]) {
    vi.useFakeTimers({ toFake: ['Date'], now: time });
    listed.push(titles((await page('/blog')).cards));
  }
  expect(listed).toEqual([[], ['A'], []]);
});

test.each([
  [{}, '2999', 'page', 1],
  [{ future: 'unlisted' }, '2999', 'page', 0],
  [{ future: 'private' }, '2999', 'missing', 0],
  [{ past: 'unlisted' }, '2001', 'page', 0],
  [{ past: 'private' }, '2001', 'missing', 0],
  [{ past: 'private' }, '2999', 'page', 1],
])('date_behavior %o, in %s', async (date_behavior, year, kind, count) => {
  const { visit, page } = await openSite({
    'content/collections/blog.yaml': { route: '/blog/{slug}', date: true, date_behavior },
    [`content/collections/blog/${year}-01-01.a.md`]: md('title: A'),
  });
  expect([(await visit('/blog/a')).kind, (await page('/blog')).cards.length]).toEqual([kind, count]);
});

test('a schedule hides an entry even where future dates are public', async () => {
  const { site } = await openSite({
    'content/collections/blog.yaml': { route: '/{slug}', date: true },
    'content/collections/blog/2020-01-01.a.md': post(),
  });
  await site.changeState('a', { action: 'schedule', at: inDays(1), until: null });
  expect(await statusOf(site)).toBe('scheduled');
});

test('state follows the id through a rename, a spell away and a restart', async () => {
  const { site, folder, openAgain } = await openSite({ 'a.md': post() });
  await site.changeState('a', { action: 'unpublish' });
  folder.rename('a.md', 'b.md');
  expect(await statusOf(site)).toBe('draft');
  folder.remove('b.md');
  expect(await statusOf(site)).toBeUndefined();
  folder.write('c.md', post());
  expect([await statusOf(site), await statusOf(await openAgain())]).toEqual(['draft', 'draft']);
});

test("another process's change shows in the next view", async () => {
  const { site, openAgain } = await openSite({ 'a.md': post() });
  await (await openAgain()).changeState('a', { action: 'unpublish' });
  expect(await statusOf(site)).toBe('draft');
});

test('a later copy takes neither the id nor the address, even while the original is broken', async () => {
  const { site, folder, openAgain } = await openSite({ 'z.md': post() });
  folder.write('copy.md', post({ date: '2021-01-01' }));
  folder.write('rival.md', md({ id: 'r', date: '2022-01-01', slug: 'z' }));
  const files = async (opened) => (await opened.view(SYSTEM)).index.entries.map(({ file }) => file);
  expect([await files(site), await files(await openAgain())]).toEqual([['z.md'], ['z.md']]);
  folder.write('z.md', '---\nid: a\ntitle: [\n---\n');
  expect(await files(site)).not.toContain('copy.md');
});

test('a date guessed from the modification time stays put when the file is saved', async () => {
  const file = 'content/collections/blog/a.md';
  const { folder, page } = await openSite({ ...BLOG, [file]: md('id: a') });
  const { date } = (await page('/blog/a')).entry;
  await new Promise((resolve) => setTimeout(resolve, 20));
  folder.write(file, md('id: a', 'Edited'));
  expect((await page('/blog/a')).entry.date).toEqual(date);
});
