import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeFolder } from '../support/folder';
import { indexOf } from '../support/site';
import { addresses, destinations, fromRows, openProject, page } from './project';

const post = (title, keys = {}) => page(title, { date: '2020-03-04', ...keys });
const vitepressConfig = (source) =>
  indexOf({ '.vitepress/config.ts': source, '.vitepress/more.ts': 'export const more = ["x"]' });

test('settings in a script are read through constants, helpers and imports, and never run', () => {
  const witness = makeFolder().path('ran');
  const { generator } = vitepressConfig(`
    import fs from 'node:fs';
    import { more } from './more.js';
    fs.writeFileSync(${JSON.stringify(witness)}, '');
    const name: string = 'Pond';
    function links() { return [...more, 2] as const; }
    export default defineConfig({
      title: \`The \${name}\`, links: links(), url: process.env.URL ?? 'https://pond.example', when: Date.now(),
    } satisfies Config);`);
  expect(generator.config).toEqual({
    title: 'The Pond',
    links: ['x', 2],
    url: 'https://pond.example',
    when: null,
  });
  expect(fs.existsSync(witness)).toBe(false);
});

test('whatever JSON spells out is read as it is', () => {
  const leaf = fc.oneof(fc.string(), fc.nat(), fc.boolean());
  const map = (value) => fc.dictionary(fc.stringMatching(/^k[a-z-]{0,5}$/), value, { noNullPrototype: true });
  fc.assert(
    fc.property(map(fc.oneof(leaf, fc.array(leaf), map(leaf))), (value) => {
      expect(vitepressConfig(`module.exports = ${JSON.stringify(value)}`).generator.config).toEqual(value);
    }),
    { seed: 16, numRuns: 30 },
  );
});

test('values that refer to themselves or double at each step come to an end', () => {
  const doubling = Array.from({ length: 60 }, (_, at) => `const a${at + 1} = [...a${at}, ...a${at}];`).join(
    '',
  );
  const { settings } = vitepressConfig(
    `const a0 = [1], b = c, c = b; ${doubling} export default { title: 'Pond', b, a60 }`,
  );
  expect(settings.title).toBe('Pond');
});

test.each([
  'export default { srcExclude: privateFolders(process.env) }',
  "export default build({ srcExclude: ['a.md'] }, process.env)",
])('exclusions that only code could work out hold the site back: %s', (config) => {
  const { entries, problems } = indexOf({
    '.vitepress/config.js': config,
    'a.md': page('A'),
  });
  expect([entries, problems]).toMatchObject([
    [],
    [{ severity: 'error', message: expect.stringMatching(/srcExclude.*Write its value out/) }],
  ]);
});

test('Eleventy', () => {
  const settings = {
    '.eleventy.js': `module.exports = function (config) {
      config.ignores.add('src/scratch/**');
      return { dir: { input: 'src' } };
    };`,
    '.eleventyignore': 'src/old.md',
    '.gitignore': '*.local.md',
    'src/posts/posts.json':
      '{ "tags": "posts", "permalink": "/{{ page.date | date: \'%Y\' }}/{{ title | slugify }}/" }',
    'src/parts/parts.11tydata.js': 'export default { permalink: false }',
    'src/_data/site.json': '{ "title": "Pond" }',
  };
  const { files, expected } = fromRows(settings, [
    ['src/posts/a.md', post('Frogs & Toads', { tags: ['wet'] }), '/2020/frogs-and-toads'],
    ['src/posts/b.md', post('B', { permalink: false }), null],
    ['src/posts/c.md', '---js\nconst title = "C", draft = true;\n---\nText', null],
    ['src/about/about.md', '---js\n{ title: "About" }\n---\nText', '/about'],
    ['src/notes.md', page('Notes', { date: 'Last Modified', permalink: 'n/index.html' }), '/n'],
    ...[
      'src/parts/p.md',
      'src/scratch/s.md',
      'src/old.md',
      'src/a.local.md',
      'src/_includes/i.md',
      'plan.md',
    ].map((file) => [file, page('Kept back'), null]),
  ]);
  expect(addresses(files)).toEqual(expected);
  const { settings: read, byFile } = indexOf(files);
  expect([read.title, byFile.get('src/posts/a.md').terms.tags]).toEqual([
    'Pond',
    [{ slug: 'wet', title: 'wet' }],
  ]);
});

test('front matter that would have to be run holds its file back', () => {
  const { entries, problems } = indexOf({
    'eleventy.config.js': 'export default {}',
    'a.md': '---js\nconst title = "A", draft = Date.now() > 0;\n---\nText',
  });
  expect([entries, problems]).toMatchObject([
    [],
    [{ file: 'a.md', message: expect.stringMatching(/never run/) }],
  ]);
});

test('Astro', async () => {
  const settings = {
    'astro.config.mjs': "export default defineConfig({ redirects: { '/me': '/about' } })",
    'src/consts.ts': "export const SITE_TITLE = 'Pond';",
    'src/content.config.ts': `
      const blog = defineCollection({ loader: glob({ base: './src/data/blog', pattern: '**/[^_]*.md' }) });
      export const collections = { blog, people: defineCollection({}) };`,
    'src/pages/posts/[...slug].astro': "await getCollection('blog')",
  };
  const { files, expected } = fromRows(settings, [
    ['src/data/blog/Trips/First Day.md', page('A', { pubDate: '2020-01-01' }), '/posts/trips/first-day'],
    ['src/data/blog/b/index.md', post('B', { slug: 'bee' }), '/posts/bee'],
    ['src/data/blog/_c.md', post('C'), null],
    ['src/content/people/ann.md', page('Ann'), null],
    ['src/pages/about.mdx', page('About'), '/about'],
    ['src/pages/_notes.md', page('Notes'), null],
  ]);
  expect(addresses(files)).toEqual(expected);
  const project = await openProject(files);
  const old = { '/me': '/about', '/posts': '/blog', '/posts/2': '/blog', '/rss.xml': '/blog/feed.xml' };
  expect([project.site.index.settings.title, await destinations(project, old)]).toEqual(['Pond', old]);
});

test('a Next starter with Contentlayer', () => {
  const settings = {
    'contentlayer.config.ts': `
      const Blog = defineDocumentType(() => ({ filePathPattern: 'blog/**/*.mdx' }));
      const Authors = defineDocumentType(() => ({ filePathPattern: 'authors/**/*.mdx' }));
      export default makeSource({ contentDirPath: 'data', documentTypes: [Blog, Authors] });`,
  };
  const { files, expected } = fromRows(settings, [
    ['data/blog/nested/a.mdx', post('A'), '/blog/nested/a'],
    ['data/authors/default.mdx', page('Me'), '/about'],
    ['data/authors/guest.mdx', page('Guest'), null],
    ['data/notes.md', page('Notes'), null],
    ['faq/deploy.md', page('Deploy'), null],
  ]);
  expect(addresses(files)).toEqual(expected);
});

test('a Next starter with a folder of posts and a page that draws them', () => {
  const { files, expected } = fromRows({ 'next.config.js': '', 'src/app/(site)/posts/[slug]/page.tsx': '' }, [
    ['_posts/a.md', post('A'), '/posts/a'],
    ['src/app/(site)/uses/page.mdx', '# Uses', '/uses'],
    ['notes/b.md', page('B'), null],
  ]);
  expect(addresses(files)).toEqual(expected);
});

test('an app that was made for Looseleaf is no starter', () => {
  expect(
    indexOf({ 'next.config.ts': 'export default withLooseleaf({})', 'posts/a.md': post('A') }).generator,
  ).toBe(null);
});
