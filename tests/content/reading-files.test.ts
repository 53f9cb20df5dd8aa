import fs from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { ContentSource } from '@/lib/content/content-source';
import { BLOG, makeFolder, md } from '../support/folder';
import { indexOf } from '../support/site';

const CLEAN = '---\ntitle: Café “one”\ndate: 2024-03-01\ntags: [a, b]\nprotect: logged_in\n---\nBody é.\n';

function read(content, name = 'post.md') {
  const { entries, problems } = indexOf({ [name]: content });
  return { entry: entries[0], problems };
}

describe('the same entry as the clean file', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'byte-order mark': `\uFEFF${CLEAN}`,
      'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'UTF-16, big-endian': iconv.encode(CLEAN, 'utf-16be', { addBOM: true }),
      'UTF-16 with no mark': iconv.encode(CLEAN, 'utf-16le'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'UTF-8 with a byte of Windows-1252': Buffer.concat([
        Buffer.from(CLEAN.slice(0, -3)),
        Buffer.from('é.\n', 'latin1'),
      ]),
      'no-break spaces': CLEAN.replaceAll(': ', ':\u00a0'),
      'a zero-width space before a key': CLEAN.replace('protect', '\u200bprotect'),
      'tabs for indentation': CLEAN.replace(' [a, b]', '\n\t- a\n\t- b'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'blank lines': `\n \n${CLEAN.replace('---\n', '---\n\n').replace('\n---', '\n\n---')}`,
      'spaces after the fences': CLEAN.replaceAll('---', '---  '),
      'capital keys': CLEAN.replace(/^[a-z]/gm, (letter) => letter.toUpperCase()),
      'long front matter': CLEAN.replace('date:', `${'# a comment\n'.repeat(400)}date:`),
      'no opening fence': CLEAN.slice(4),
      TOML: '+++\ntitle = "Café “one”"\ndate = 2024-03-01\nprotect = "logged_in"\n[taxonomies]\ntags = ["a", "b"]\n+++\nBody é.\n',
      'TOML with protect below a table':
        '+++\ntitle = "Café “one”"\ndate = 2024-03-01\ntags = ["a", "b"]\n[extra]\nprotect = "logged_in"\n+++\nBody é.\n',
      JSON: '{\n\t"title": "Café “one”", "date": "2024-03-01", "x": "}",\n\t"tags": ["a", "b"], "protect": "logged_in"\n}\nBody é.\n',
    }),
  )('%s', (_, content) => {
    const { entry, problems } = read(content);
    expect(problems).toEqual([]);
    expect(entry).toMatchObject({
      title: 'Café “one”',
      url: '/blog/post',
      date: Date.UTC(2024, 2, 1),
      protection: { scheme: 'logged_in' },
    });
    expect([entry.terms.tags.map(({ slug }) => slug), entry.source.body.bytes.toString().trim()]).toEqual([
      ['a', 'b'],
      'Body é.',
    ]);
  });

  test.each(['post.MD', 'post.markdown'])('%s', (name) =>
    expect(read(CLEAN, name).entry.url).toBe('/blog/post'),
  );
});

test.each([
  ['```\n# not this\n```\n\n## The *real* one\n', 'The real one'],
  ['Underlined\n===\n', 'Underlined'],
  ['No heading.', 'post'],
  ['Note: this is prose.\n\nMore.', 'post'],
  [md('title: 1984'), '1984'],
  [md('title: null'), 'null'],
  [md('title: no'), 'no'],
  [md('title: 18:30'), '18:30'],
])('the title of %j is %s', (content, title) => expect(read(content).entry.title).toBe(title));

test('ids and slugs stay as typed', () => {
  expect(read(md('id: 12e3\nslug: 007')).entry).toMatchObject({ id: '12e3', url: '/blog/007' });
});

