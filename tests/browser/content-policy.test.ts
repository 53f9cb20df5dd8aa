import { expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { openPage } from './browser';
import { serveDemo } from './panel';

// A site's own section is not sanitised, so it stands in for markup that an attacker got onto the page.
const INJECTING = `import { html } from 'looseleaf';
export default { sections: { planted: () => html\`<script>document.body.dataset.script = 'ran'</script><img src="/none.png" alt="" onerror="document.body.dataset.handler = 'ran'">\` } };`;

const hydration = (page) =>
  expect.poll(() => page.evaluate(() => Object.keys(document.body).join())).toContain('__reactFiber');

test("an injected inline script does not run, on a new page or a cached one, while Next's do", async () => {
  const server = await serve({
    'looseleaf.config.ts': INJECTING,
    'content/collections/blog.yaml': { route: '/blog/{slug}' },
    'content/collections/blog/a.md': md({ builder: [{ type: 'planted', heading: 'Planted' }] }),
  });
  const page = await openPage(server.origin);
  const visit = async () => {
    const response = await page.goto('/blog/a');
    await hydration(page);
    return [response.headers()['x-cache'], await page.evaluate('({ ...document.body.dataset })')];
  };
  expect([await visit(), await visit()]).toEqual([
    ['MISS', {}],
    ['HIT', {}],
  ]);
  server.folder.write('content/site.yaml', { security: { content_policy: "object-src 'none'" } });
  expect(await visit()).toEqual(['MISS', { script: 'ran', handler: 'ran' }]);
});

test("the demo site's pages hydrate with no error", async () => {
  const page = await openPage((await serveDemo()).origin);
  const faults = [];
  page.on('pageerror', (error) => faults.push(`${page.url()}: ${error.message}`));
  page.on('console', (line) => /Content.Security.Policy/i.test(line.text()) && faults.push(line.text()));
  await page.goto('/blog');
  const posts = await page
    .locator('main article h2 a, main article h3 a')
    .evaluateAll((links) => links.map(({ pathname }) => pathname));
  expect(posts.length).toBeGreaterThan(3);
  for (const address of [
    '/',
    '/contact',
    '/search?q=markdown',
    '/register',
    '/nothing',
    '/admin',
    ...posts,
  ]) {
    await page.goto(address);
    await hydration(page);
  }
  expect(faults).toEqual([]);
});
