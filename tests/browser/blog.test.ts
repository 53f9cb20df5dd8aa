import { beforeAll, expect, test } from 'vitest';
import { serveFiles } from '../support/file-server';
import { makeFolder, md } from '../support/folder';
import { cli } from '../support/server';
import { accessibilityFaults, openPage } from './browser';
import { openPanel, serveDemo } from './panel';

let server;
beforeAll(async () => {
  server = await serveDemo();
});

test("a blog is searched from its sidebar, and a post's terms lead to as many posts as they say", async () => {
  const page = await openPage(server.origin);
  await page.goto('/blog');
  await page.getByRole('searchbox', { name: 'Search these posts' }).fill('folder');
  await page.keyboard.press('Enter');
  await page.waitForURL('/blog/search?q=folder');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.locator('.search-result a').first().click();
  const chip = page.locator('article footer a').first();
  const count = /\d+$/.exec(await chip.innerText())[0];
  await chip.click();
  await page
    .locator('main header')
    .getByText(new RegExp(`^${count} posts?$`))
    .waitFor();
});

test('a page with the password template unlocks the page that sent the visitor', async () => {
  const write = (name, ...parts) => server.folder.write(`content/collections/pages/${name}.md`, md(...parts));
  write('door', { title: 'Friends only', _template: 'password' }, 'The word is on your invitation.');
  write('party', { title: 'The party', _protect: { password: { allowed: ['pw'], form_url: '/door' } } });
  const page = await openPage(server.origin);
  await page.goto('/party');
  expect([await page.heading(), await accessibilityFaults(page)]).toEqual(['Friends only', []]);
  for (const password of ['wrong', 'pw']) {
    await page.enter({ Password: password });
    await page.go('button', 'Unlock');
  }
  expect(await page.heading()).toBe('The party');
});

test("an admin's search finds a member, and leads to them", async () => {
  const settings = `${server.folder.read('content/site.yaml')}search: { indexes: { people: { searchables: [members] } } }\n`;
  server.folder.write('content/site.yaml', settings);
  await Promise.all([server.member('zoe@example.com', '--name', 'Zoë Quist'), server.staff()]);
  const panel = await openPanel(server, 'admin');
  await panel.goto('/admin/search?search=quist');
  await panel.getByRole('link', { name: /Zoë Quist/ }).click();
  await panel.getByRole('heading', { name: 'Zoë Quist', exact: true }).waitFor();
  await panel.sees('zoe@example.com');
  expect(panel.faults).toEqual([]);
});

test("an export's search tells C++ from C#", async () => {
  const site = makeFolder({
    'plain.md': md('title: One', 'Written in C.'),
    'plus.md': md('title: Two', 'Written in C++ today.'),
    'sharp.md': md('title: Three', 'Written in C# today.'),
  });
  const out = makeFolder();
  await cli(['export', '--site', site.dir, '--out', out.dir]);
  const page = await openPage(await serveFiles(out.dir));
  for (const [query, title] of Object.entries({ 'C++': 'Two', 'C#': 'Three' })) {
    await page.goto(`/search/?q=${encodeURIComponent(query)}`);
    await expect.poll(() => page.locator('main article a').allInnerTexts()).toEqual([title]);
  }
});
