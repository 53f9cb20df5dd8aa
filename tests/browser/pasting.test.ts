import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { serve } from '../support/server';
import { bodyOf, paste } from './editor';
import { openPanel } from './panel';

let server, editor, page;
beforeAll(async () => {
  server = await serve({ 'a.md': md({ id: 'a', title: 'A' }, 'Old.') });
  editor = await server.staff('editor');
  page = await openPanel(server, 'editor');
  await page.goto('/admin/entry?id=a');
});

const told = async () => (await page.getByText(/^Left out of the paste/).allInnerTexts()).join(' ');

async function clear() {
  for (const dismiss of await page.getByRole('button', { name: 'Dismiss' }).all()) await dismiss.click();
  await bodyOf(page).evaluate(
    ({ editor: text }) => void text.chain().setContent('<p></p>').focus().unsetAllMarks().run(),
  );
  await page.locator('.rich-text:focus').waitFor();
}

/** What the editor would save, which it keeps in the browser. */
const markdown = () =>
  page.evaluate(() => {
    const [, copy] = Object.entries(localStorage).find(([key]) => key.startsWith('looseleaf.unsaved'));
    return JSON.parse(copy).values.content?.trim() ?? '';
  });

const WORD_ITEM = (level, sign, text) =>
  `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='mso-list:Ignore'>${sign}<span>&nbsp; </span></span><![endif]>${text}</p>\n`;

test.each([
  [
    '<table><tr><td colspan=3>T</td></tr><tr><td rowspan=2>a</td><td>b</td><td>c</td></tr><tr><td>d</td><td>e</td></tr></table>',
    '| T |   |   |\n| - | - | - |\n| a | b | c |\n|   | d | e |',
  ],
  ['<p>5 * 3 * 2 and __init__</p>', '5 \\* 3 \\* 2 and \\_\\_init\\_\\_'],
  ['<p>10<sup>2</sup> H<span style="vertical-align:sub">2</span>O</p>', '10<sup>2</sup> H<sub>2</sub>O'],
  ['<iframe src="https://www.youtube.com/embed/a_b?si=x"></iframe>', 'https://www.youtube.com/watch?v=a_b'],
  [
    WORD_ITEM(1, '·', 'One') + WORD_ITEM(2, '1.', 'Within') + WORD_ITEM(1, '·', 'Two'),
    '- One\n  1. Within\n- Two',
  ],
  ['<p>·&nbsp;&nbsp; One</p><p>·&nbsp;&nbsp; Two</p>', '- One\n- Two'],
  [
    '<figure><img src="https://a.test/a.png" alt="A"><figcaption>At <b>dawn</b></figcaption></figure>',
    '![A](https://a.test/a.png "At dawn")',
  ],
  [
    '<p>So <math><semantics><mi>a</mi><annotation encoding="application/x-tex">a_1</annotation></semantics></math>.</p>',
    'So $a_1$.',
  ],
])('pasted %j is stored as %j', async (html, expected) => {
  await clear();
  await paste(page, { 'text/html': html, 'text/plain': 'x' });
  expect([await markdown(), await told()]).toEqual([expected, '']);
});

test.each([
  ['## Title\n\n- **a**\n- [b](https://b.test)', '## Title\n\n- **a**\n- [b](https://b.test)'],
  ['5 * 3 * 2 and __init__', '5 \\* 3 \\* 2 and \\_\\_init\\_\\_'],
  ['https://youtu.be/abc', 'https://youtu.be/abc'],
])('the plain text %j is stored as %j', async (text, expected) => {
  await clear();
  await paste(page, { 'text/plain': text });
  expect(await markdown()).toBe(expected);
});

test('typed signs make marks only where Markdown would', async () => {
  await clear();
  await page.keyboard.type('5 * 3 * 2, __init__, *a* **b** $5 or $6, $c^2$.');
  expect(await markdown()).toBe('5 \\* 3 \\* 2, \\_\\_init\\_\\_, *a* **b** $5 or $6, $c^2$.');
});

