import { describe, expect, test } from 'vitest';
import { SYSTEM } from '@/lib/site/access/viewer';
import { versionOf } from '@/lib/content/store/content-store';
import { deleteEntry, restoreEntry } from '@/lib/editing/trash';
import { updateEntry } from '@/lib/editing/update-entry';
import { image, md } from '../support/folder';
import { openSite } from '../support/site';

const [ONE, TWO] = [Buffer.from('one\r\n'), Buffer.from([0, 255, 1])];

describe.each([
  ['the disk', {}],
  ['the overlay', { LOOSELEAF_READ_ONLY: '1' }],
])('a store on %s', (_, variables) => {
  test('writes and removes only over the version that was read', async () => {
    const { store } = (await openSite({ 'a.txt': ONE }, variables)).site;
    expect([
      await store.write('a.txt', TWO, null),
      await store.write('a.txt', TWO, versionOf(TWO)),
      await store.remove('a.txt', versionOf(TWO)),
    ]).toEqual([false, false, false]);
    expect([await store.write('a.txt', TWO, versionOf(ONE)), await store.read('a.txt')]).toEqual([true, TWO]);
    expect([
      await store.remove('a.txt', versionOf(TWO)),
      await store.read('a.txt'),
      await store.write('a.txt', ONE, null),
    ]).toEqual([true, null, true]);
  });

  test('lets one of two writers at once win', async () => {
    const { store } = (await openSite({}, variables)).site;
    expect(
      (await Promise.all([ONE, TWO].map((bytes) => store.write('new/é.txt', bytes, null)))).sort(),
    ).toEqual([false, true]);
  });

  test('moves a file or a folder, but never onto another', async () => {
    const { store } = (
      await openSite({ 'from/a.txt': ONE, 'fromage.txt': ONE, 'taken/b.txt': TWO }, variables)
    ).site;
    await store.write('from/b.txt', TWO, null);
    expect([
      await store.move('from', 'taken'),
      await store.move('missing', 'free'),
      await store.move('from', 'to'),
    ]).toEqual([false, false, true]);
    expect(await Promise.all(['from/a.txt', 'to/a.txt', 'to/b.txt', 'fromage.txt'].map(store.read))).toEqual([
      null,
      ONE,
      TWO,
      ONE,
    ]);
  });

  test('refuses a path outside the site', async () => {
    const { store } = (await openSite({}, variables)).site;
    for (const file of ['../a', '/a', '.git/config'])
      await expect(store.write(file, ONE, null)).rejects.toThrow(/not a file of the site/);
  });

  test('carries a rename with its image, and the trash, through a restart', async () => {
    const { site, folder, openAgain, page } = await openSite(
      { 'old/index.md': md({ id: 'a' }, '![](a.png)'), 'old/a.png': await image(), 'b.md': md({ id: 'b' }) },
      variables,
    );
    await updateEntry(site, 'a', { values: { slug: 'new' } });
    await deleteEntry(site, 'b');
    expect((await page('/blog/new')).entry.content[0].html).toContain('new/a.png" ');
    const again = await openAgain();
    expect((await again.view(SYSTEM)).index.entries.map(({ file }) => file)).toEqual(['new/index.md']);
    expect((await restoreEntry(again, 'b')).outcome).toBe('saved');
    if (variables.LOOSELEAF_READ_ONLY)
      expect(folder.read('old/index.md').toString()).toBe(md({ id: 'a' }, '![](a.png)'));
  });
});