test.each([
  ['---js\n{ title: (() => { throw 1 })() }\n---\nx', 1, /never run/],
  ['---\nprotect: logged_in\ntitle: a\n\nBody', 1, /never closed/],
  [md('protect: logged_in\ntags: [a'), 3, /does not parse/],
  [md('title: Rust: a tour'), 2, /quotes/],
  [md('protect: logged_in\nProtect: none'), 3, /set twice/],
  [md('published: true\npublished: false'), 3, /set twice/],
  [md('_protect:\n  allow: { roles: a, roles: b }'), 3, /set twice/],
  [md('title: a\ndate: 03/04/2024'), 3, /day first or month first/],
  [md('date: 2024-02-31'), 2, /does not exist/],
  ['+++\ndate = 2024-02-31\n+++\nx', 2, /does not exist/],
  [iconv.encode(md('title: 春天的旅行'), 'gbk'), 2, /Save it as UTF-8/],
  [iconv.encode(md('title: Привет'), 'windows-1251'), 2, /Save it as UTF-8/],
  [md('\x1b[31mprotect: logged_in'), 2, /control character/],
  [md('draft: maybe'), 2, /true or false/],
  [md('published: later'), 2, /true, false or a date/],
  [md('id: [a]'), 2, /one line of text/],
  ['—\nprotect: logged_in\n—\nSecret', 2, /outside it/],
  ['<!-- hi -->\n---\ndraft: true\n---\nSecret', 3, /outside it/],
  [Buffer.from([0x89, 0x50, 0, 0, 0, 1, 2]), 1, /not a text file/],
])('%j is held back', (content, line, message) => {
  const { entries, problems } = indexOf({ 'bad.md': content, 'good.md': CLEAN });
  expect(entries.map(({ file }) => file)).toEqual(['good.md']);
  expect(problems).toEqual([
    { file: 'bad.md', line, severity: 'error', message: expect.stringMatching(message) },
  ]);
});

test('a file over the size limit is held back', () => {
  expect(read('x'.repeat(4 * 2 ** 20 + 1))).toMatchObject({
    entry: undefined,
    problems: [{ message: expect.stringMatching(/larger than 4 MB/) }],
  });
});

test('front matter over its own limit is held back, and long runs of blank lines within it are read', () => {
  expect(read(md(`a: ${'x'.repeat(1_000_001)}`)).problems[0].message).toMatch(/a million characters/);
  expect(read(md(`title: "a${' '.repeat(300_000)}b"${'\n'.repeat(300_000)}slug: s`)).entry.slug).toBe('s');
});

test('a file that takes too long to read is held back', () => {
  const folder = makeFolder({ 'slow.txt': 'x'.repeat(30_000), 'good.md': CLEAN });
  const endless = () => {
    for (;;);
  };
  const { entries, problems } = new ContentSource(folder.dir, { formats: new Map([['.txt', endless]]) })
    .index;
  expect([entries.length, problems[0].message]).toEqual([1, expect.stringMatching(/takes more than 3 s/)]);
});

test('of two ordinary keys the last wins, with a warning', () => {
  expect(read(md('title: a\ntitle: b'))).toMatchObject({
    entry: { title: 'b' },
    problems: [{ line: 3, severity: 'warning' }],
  });
});

test('a body that looks like front matter stays body', () => {
  const { entry } = read(md('protect: logged_in', '---\nprotect: none\n---'));
  expect([entry.protection.scheme, entry.source.body.bytes.toString()]).toEqual([
    'logged_in',
    '---\nprotect: none\n---\n',
  ]);
});

test.each([
  'published: no',
  'draft: "true"',
  'draft: yes',
  'published_at: null',
  'status: draft',
  'published: true\ndraft: true',
])('%j is a draft', (keys) => {
  expect(read(md(keys)).entry.publishKeys.published).toBe(false);
});

test.each([
  ['published: 2015-07-02 03:15:07', '2015-07-02T03:15:07Z'],
  ['published_at: 1695762720', '2023-09-26T21:12:00Z'],
  ['publishDate: 11 Oct 2023', '2023-10-11'],
  ['pubDate: July 4, 2025', '2025-07-04'],
  ['path: inside/2019/09/25/Welcome', '2019-09-25'],
])('%s gives the date', (keys, date) => expect(read(md(keys)).entry.date).toBe(Date.parse(date)));

test.each(['2023-10-08-slug.md', '2023-10-08_slug.md', '2023-10-08.slug.md', '2023-10-08-slug/index.md'])(
  '%s gives date and slug',
  (name) => {
    expect(read('Text', name).entry).toMatchObject({ slug: 'slug', date: Date.UTC(2023, 9, 8) });
  },
);

