import { expect, test } from 'vitest';
import { serveFiles } from '../support/file-server';
import { makeFolder, md } from '../support/folder';
import { cli } from '../support/server';
import { openPage } from './browser';

test('an exported site is searched with no server, across all its shards', async () => {
  const posts = Array.from({ length: 120 }, (_, number) => [
    `p${number}.md`,
    md(
      { title: `Post ${number}`, date: '2024-01-01' },
      number < 12 ? 'A heron `<img src=x>`.' : 'Other words.',
    ),
  ]);
  const [site, out] = [makeFolder(Object.fromEntries(posts)), makeFolder()];
  await cli(['export', '--site', site.dir, '--out', out.dir]);
  expect(JSON.parse(out.read('pagefind/shards.json'))).toHaveLength(2);
  const page = await openPage(await serveFiles(out.dir));
  await page.goto('/', { waitUntil: 'networkidle' });
  await page.keyboard.type('/heron');
  await page.getByRole('option').first().waitFor();
  await page.keyboard.press('Enter');
  await expect.poll(() => page.locator('main article mark').count()).toBe(12);
  expect([
    await page.locator('main img').count(),
    await page.locator('main article p').first().innerText(),
  ]).toEqual([0, expect.stringContaining('<img src=x>')]);
  await page.locator('main article a').first().click();
  await page.waitForURL(/\/blog\/p\d+\/$/);
});
