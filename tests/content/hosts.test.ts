import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { readEnvironment } from '@/lib/config/environment';
import { FolderWatcher } from '@/lib/content/files/folder-watcher';
import { checkSite } from '@/lib/site/check/check-site';
import { ContentSource } from '@/lib/content/content-source';
import { onCleanup } from '../support/cleanup';
import { BLOG, makeFolder, md } from '../support/folder';
import { indexOf } from '../support/site';

test("on Vercel an undated post does not take its file's time", () => {
  const folder = makeFolder({
    ...BLOG,
    'content/collections/blog/stated.md': md('date: 2024-05-06'),
    'content/collections/blog/undated.md': md('title: Undated'),
  });
  fs.utimesSync(folder.path('content/collections/blog/undated.md'), 1_540_000_000, 1_540_000_000);
  const years = () =>
    new ContentSource(folder.dir).index.entries.map(({ date }) => date && new Date(date).getUTCFullYear());
  expect(years()).toEqual([2024, 2018]);
  vi.stubEnv('VERCEL', '1');
  onCleanup(() => vi.unstubAllEnvs());
  expect(years()).toEqual([2024, null]);
});

test('on Windows one watcher covers the site, and its paths get forward slashes', async () => {
  const platform = Object.getOwnPropertyDescriptor(process, 'platform');
  const watch = vi.spyOn(fs, 'watch').mockImplementation(() => ({ on() {}, close() {} }));
  onCleanup(() => watch.mockRestore());
  Object.defineProperty(process, 'platform', { value: 'win32' });
  const watcher = new FolderWatcher();
  Object.defineProperty(process, 'platform', platform);

  ['', 'posts', 'posts/2024'].forEach((folder, inode) => watcher.watch(`C:/site/${folder}`, folder, inode));
  expect(watch.mock.calls).toEqual([
    ['C:/site/', { persistent: false, recursive: true }, expect.any(Function)],
  ]);
  const notify = watch.mock.calls[0][2];
  notify('rename', 'posts\\2024');
  expect([...(await watcher.takeChanges())]).toEqual(['posts/2024']);
  // Too many events at once arrive as one with no name.
  notify('change', null);
  expect([...(await watcher.takeChanges())]).toEqual(['']);
});

test('check names each link that is not followed', async () => {
  const [elsewhere, folder] = [makeFolder({ 'a.md': '# A' }), makeFolder({ 'real.md': '# Real' })];
  fs.symlinkSync(elsewhere.dir, folder.path('posts'));
  fs.symlinkSync(elsewhere.path('gone.md'), folder.path('broken.md'));
  fs.symlinkSync('real.md', folder.path('twin.md'));
  const { problems } = await checkSite(readEnvironment(folder.dir, {}));
  expect(
    problems.filter(({ message }) => /link is not followed/.test(message)).map(({ file }) => file),
  ).toEqual(['broken.md', 'posts']);
});

test("the program's own folders are posts only where there is no program", () => {
  const files = { 'content/a.md': '# A', 'docs/b.md': '# B', 'app/c.md': '# C' };
  const entries = (more) => indexOf({ ...files, ...more }).entries.map(({ file }) => file);
  expect([
    entries({}),
    entries({ 'lib/cli/run-cli.ts': '' }),
    entries({ 'package.json': '{ "dependencies": { "next": "*", "looseleaf": "*" } }' }),
  ]).toEqual([['app/c.md', 'content/a.md', 'docs/b.md'], ['content/a.md'], ['content/a.md', 'docs/b.md']]);
});
