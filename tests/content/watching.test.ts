import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SYSTEM } from '@/lib/site/access/viewer';
import { Catalog } from '@/lib/site/catalog/catalog';
import { openSite } from '../support/site';
import { ContentSource } from '@/lib/content/content-source';
import { onCleanup } from '../support/cleanup';
import { makeFolder, md } from '../support/folder';

function watch(files) {
  const folder = makeFolder(files);
  const source = new ContentSource(folder.dir, { watch: true });
  onCleanup(() => source.close());
  // Only Linux queues the event before the write returns.
  const refresh = () =>
    process.platform === 'linux' ? source.refresh() : delay(500).then(() => source.refresh());
  return {
    folder,
    refresh,
    titles: async () => (await refresh()).entries.map(({ file, title }) => `${file} ${title}`),
  };
}

test('every kind of change is in the next index', async () => {
  const { folder, titles } = watch({ 'a.md': '# A' });
  folder.write('a.md', '# B');
  expect(await titles()).toEqual(['a.md B']);
  folder.write('new/deep/c.md', '# C');
  expect(await titles()).toEqual(['a.md B', 'new/deep/c.md C']);
  folder.rename('new', 'moved');
  folder.remove('a.md');
  expect(await titles()).toEqual(['moved/deep/c.md C']);
  folder.write('moved/deep/c.md', '# D');
  expect(await titles()).toEqual(['moved/deep/c.md D']);
  folder.remove('moved');
  folder.write('moved/deep/c.md', '# E');
  expect(await titles()).toEqual(['moved/deep/c.md E']);
  folder.write('moved/deep/.c.tmp', '# F');
  folder.rename('moved/deep/.c.tmp', 'moved/deep/c.md');
  expect(await titles()).toEqual(['moved/deep/c.md F']);
});

test('an edit makes a new snapshot, leaves the old one whole, and reads no other file again', async () => {
  const { folder, refresh } = watch({ 'a.md': '# A', 'b.md': '# B' });
  const before = await refresh();
  expect(await refresh()).toBe(before);
  folder.write('a.md', '# Changed');
  const after = await refresh();
  expect([before.entries[0].title, after.entries[0].title, after.version]).toEqual([
    'A',
    'Changed',
    before.version + 1,
  ]);
  expect(after.entries[1]).toBe(before.entries[1]);
});

test('settings that break while serving leave the last good ones in force', async () => {
  const { folder, refresh } = watch({ 'site.yaml': 'protect: logged_in', 'a.md': md('title: A') });
  folder.write('site.yaml', 'protect: [');
  const index = await refresh();
  expect([index.settings.protect.default, index.problems]).toMatchObject([
    'logged_in',
    [{ file: 'site.yaml', severity: 'error' }],
  ]);
});

test('a save that empties the file first is never seen halfway', async () => {
  const { folder, refresh } = watch({ 'site.yaml': 'protect: logged_in' });
  folder.write('site.yaml', '');
  const refreshing = refresh();
  await delay(10);
  folder.write('site.yaml', 'protect: logged_in\ntitle: Saved');
  expect((await refreshing).settings).toMatchObject({ title: 'Saved', protect: { default: 'logged_in' } });
});

test('after any run of edits the site is what it would be if it were opened afresh', async () => {
  const keys = fc.record(
    {
      title: fc.constantFrom('One', 'Two'),
      date: fc.constantFrom('2020-01-01', '2021-01-01', '2999-01-01', 'never'),
      tags: fc.constantFrom(['x'], ['x', 'y']),
      author: fc.constantFrom('P', 'Q'),
      protect: fc.constant('logged_in'),
      aliases: fc.constantFrom(['/old'], ['/blog/a']),
      slug: fc.constantFrom('a', 'z'),
      summary: fc.constantFrom('Short', 'Long'),
      draft: fc.boolean(),
      expires_at: fc.constantFrom('2020-06-01', '2999-06-01'),
    },
    { requiredKeys: [] },
  );
  const edits = fc.sample(
    fc.tuple(
      fc.constantFrom('a', 'b', 'c'),
      keys,
      fc.constantFrom('all', 'title', 'tags', 'author', 'date', 'draft'),
    ),
    { seed: 8, numRuns: 400 },
  );
  const stated = { a: { title: 'A' }, b: { title: 'B' }, c: { title: 'C' } };
  const { site, folder } = await openSite(
    Object.fromEntries(Object.entries(stated).map(([name, keys]) => [`${name}.md`, md(keys)])),
  );
  const shown = (catalog) => {
    const listing = catalog.listing('blog', catalog.index.languages[0].handle);
    const { entries, byId, byUrl, byAlias, byFile, problems } = catalog.index;
    const tags = catalog.terms(catalog.index.languages[0].handle).of('tags');
    return [
      entries,
      [byId, byUrl, byAlias, byFile].map((lookup) => new Map(lookup)),
      problems,
      catalog.joined,
      catalog.listed,
      listing.entries,
      listing.byAuthor,
      listing.byPeriod,
      listing.byTerm('tags'),
      tags,
    ];
  };
  let shortCuts = 0;
  for (const [rank, [name, changed, key]] of edits.entries()) {
    stated[name] =
      key === 'all' ? changed : { ...stated[name], ...(key in changed && { [key]: changed[key] }) };
    folder.write(`${name}.md`, md(stated[name], `Text ${rank}`));
    const { catalog } = await site.view(SYSTEM);
    shortCuts += Number(catalog.index.patched !== undefined);
    const { index } = new ContentSource(folder.dir, { known: () => catalog.rows });
    expect(shown(catalog)).toEqual(shown(new Catalog(index, catalog.rows, Date.now(), site.code)));
  }
  expect(shortCuts).toBeGreaterThan(100);
});
