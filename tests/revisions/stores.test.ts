import { describe, expect, test } from 'vitest';
import { recordChange } from '@/lib/editing/record-change';
import { addRevision, revisionsOf } from '@/lib/editing/revisions/record-revisions';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { proposeChanges } from '@/lib/editing/publishing/propose-changes';
import { saveEntry } from '@/lib/editing/publishing/save-entry';
import { md } from '../support/folder';
import { openSite } from '../support/site';

const revision = (text) => ({
  action: 'save',
  author: 'Zoë: "the" editor',
  message: '#1\n---',
  file: 'a.md',
  hash: 'h',
  createdAt: new Date(1e12),
  text,
});

describe.each(['database', 'files'])('revisions kept in %s', (storage) => {
  const open = async () => revisionsOf((await openSite({ 'site.yaml': { revisions: { storage } } })).site);

  test('are all kept until the owner sets a number, and then so is the live version', async () => {
    const { site, folder } = await openSite({ 'site.yaml': { revisions: { storage } } });
    const add = async (id, action) => {
      await addRevision(site, id, { file: 'a.md', text: action }, { action, author: null, message: '' });
      return (await revisionsOf(site).list(id)).map(({ number }) => number);
    };
    for (const id of ['a', 'b'])
      for (const action of ['original', 'publish', 'working']) await add(id, action);
    expect(await add('a', 'working')).toEqual([4, 3, 2, 1]);
    folder.write('site.yaml', { revisions: { storage, keep: 2 } });
    await site.refreshFiles();
    expect([await add('a', 'working'), await add('a', 'publish')]).toEqual([
      [5, 4, 2],
      [6, 5],
    ]);
    expect(await revisionsOf(site).list('b')).toHaveLength(3);
  });

  test('come back whole, newest first', async () => {
    const store = await open();
    const texts = Array.from({ length: 11 }, (_, number) => `---\nn: ${number}\n---\n日本語 \n\n`);
    for (const text of texts) await store.add('a', revision(text));
    expect((await store.list('a')).map(({ number }) => number)).toEqual([11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
    expect(await store.read('a', 10)).toMatchObject({ ...revision(texts[9]), number: 10 });
    expect(await store.read('a', 12)).toBeNull();
  });

  test('keep any two ids apart, and are erased for one alone', async () => {
    const store = await open();
    const ids = ['a', 'A', '../a', '..', 'a/1', 'é'.repeat(200)];
    for (const id of ids) await store.add(id, revision(id));
    await store.erase('..');
    for (const id of ids) expect((await store.read(id, 1))?.text).toBe(id === '..' ? undefined : id);
  });
});

test('a proposal joins the working copy, asks for review, and is skipped when it is not newer', async () => {
  const { site, folder, database } = await openSite({ 'a.md': md({ id: 'a', title: 'Old', price: 1 }) });
  const { version, values } = await editorState(site, 'a');
  await saveEntry(site, 'a', { version, values: { ...values, title: 'Edited' } }, null);
  const propose = async (price, time) =>
    (await proposeChanges(site, 'a', { values: { price }, changedAt: new Date(time) })).outcome;
  expect([await propose(2, 2000), await propose(3, 2000), await propose(4, 1000)]).toEqual([
    'proposed',
    'skipped',
    'skipped',
  ]);
  expect((await editorState(site, 'a')).values).toMatchObject({ title: 'Edited', price: 2 });
  expect(folder.read('a.md').toString()).toContain('price: 1');
  expect(await database.entryWorkflow.findMany()).toMatchObject([{ review: 'needs-review' }]);
});

test("a file that is saved in an IDE during another change is not put down to that change's editor", async () => {
  const { site, folder } = await openSite({ 'a.md': md({ id: 'a' }, 'Old') });
  await recordChange(site, { actor: { name: 'Editor', email: 'e@example.com' } }, async () => {
    folder.write('a.md', md({ id: 'a' }, 'New'));
    return { outcome: 'saved' };
  });
  expect(await revisionsOf(site).list('a')).toMatchObject([
    { action: 'disk', author: null },
    { action: 'original' },
  ]);
});
