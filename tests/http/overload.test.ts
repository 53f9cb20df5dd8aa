import { expect, test } from 'vitest';
import { makeFolder, md } from '../support/folder';
import { serve } from '../support/server';

test('past the queue of pages that wait for their text, the answer is 503, and cached pages are still served', async () => {
  const signals = makeFolder();
  const server = await serve({
    'looseleaf.config.ts': `import fs from 'node:fs';
      const stall = () => (tree) => {
        while (JSON.stringify(tree).includes('Slow') && !fs.existsSync(${JSON.stringify(signals.path('go'))}))
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      };
      export default { markdown: { remark: [stall] } };`,
    'site.yaml': { theme: { scripts: 'minimal' }, markdown: { render_seconds: 120 } },
    'quick.md': md({ title: 'Quick' }),
    'slow.md': md({ title: 'Waits', summary: 'Soon' }, 'Slow'),
  });
  await server.get('/blog/quick');
  // With a cookie, since guests who ask for one page share one rendering.
  const answers = Array.from({ length: 310 }, () =>
    server.get('/blog/slow', { cookie: 'looseleaf.passwords=x' }),
  );
  const refused = await Promise.race(answers);
  expect([refused.status, refused.headers.get('retry-after'), refused.headers.get('cache-control')]).toEqual([
    503,
    '5',
    'private, no-store',
  ]);
  expect(refused.text).toContain('The server is busy');
  expect((await server.get('/blog/quick')).status).toBe(200);
  signals.write('go', '');
  expect((await Promise.all(answers)).filter(({ status }) => status === 200).length).toBeGreaterThanOrEqual(
    300,
  );
  expect(server.log().match(/Too many pages to render/g)).toHaveLength(1);
});