test('a picture that is spelt out is uploaded, and one on the disk is named', async () => {
  await clear();
  const data = `data:image/png;base64,${(await image(40, 30)).toString('base64')}`;
  await paste(page, {
    'text/html': `<p>Text</p><p><img src="${data}" alt="Kept"></p><p><img src="file:///C:/a.png" alt="Lost"></p>`,
    'text/plain': 'Text',
  });
  await expect.poll(markdown).toBe('Text\n\n![Kept](pasted.png)');
  expect([await told(), server.folder.read('a/pasted.png').length > 0]).toEqual([
    expect.stringContaining('a picture that is only on your computer ("Lost")'),
    true,
  ]);
});

const SIGNS = [
  '',
  '* ',
  '_',
  '`',
  '| ',
  '&lt;',
  '&lt;!--',
  '[',
  ']: ',
  '# ',
  '$',
  '{.',
  '}',
  ':::',
  '\\',
  '1. ',
];
const INLINE = 'b i s u sup sub code mark span small label button a'.split(' ');
const BLOCK = 'p h1 h3 div blockquote pre section details summary dt dd figure figcaption center'.split(' ');
const ODD = [
  ...['<svg><text>@</text></svg>', '<math><mi>@</mi></math>', '<object>@</object>', '<textarea>@</textarea>'],
  ...['<select><option>@</option></select>', '<input value="@">', '<video>@</video>', '<br>', '<hr>'],
  ...[
    '<img src="file:///a.png" alt="@">',
    '<img src="https://a.test/a.png">',
    '<iframe src="https://vimeo.com/1"></iframe>',
  ],
];

/** Each @ becomes a word of its own. */
const { html: pastedHtml } = fc.letrec((tie) => {
  const several = (item) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(''));
  const within = (tags) =>
    fc
      .tuple(fc.constantFrom(...tags), tie('html'))
      .map(([tag, inner]) => `<${tag} href="/x">${inner}</${tag}>`);
  const cell = fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 0, max: 3 }), tie('piece'))
    .map(([across, down, inner]) => `<td colspan=${across} rowspan=${down}>${inner}</td>`);
  return {
    html: several(tie('piece')),
    piece: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'html' },
      {
        weight: 3,
        arbitrary: fc
          .tuple(fc.constantFrom(...SIGNS), fc.constantFrom(...SIGNS))
          .map((signs) => `${signs.join('@')} `),
      },
      fc.constantFrom(...ODD),
      within(INLINE),
      { weight: 2, arbitrary: within(BLOCK) },
      several(within(['li'])).map((items) => `<ul>${items}</ul>`),
      several(several(cell).map((cells) => `<tr>${cells}</tr>`)).map(
        (rows) => `<table><caption>@</caption>${rows}</table>`,
      ),
    ),
  };
});

test(
  'every word that is pasted is on the published page, or the writer is told',
  { timeout: 600_000 },
  async () => {
    await fc.assert(
      fc.asyncProperty(pastedHtml, async (pattern) => {
        const words = [];
        const html = `<p>@</p>${pattern}`.replaceAll('@', () => words[words.push(`w${words.length}x`) - 1]);
        await clear();
        await paste(page, { 'text/html': html, 'text/plain': 'x' });
        const content = await markdown();
        await editor.edit('a', { content });
        await editor.act('entries/publish', 'a');
        const [shown, notice] = [(await server.get('/blog/a')).one('.prose').text, await told()];
        expect(
          words.filter((word) => !shown.includes(word) && !notice.includes(word)),
          `${html}\n${content}`,
        ).toEqual([]);
        // Only what is no text may be left out, however honestly.
        expect(notice, html).not.toContain('the words');
      }),
      { numRuns: Number(process.env.TEST_PASTES ?? 60), endOnFailure: true },
    );
    expect(page.faults).toEqual([]);
  },
);
