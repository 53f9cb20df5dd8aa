import spec from 'commonmark-spec';
import { expect, onTestFinished, test } from 'vitest';
import { renderText } from '@/lib/content/markdown/render-text';
import { WorkerPool } from '@/lib/content/markdown/worker-pool';

const options = { syntax: 'markdown', sanitize: true, iframeHosts: [], lineBreaks: false, title: null };

function openPool(use) {
  const pool = new WorkerPool(null, use);
  onTestFinished(() => pool.close());
  return (text, seconds = 30) => pool.run({ text, options }, seconds);
}

test('the bundled worker renders what the source does, and each reply finds its text', async () => {
  const render = openPool('bulk');
  const texts = spec.tests.map(({ markdown }) => markdown);
  expect(await Promise.all(texts.map((text) => render(text)))).toEqual(
    texts.map((text) => ({ ok: true, rendered: renderText(text, options) })),
  );
});

test('texts that wait behind one that is stopped are still rendered', async () => {
  const render = openPool('bulk');
  await render('Ready');
  const results = await Promise.all([
    render(`${'*a '.repeat(20_000)}${'b* '.repeat(20_000)}`, 0.2),
    render('One'),
    render('Two'),
  ]);
  expect(results).toMatchObject([
    { ok: false, reason: 'it takes more than 0.2 s' },
    { rendered: { opening: 'One' } },
    { rendered: { opening: 'Two' } },
  ]);
});

test('a text is not blamed for time that the main thread was busy', async () => {
  const render = openPool('serving');
  await render('Ready');
  await new Promise((resolve) => setImmediate(resolve));
  const result = render('Quick', 0.1);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  expect(await result).toMatchObject({ ok: true });
});
