import { beforeAll, expect, test } from 'vitest';
import { BROWSER, figuresOf } from '../support/figures';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { accessibilityFaults, openPage } from './browser';
import { openPanel } from './panel';

let server, admin;
beforeAll(async () => {
  const posts = ['full', 'minimal', 'second', 'third'].map((id) => [
    `${id}.md`,
    md({ id, title: `Post ${id}` }),
  ]);
  server = await serve({ ...Object.fromEntries(posts), 'site.yaml': { title: 'Counted' } });
  admin = await server.staff();
});

const viewsOf = async (id) => (await figuresOf(admin)).posts.find((post) => post.id === id)?.count;

test.each(['full', 'minimal'])(
  'with %s scripts, a page that a CDN sends is counted, and nothing is stored',
  async (scripts) => {
    server.folder.write('site.yaml', { theme: { scripts } });
    const address = `/blog/${scripts}`;
    const { text, headers } = await server.get(address);
    const page = await openPage(server.origin, { userAgent: BROWSER });
    const kept = Object.fromEntries(
      ['content-type', 'content-security-policy'].map((name) => [name, headers.get(name)]),
    );
    await page.route(address, (route) => route.fulfill({ body: text, headers: kept }));
    await page.goto(address, { referer: `http://www.${scripts}.example/a/private/path` });
    await expect.poll(() => viewsOf(scripts)).toBe(1);
    await page.reload();
    await expect.poll(() => viewsOf(scripts)).toBe(2);
    expect((await figuresOf(admin)).referrers).toContainEqual({ site: `${scripts}.example`, count: 1 });
    expect([await page.context().storageState(), page.strayRequests]).toEqual([
      { cookies: [], origins: [] },
      [],
    ]);
  },
);

test("each page that Next's router shows is counted once, and none that it only fetches", async () => {
  server.folder.write('site.yaml', { theme: { scripts: 'full' } });
  const page = await openPage(server.origin, { userAgent: BROWSER });
  await page.goto('/blog/second');
  await page.waitForFunction('window.next?.router');
  await expect.poll(() => viewsOf('second')).toBe(1);
  await page.evaluate(
    `window.stayed = true; next.router.prefetch('/blog/full'); next.router.push('/blog/third')`,
  );
  await expect.poll(() => viewsOf('third')).toBe(1);
  await page.goBack();
  await expect.poll(() => viewsOf('second')).toBe(2);
  expect([await page.evaluate('window.stayed'), await viewsOf('third'), await viewsOf('full')]).toEqual([
    true,
    1,
    2,
  ]);
});

test("the dashboard's chart can be read with the keyboard", async () => {
  const panel = await openPanel(server, 'admin');
  const chart = panel.getByRole('slider', { name: 'Chart of views' });
  await chart.press('End');
  expect(await chart.getAttribute('aria-valuetext')).toMatch(/: 7$/);
  await chart.press('ArrowLeft');
  expect(await chart.getAttribute('aria-valuetext')).toMatch(/: 0$/);
  await panel.sees('minimal.example');
  expect(await accessibilityFaults(panel)).toEqual([]);
  await panel.push('12 months');
  await panel.getByRole('button', { name: /^Readers/ }).click();
  await expect
    .poll(() => panel.getByRole('slider', { name: 'Chart of readers' }).getAttribute('aria-valuemax'))
    .toBe('11');
  expect(panel.faults).toEqual([]);
});
