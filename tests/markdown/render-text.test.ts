import fc from 'fast-check';
import { parse } from 'node-html-parser';
import { expect, test } from 'vitest';
import { openingSource } from '@/lib/content/markdown/excerpt';
import { renderText } from '@/lib/content/markdown/render-text';

const OPTIONS = {
  syntax: 'markdown',
  sanitize: true,
  iframeHosts: ['www.youtube.com'],
  lineBreaks: false,
  title: null,
};
const render = (text, options) => renderText(text, { ...OPTIONS, ...options });
const html = (text, options) =>
  render(text, options)
    .parts.map((part) => (part.address ? ` ${part.attribute}="${part.address}"` : part))
    .join('');

test.each([
  ['|a|\n|-:|\n|b|', 'td[align=right]', 'b'],
  ['- [x] done', 'li:has(input[checked][disabled])', 'done'],
  ['a[^1]\n\n[^1]: note', '.footnotes li#user-content-fn-1', 'note ↩'],
  ['## Hi there\n\n## Hi there', 'h2#hi-there-1:has(a[href="#hi-there-1"])', 'Hi there'],
  ['## Comments', 'h2#comments-1', 'Comments'],
  [':::note\nbody\n:::', '.callout-note .callout-title', 'Note'],
  [':::tip[Own *title*]\nbody\n:::', '.callout-tip .callout-title em', 'title'],
  ['::: warning Spaced title\nbody\n:::', '.callout-warning .callout-title', 'Spaced title'],
  ['> [!CAUTION]\n> body', '.callout-caution p:last-child', 'body'],
  ['> [!NOTE]\n> **bold** start', '.callout-note p:last-child', 'bold start'],
  ['```md\n::: tip Kept\n```', 'code', '::: tip Kept'],
  ['std::mem at 9:am :wave', 'p', 'std::mem at 9:am :wave'],
  ['## Title {#own .wide}', 'h2#own.wide', 'Title'],
  ['Text\n{: .lead}', 'p.lead', 'Text'],
  ['{.lead}\nText', 'p.lead', 'Text'],
  ['[go](https://example.com){.button} on', 'a.button', 'go'],
  ['A set {a, b} and \\{.not}', 'p', 'A set {a, b} and {.not}'],
  ['```rust,ignore\nfn a() {}\n```', 'code.language-rust .hljs-keyword', 'fn'],
  ['```nonsense\n<b>\n```', 'code', '<b>'],
  ['Term\n: Meaning', 'dd', 'Meaning'],
  ['{{ 7 | times: 6 }} {% raw %}', 'p', '{{ 7 | times: 6 }} {% raw %}'],
])('%j', (text, selector, expected) => {
  expect(parse(html(text), { blockTextElements: {} }).querySelector(selector)?.text.trim()).toBe(expected);
});

test('single newlines are breaks only when asked', () => {
  expect([html('a\nb'), html('a\nb', { lineBreaks: true })]).toEqual(['<p>a\nb</p>', '<p>a<br>\nb</p>']);
});

test('an opening heading that repeats the title is dropped', () => {
  expect(html('# Title\n\nText', { title: 'Title' })).toBe('<p>Text</p>');
});

test('what is unsafe is removed and reported with its line, unless that is turned off', () => {
  const text =
    'a\n\n<script>x()</script>\n\n<img src="https://example.com/a.png" onerror="x()">\n\n<iframe src="https://other.example/"></iframe><iframe src="https://www.youtube.com/embed/1"></iframe>';
  expect(html(text)).not.toMatch(/script|onerror|other\.example/);
  expect(html(text)).toContain('<iframe src="https://www.youtube.com/embed/1"');
  expect(render(text).removed.sort((a, b) => a.line - b.line)).toEqual([
    { what: '<script>', line: 3 },
    { what: 'onerror=', line: 5 },
    { what: '<iframe> from other.example', line: 7 },
  ]);
  expect(html(text, { sanitize: false })).toContain('<script>x()</script>');
});

test('nothing is reported for plain Markdown', () => {
  expect(
    render('|a|\n|:-|\n|b|\n\n- [ ] a[^1]\n\n[^1]: b\n\n:::note\n![a](b.png "c")\n:::\n\n3. x').removed,
  ).toEqual([]);
});

test('no mixture of markup yields anything that runs', () => {
  const pieces = [
    '<script>',
    '</script>',
    '<a href="',
    'javascript:x',
    '">',
    '<img src=x ',
    'onerror=x',
    '>',
    '<svg>',
    '<iframe src="',
    'data:text/html,x',
    '[a](',
    ')',
    '{style=a}',
    '\n\n',
    '<form>',
    '<!--',
    '-->',
    '<noscript>',
    '`',
    '"',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => {
      for (const element of parse(html(parts.join(''))).querySelectorAll('*')) {
        expect(element.tagName).not.toMatch(/^(SCRIPT|SVG|IFRAME|FORM)$/);
        expect(Object.keys(element.attributes).join(' ')).not.toMatch(/\bon|style/);
        expect(element.getAttribute('href') ?? '').not.toMatch(/^(javascript|data):/);
      }
    }),
    { numRuns: 500 },
  );
});

test('template tags are counted outside code only', () => {
  expect(
    render('{{ a }} `{{ b }}`\n\n```\n{% c %}\n```\n\n{% d %}').templateTags.map(({ line }) => line),
  ).toEqual([1, 7]);
});

test('words are counted in scripts with and without spaces', () => {
  expect([render('one, two - three').words, render('春の旅です。').words]).toEqual([3, 3]);
});

test('an excerpt ends at the marker, and resolves links that are defined below it', () => {
  const { text, isChosen } = openingSource({
    bytes: Buffer.from(
      'See [this][ref].[^1]\n\n<!--more-->\n\nLater.\n\n[ref]: https://example.com\n[^1]: x',
    ),
  });
  expect([render(text.read()).opening, isChosen]).toEqual(['See this.', true]);
});
