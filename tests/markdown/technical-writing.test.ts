import { expect, test } from 'vitest';
import { bodyOf, check, openSite } from '../support/site';
import { dom, page, render, texts } from './support';

test.each([
  ['$a_1$ and $b_2$', 'p msub', ['a1', 'b2']],
  ['$$a_1$$', '.maths math[display=block] msub', ['a1']],
  ['so $$a_1$$ here', 'math:not([display]) msub', ['a1']],
  ['$$\na\n- b\n$$\n\nAfter', 'div.maths, p', ['a−b', 'After']],
  ['$$\\begin{matrix}\na \\\\ b\n\\end{matrix}$$\n\n# After', 'mtr, h1', ['a', 'b', 'After']],
  ['> $$\n> x\n> $$', 'blockquote .maths', ['x']],
  ['- item\n\n  $$\n  x\n  $$', 'li .maths', ['x']],
  ['```math\nx^2\n```', '.maths msup', ['x2']],
  ['$`x`$ and $\\{y\\}$', 'math', ['x', '{y}']],
  ['the $n$th H$_2$O', 'math', ['n', '2']],
  ['$\\gdef\\one{1}$ $\\one$', 'mn', ['1']],
  ['It costs $5, and $x$ is *free*', 'math, em', ['x', 'free']],
])('maths: %j', async (text, selector, expected) => {
  expect(texts(await page(text), selector)).toEqual(expected);
});

test.each([
  '$5 or $10',
  '$5-$10, $5/$10',
  'US$5 or 5$ each',
  '$HOME/$USER and $a.$b and ${a}${b}',
  '$$ is cheap, $$$ is not',
  '$$\n\nNothing closes it',
  '$ a $',
])('no maths: %j', async (text) => {
  const drawn = await page(`${text}\n\n$z$`);
  expect(texts(drawn, 'math')).toEqual(['z']);
  expect(texts(drawn, 'p').slice(0, -1).join('\n\n')).toBe(text);
});

test('dollars in code, escaped, or with maths switched off stay', async () => {
  expect(texts(await page('$5 for `$x` or `$y$` and \\$z\\$'), 'p')).toEqual(['$5 for $x or $y$ and $z$']);
  expect(texts(await page('$x$', { maths: false }), 'p')).toEqual(['$x$']);
});

test('a formula brings in no link, image or markup', async () => {
  const drawn = await page(
    '$\\href{javascript:x}{y}$ $\\includegraphics{a.png}$ $\\text{<img src=x onerror=y>}$ <math><mi>a</mi></math>',
  );
  expect(drawn.querySelectorAll('[href], img')).toEqual([]);
  expect(texts(drawn, 'math')).toHaveLength(1);
});

test('a formula with a fault is shown as typed, and check gives its line', async () => {
  expect(texts(await page('$\\nope{a}$'), 'code')).toEqual(['\\nope{a}']);
  expect(JSON.stringify(await check({ 'a.md': '# A\n\n$\\nope{a}$' }))).toMatch(/"line":3.*\\nope/);
});

test.each([
  ['js title="a b.js" {1,3}', ['a b.js'], ['one', 'three']],
  ['js:src/a.js {2-3}', ['src/a.js'], ['two', 'three']],
  ['js{2} [a.js]', ['a.js'], ['two']],
  ['js,hl_lines=1 3,name=a.js', ['a.js'], ['one', 'three']],
  ['js {hl_lines=[1,"3-9"]}', [], ['one', 'three']],
  ['{ .js hl_lines="2" title="{1}" }', ['{1}'], ['two']],
  ['js:line-numbers', [], []],
  ['js {1-99999999999}', [], ['one', 'two', 'three']],
])('the fence %s', async (info, title, marked) => {
  const drawn = await page(`<br>\n\n\`\`\`${info}\none\ntwo\nthree\n\`\`\``);
  expect([texts(drawn, 'figcaption'), texts(drawn, 'mark')]).toEqual([title, marked]);
  expect(drawn.querySelector('code.language-js').text).toBe('one\ntwo\nthree\n');
});

test('lines are numbered, and a token that spans them keeps its colour', async () => {
  const drawn = await page('```js linenums="7"\n/* a\n\nb */\n```');
  expect(drawn.querySelectorAll('.line').map((line) => line.getAttribute('data-line'))).toEqual([
    '7',
    '8',
    '9',
  ]);
  expect(texts(drawn, '.line > .hljs-comment')).toEqual(['/* a', '', 'b */']);
});

test.each([
  ['Dockerfile', 'FROM a', 'FROM'],
  ['ps1', 'if ($a) {}', 'if'],
  ['elixir', 'defmodule A', 'defmodule'],
  ['F#', 'let a = 1', 'let'],
])('%s is coloured', async (language, code, keyword) => {
  expect(texts(await page(`\`\`\`${language}\n${code}\n\`\`\``), '.hljs-keyword')).toEqual([keyword]);
});

test('a diagram keeps its source, for a reader with no script', async () => {
  expect(texts(await page('```mermaid\ngraph TD; a-->b\n```'), 'pre.mermaid')).toEqual(['graph TD; a-->b']);
});

test.each([
  ['**注意：**明天', 'strong', ['注意：']],
  ['见 https://example.com/a。然后**好**', 'a, strong', ['https://example.com/a', '好']],
  ['访问https://example.com获取', 'a', ['https://example.com']],
  ['（https://example.com/wiki/日本）です', 'a', ['https://example.com/wiki/日本']],
  ['日本 www.example.com、次', 'a', ['www.example.com']],
])('CJK: %s', async (text, selector, expected) => {
  expect(texts(await page(text), selector)).toEqual(expected);
});

test('an unsafe address is reported in a text with no HTML', async () => {
  expect((await render('[a](javascript:x)')).removed).toEqual([{ what: 'href=', line: 1 }]);
});

test('emoji codes and smart quotes wait for their settings', async () => {
  const post = '# A\n\n:smile: "so" -- `"a" :smile:` https://example.com/a--b';
  const shown = async (settings) => {
    const { page: open } = await openSite({ 'a.md': post, 'site.yaml': `markdown: { ${settings} }` });
    return dom(bodyOf((await open('/blog/a')).entry)).text;
  };
  expect(await shown('')).toBe(':smile: "so" -- "a" :smile: https://example.com/a--b');
  expect(await shown('emoji: true, smart_quotes: true')).toBe(
    '😄 “so” – "a" :smile: https://example.com/a--b',
  );
});

test("a picture's sources are served as its image is", async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
  const { page: open } = await openSite({
    'a/index.md':
      '# A\n\n<picture><source srcset="dark.svg 1x,https://example.com/b.png 2x"><img src="light.svg"></picture>',
    'a/dark.svg': svg,
    'a/light.svg': svg,
  });
  const drawn = dom(bodyOf((await open('/blog/a')).entry));
  const dark = drawn.querySelector('img').getAttribute('src').replace('light', 'dark');
  expect(drawn.querySelector('source').getAttribute('srcset')).toBe(
    `${dark} 1x, https://example.com/b.png 2x`,
  );
});
