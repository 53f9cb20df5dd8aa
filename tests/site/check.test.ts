import { expect, test } from 'vitest';
import { BLOG, md } from '../support/folder';
import { check } from '../support/site';

test('one pass finds every kind of problem, each with its line', async () => {
  const body =
    '[a](/blog/god) [ok](/blog/good) [list](/blog)\n\n![](lost.png)\n\n[b](gone.md)\n\n<script>x</script>\n\n{{ a }} {% b %}';
  const { entries, problems } = await check({
    'good.md': md('id: good\ntitle: Good\ndate: 2024-01-02'),
    'messy.md': md('id: messy\ntitel: Oops\nprotect: loged_in', body),
    'broken.md': '---\ntitle: [\n---',
  });
  expect(entries[0]).toEqual({
    id: 'good',
    collection: 'blog',
    file: 'good.md',
    url: '/blog/good',
    title: 'Good',
    date: '2024-01-02T00:00:00.000Z',
    status: 'published',
  });
  expect(entries.map(({ file }) => file)).toEqual(['good.md', 'messy.md']);
  expect(
    problems.map(({ file, line, severity, message }) => `${file}:${line} ${severity} ${message}`),
  ).toEqual(
    [
      /^broken.md:2 error/,
      /^messy.md:3 warning "titel".*Did you mean "title"/,
      /^messy.md:4 error .*Did you mean "logged_in".*everyone is refused/,
      /^messy.md:6 warning .*\/blog\/god.*Did you mean "\/blog\/good"/,
      /^messy.md:8 warning .*lost.png is missing/,
      /^messy.md:10 warning .*gone.md names no entry/,
      /^messy.md:12 warning Removed from the HTML: <script>/,
      /^messy.md:14 warning 2 template tags/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a value that breaks its blueprint is a warning', async () => {
  const { problems } = await check({
    ...BLOG,
    'resources/blueprints/collections/blog/post.yaml': {
      fields: [
        { handle: 'sku', field: { validate: 'required|unique' } },
        { handle: 'content', field: { type: 'markdown', required: true } },
      ],
    },
    'content/collections/blog/a.md': md('sku: 1'),
    'content/collections/blog/b.md': md('sku: 1'),
    'content/collections/blog/c.md': md('title: C'),
  });
  expect(problems.map(({ severity, message }) => `${severity} ${message}`)).toEqual(
    [/warning.*unique/, /warning.*unique/, /warning.*"sku" is required/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

test('an add-on that throws is reported, and a rule that is wrong never shows a password', async () => {
  const { problems } = await check({
    'looseleaf.config.ts': `export default { addons: { 'karma:points': (): number => { throw new Error('service down') } } }`,
    'a.md': md({ _protect: { allow: { _addon: { method: 'karma:points', comparison: '>', value: 1 } } } }),
    'b.md': md({ _protect: { password: 'hunter2' } }),
    'c.md': md({ _protect: { hunter2: null } }),
  });
  expect(problems).toMatchObject([
    { file: 'a.md', message: expect.stringContaining('service down') },
    { file: 'b.md', severity: 'error' },
    { file: 'c.md', severity: 'error' },
  ]);
  expect(JSON.stringify(problems)).not.toContain('hunter2');
});

test('a site can add a format', async () => {
  const { entries } = await check({
    'looseleaf.config.ts': `import { defineConfig } from 'looseleaf';
      export default defineConfig({ formats: { '.txt': (text) => ({ data: { Title: text.split('\\n')[0] }, body: text }) } });`,
    'note.txt': 'First line\nSecond',
  });
  expect(entries).toMatchObject([{ url: '/blog/note', title: 'First line' }]);
});