test.each([
  ['tags: a, b', { tags: ['a', 'b'] }],
  ['tags:\n  - a\n  - b\n  - A', { tags: ['a', 'b'] }],
  ['category: a', { categories: ['a'] }],
  ['tags:', {}],
])('%j gives its terms', (keys, expected) => {
  const terms = Object.entries(read(md(keys)).entry.terms).map(([taxonomy, labels]) => [
    taxonomy,
    labels.map(({ slug }) => slug),
  ]);
  expect(Object.fromEntries(terms)).toEqual({ tags: [], categories: [], ...expected });
});

test.each(['summary', 'excerpt', 'description'])('%s is the summary', (key) =>
  expect(read(md(`${key}: Short`)).entry.summary).toBe('Short'),
);
test.each(['author: Team', 'authors: [Team]', 'author: { name: Team }'])('%s is the author', (keys) => {
  expect(read(md(keys)).entry.authors).toEqual([{ slug: 'team', title: 'Team' }]);
});

test('settings map an unusual key', () => {
  expect(
    indexOf({ 'site.yaml': { keys: { newsTitle: 'title' } }, 'a.md': md('newstitle: Mapped') }).entries[0]
      .title,
  ).toBe('Mapped');
});

test('litter, ignored folders and links that lead out of the site are not entries', () => {
  const outside = makeFolder({ 'secret.md': CLEAN });
  const litter = [
    '.DS_Store',
    'post.md~',
    '.#post.md',
    'node_modules/x/a.md',
    '_site/a.md',
    'notes/a.md',
  ].map((name) => [name, CLEAN]);
  const folder = makeFolder({
    ...Object.fromEntries(litter),
    'README.md': '# Repo',
    'site.yaml': { ignore: 'notes' },
    'real.md': CLEAN,
  });
  fs.symlinkSync(outside.path('secret.md'), folder.path('link.md'));
  fs.symlinkSync(outside.dir, folder.path('linked'));
  fs.symlinkSync('loop.md', folder.path('loop.md'));
  const { entries, problems } = new ContentSource(folder.dir).index;
  expect([entries.map(({ file }) => file), problems]).toEqual([['real.md'], []]);
});

test('an _index.md hands its protection down, and hides its folder while it is broken', () => {
  const index = indexOf({
    'a/_index.md': md('protect: logged_in', ''),
    'a/one.md': 'x',
    'b/_index.md': '---\nprotect: [',
    'b/two.md': 'x',
  });
  expect(index.entries.map(({ file, protection }) => [file, protection.scheme])).toEqual([
    ['a/one.md', 'logged_in'],
  ]);
});

describe('in a structured site', () => {
  const entryOf = (name, content) =>
    indexOf({ ...BLOG, [`content/collections/blog/${name}`]: content }).entries[0];

  test.each([
    ['2024-01-02.a.md', 'id: x\ntitle: T\n\ncontent: Words'],
    ['2024-01-02.a.yaml', 'id: x\ntitle: T\ncontent: Words'],
    ['2024-01-02.a.json', '{ "id": "x", "title": "T", "content": "Words" }'],
    ['deep/2024-01-02.a.1.md', md('id: x\ntitle: T\nslug: other\ndate: 2001-01-01', 'Words')],
  ])('%s is an entry', (name, content) => {
    const entry = entryOf(name, content);
    expect(entry).toMatchObject({ id: 'x', title: 'T', url: '/blog/a', date: Date.UTC(2024, 0, 2) });
    expect(entry.source.body.bytes.toString().trim()).toBe('Words');
  });

  test('a content key beside a body is an error', () =>
    expect(entryOf('a.md', md('content: One', 'Two'))).toBeUndefined());

  test.each([
    'inject: [',
    'injcet: { protect: logged_in }',
    'inject: logged_in',
    'date_behavior: { future: privat }',
  ])('a collection with %j serves nothing', (line) => {
    const index = indexOf({
      'content/collections/c.yaml': `route: /c/{slug}\n${line}\n`,
      'content/collections/c/a.md': md('title: A'),
    });
    expect([index.entries, index.problems]).toMatchObject([
      [],
      [{ file: 'content/collections/c.yaml', severity: 'error' }],
    ]);
  });

  test('its content folder is refused as a site, which would drop injected protection', () => {
    expect(() => indexOf({ 'collections/c.yaml': 'route: /x', 'collections/c/a.md': 'x' })).toThrow(
      /Name the folder that holds "content"/,
    );
  });
});
