import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { noticeArrivals } from '@/lib/server/background/notice-arrivals';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import { md } from '../support/folder';
import { openSite } from '../support/site';

const TODAY = new Date(Date.now() - 60_000).toISOString();
const LONG = 'A text that is long enough to be told from any other. '.repeat(5);
const post = (keys = {}, body = LONG) => md({ title: 'Pond', date: TODAY, ...keys }, body);

const entryAt = async (site, file) => inventory(await site.view(SYSTEM)).find((entry) => entry.file === file);

/** A post with no id, which was mailed and commented on, and then unpublished on its row. */
async function withdrawnPost() {
  const opened = await openSite({ 'site.yaml': { newsletter: { collections: ['blog'] } } });
  const { site, folder, database } = opened;
  const mailings = async () => {
    await noticeArrivals(site, await site.view(SYSTEM));
    return database.mailing.count();
  };
  folder.write('pond.md', post());
  expect(await mailings()).toBe(1);
  // The guard against two mailings of one title in two days must not be what passes these tests.
  await database.mailing.updateMany({ data: { createdAt: new Date(0) } });
  const { id } = await entryAt(site, 'pond.md');
  await database.comment.create({
    data: { id: 'c', entryId: id, thread: 'c', body: 'Hello', status: 'approved', fingerprint: 'c' },
  });
  await site.changeState(id, { action: 'unpublish' });
  await mailings();
  const replace = (file, text) => {
    folder.remove('pond.md');
    folder.write(file, text);
  };
  return {
    ...opened,
    id,
    mailings,
    replace,
    commentedOn: async () => (await database.comment.findFirst()).entryId,
  };
}

describe('a file with no id keeps its row', () => {
  test.each([
    ['renamed', 'lake.md', post()],
    ['moved into a folder of its own', 'posts/pond/index.md', post()],
    ['saved on Windows as it is moved', 'lake.md', `\uFEFF${post().replaceAll('\n', '\r\n')}`],
    ['renamed and rewritten', 'lake.md', post({}, 'All new.')],
    ['renamed and retitled', 'lake.md', post({ title: 'Lake' })],
    ['renamed and dated again', 'lake.md', post({ date: '2020-01-01' })],
  ])('when it is %s', async (_, file, text) => {
    const { site, id, replace, mailings, openAgain } = await withdrawnPost();
    replace(file, text);
    for (const one of [await openAgain(), site])
      expect(await entryAt(one, file)).toMatchObject({ id, status: 'draft' });
    await site.changeState(id, { action: 'publish' });
    expect(await mailings()).toBe(1);
  });

  test('through later edits, and a new file at its old path gets a row of its own', async () => {
    const { site, folder, id } = await withdrawnPost();
    folder.rename('pond.md', 'lake.md');
    await site.view(SYSTEM);
    folder.write('lake.md', post({ title: 'Lake', date: '2020-01-01' }, 'All new.'));
    expect(await entryAt(site, 'lake.md')).toMatchObject({ id, status: 'draft' });
    folder.write('pond.md', md({ title: 'Another' }, 'Another text.'));
    const another = await entryAt(site, 'pond.md');
    expect([another.id === id, another.status]).toEqual([false, 'published']);
  });

  test('when two files swap names', async () => {
    const { site, folder, id } = await withdrawnPost();
    folder.write('other.md', md({ title: 'Other' }, 'Another text.'));
    const other = await entryAt(site, 'other.md');
    for (const [from, to] of [
      ['pond.md', 'x'],
      ['other.md', 'pond.md'],
      ['x', 'other.md'],
    ])
      folder.rename(from, to);
    expect(await entryAt(site, 'other.md')).toMatchObject({ id, status: 'draft' });
    expect(await entryAt(site, 'pond.md')).toMatchObject({ id: other.id, status: 'published' });
  });

  test('when it comes back elsewhere after a spell away', async () => {
    const { site, folder, id } = await withdrawnPost();
    folder.remove('pond.md');
    await site.view(SYSTEM);
    folder.write('archive/lake.md', post());
    expect(await entryAt(site, 'archive/lake.md')).toMatchObject({ id, status: 'draft' });
  });
});

describe('where the match is doubtful, the post stays down and nothing is mailed', () => {
  test.each([
    ['only the date is the same', { 'lake.md': post({ title: 'Lake' }, 'All new.') }],
    [
      'only the name is the same',
      { 'new/pond.md': md({ title: 'Lake', date: new Date().toISOString() }, 'All new.') },
    ],
    ['there are two copies', { 'a.md': post(), 'b.md': post() }],
    ['it has been given an id', { 'pond.md': post({ id: 'typed' }) }],
  ])('%s', async (_, files) => {
    const { site, folder, mailings } = await withdrawnPost();
    folder.remove('pond.md');
    for (const file of Object.entries(files)) folder.write(...file);
    for (const file of Object.keys(files)) {
      const { id, status } = await entryAt(site, file);
      expect(status).toBe('draft');
      await site.changeState(id, { action: 'publish' });
    }
    expect(await mailings()).toBe(1);
  });
});

test('comments follow a move that copies first and deletes later, and an id that is typed in', async () => {
  const { site, folder, commentedOn } = await withdrawnPost();
  fs.copyFileSync(folder.path('pond.md'), path.join(folder.dir, 'lake.md'));
  const copy = await entryAt(site, 'lake.md');
  expect(copy.status).toBe('draft');
  folder.remove('pond.md');
  await site.view(SYSTEM);
  expect(await commentedOn()).toBe(copy.id);
  folder.write('lake.md', post({ id: 'typed' }));
  await site.view(SYSTEM);
  expect(await commentedOn()).toBe('typed');
});

test('an unrelated post is live and mailed, though another was just deleted', async () => {
  const { site, replace, mailings } = await withdrawnPost();
  replace('lake.md', md({ title: 'Lake', date: new Date().toISOString() }, 'All new.'));
  expect([(await entryAt(site, 'lake.md')).status, await mailings()]).toEqual(['published', 2]);
});

test('moving a file out of _drafts publishes it', async () => {
  const { site, folder } = await openSite({ '_drafts/pond.md': post() });
  const { id } = await entryAt(site, '_drafts/pond.md');
  folder.rename('_drafts/pond.md', 'pond.md');
  expect(await entryAt(site, 'pond.md')).toMatchObject({ id, status: 'published' });
});
