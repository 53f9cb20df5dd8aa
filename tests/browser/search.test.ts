import { beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, openPage } from './browser';
import { openPanel, serveDemo } from './panel';

let server;
beforeAll(async () => {
  server = await serveDemo();
});

test('the keyboard alone searches as it types, and goes to a result', async () => {
  const page = await openPage(server.origin);
  await page.goto('/', { waitUntil: 'networkidle' });
  await page.keyboard.type('/picturse that');
  await page.getByRole('option', { name: /^Pictures that fit/ }).waitFor();
  await page.keyboard.press('ArrowDown');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await page.waitForURL('/blog/pictures');
});

test('with no JavaScript the same link leads to a search page', async () => {
  const page = await openPage(server.origin, { javaScriptEnabled: false });
  await page.goto('/');
  await page.go('link', 'Search', page.locator('header'));
  await page.getByRole('searchbox').fill('footnote');
  await page.go('button', 'Search');
  expect(await page.locator('article mark').first().innerText()).toMatch(/^footnote/);
});

test('an editor builds a listing with a preview, and it is stored as readable YAML', async () => {
  await server.staff('editor');
  const page = await openPanel(server, 'editor');
  await page.goto('/admin/entry?id=colophon');
  await page.push('Add to Sections');
  await page.push('Listing');
  await page.getByLabel('List from').selectOption('blog');
  await page.push('Add a condition');
  await page.getByLabel('Field', { exact: true }).selectOption('taxonomy:tags');
  await page.getByLabel('Value', { exact: true }).fill('markdown');
  await page.getByLabel('At most').fill('1');
  await page.sees('1 entry matches');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.push('Publish');
  await page.push('Publish', page.dialog);
  await expect
    .poll(() => server.folder.read('content/collections/pages/colophon.md').toString())
    .toMatch(
      /collection: blog\n +conditions:\n +- field: taxonomy:tags\n +operator: contains\n +value: markdown\n +limit: 1/,
    );
  expect((await server.get('/about/colophon')).all('main article article')).toHaveLength(1);
});
