import { expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { openSite } from '../support/site';

async function resolve(config, value) {
  const { page } = await openSite({
    'content/collections/c.yaml': { route: '/{slug}', taxonomies: ['tags'] },
    'content/assets/main.yaml': { disk: 'uploads' },
    'public/uploads/a.png': await image(1000, 500),
    'public/uploads/.meta/a.png.yaml': { data: { alt: 'From meta', focus: '20-80-1' } },
    'users/editor@example.com.yaml': { id: 'u1', name: 'The Editor', password_hash: 'x' },
    'resources/blueprints/collections/c/c.yaml': { fields: [{ handle: 'myField', field: config }] },
    'content/collections/c/a.md': md({ tags: ['Tea'], myField: value }, ''),
    'content/collections/c/b.md': md({ id: 'b', title: 'B' }),
    'content/collections/c/draft.md': md({ id: 'draft', published: false }),
  });
  return (await page('/a')).entry.fields.myField;
}

test.each([
  [{ type: 'text' }, 1984, { text: '1984' }],
  [{ type: 'text', default: 'Fallback' }, undefined, { text: 'Fallback' }],
  [{ type: 'integer' }, '007', { number: 7 }],
  [{ type: 'integer' }, 'many', { kind: 'text', text: 'many' }],
  [{ type: 'toggle' }, 'no', { isOn: false }],
  [{ type: 'button_group', options: { l: 'Left' } }, 'l', { options: [{ key: 'l', label: 'Left' }] }],
  [
    { type: 'date' },
    { start: '2024-01-01', end: '2024-01-03' },
    { date: new Date('2024-01-01'), end: new Date('2024-01-03') },
  ],
  [{ type: 'markdown' }, 'a\nb', { blocks: [{ html: '<p>a<br>\nb</p>' }] }],
  [{ type: 'code' }, { code: '```\n<b>', mode: 'text' }, { html: expect.stringContaining('```\n&lt;b>') }],
  [{ type: 'array' }, { k: 'v' }, { pairs: [{ key: 'k', value: 'v' }] }],
  [{ type: 'link' }, 'entry::b', { url: '/b' }],
  [{ type: 'link' }, 'asset::main::a.png', { url: '/uploads/a.png' }],
  [{ type: 'video' }, 'https://youtu.be/abc', { embedUrl: 'https://www.youtube-nocookie.com/embed/abc' }],
  [{ type: 'video' }, 'https://other.example/v', { embedUrl: null }],
  [
    { type: 'assets', container: 'main' },
    'a.png',
    {
      assets: [
        {
          alt: 'From meta',
          focus: { x: 20, y: 80 },
          size: { width: 1000 },
          srcSet: expect.stringContaining('?w=1200 1000w'),
        },
      ],
    },
  ],
  [{ type: 'entries' }, ['b', 'draft', 'gone'], { links: [{ title: 'B', url: '/b' }] }],
  [{ type: 'terms' }, 'tags::tea', { links: [{ title: 'Tea', url: '/tags/tea' }] }],
  [{ type: 'users' }, 'u1', { links: [{ title: 'The Editor', url: null }] }],
  [{ type: 'from_an_addon' }, { a: [1] }, { kind: 'unknown', value: { a: [1] } }],
  [
    { type: 'replicator' },
    [
      { type: 'a', text: 'On' },
      { type: 'b', enabled: false },
    ],
    { blocks: [{ set: 'a', fields: { text: { kind: 'blocks' } } }] },
  ],
])('%j resolves %j', async (config, value, expected) =>
  expect(await resolve(config, value)).toMatchObject(expected),
);

test('a link that would run a script is left out', async () =>
  expect(await resolve({ type: 'link' }, 'javascript:x')).toBeUndefined());

const text = (words, ...marks) => ({ type: 'text', text: words, ...(marks.length > 0 && { marks }) });
const node = (type, content, attrs) => ({ type, content: [content].flat(), ...(attrs && { attrs }) });
const link = (href) => ({ type: 'link', attrs: { href } });

test.each([
  [
    [
      node('paragraph', [
        text('<b> & '),
        text('x', { type: 'bold' }, { type: 'italic' }),
        { type: 'hard_break' },
      ]),
    ],
    '<p>&lt;b> &amp; <strong><em>x</em></strong><br></p>',
  ],
  [
    [
      node('bullet_list', node('list_item', text('a'))),
      node('orderedList', node('listItem', text('b')), { order: 3 }),
    ],
    '<ul><li>a</li></ul><ol start="3"><li>b</li></ol>',
  ],
  [
    [node('table', node('table_row', node('tableHeader', text('h'), { colspan: 2 })))],
    '<table tabindex="0"><tbody><tr><th colspan="2">h</th></tr></tbody></table>',
  ],
  [
    [
      node('paragraph', [
        text('1', link('statamic://entry::b')),
        text('2', link('statamic://entry::draft')),
        text('3', link('javascript:x')),
      ]),
    ],
    '<p><a href="/b">1</a><a>2</a><a>3</a></p>',
  ],
  [
    [node('paragraph', { type: 'image', attrs: { src: 'asset::main::a.png' } })],
    /<img src="\/uploads\/a.png" srcset=.* width="1000" height="500" alt="From meta" loading="lazy">/,
  ],
  [[node('btsPin', text('kept'))], 'kept'],
  [[text('inline '), text('text', { type: 'code' })], 'inline <code>text</code>'],
  ['<p onclick="x">HTML</p>', '<p>HTML</p>'],
  [[{ type: 'text', text: '<p>Old</p>' }], '<p>Old</p>'],
])('Bard %j', async (value, expected) => {
  const html = (await resolve({ type: 'bard' }, value)).blocks
    .map((block) => block.html)
    .join('')
    .replaceAll('\n', '');
  expect(html).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
});

test("Bard's sets keep their place among the text, unless they are switched off", async () => {
  const set = (attrs) => ({ type: 'set', attrs: { values: { type: 'quote', quote: 'Q' }, ...attrs } });
  const { blocks } = await resolve({ type: 'bard' }, [
    node('paragraph', text('a')),
    set(),
    set({ enabled: false }),
    node('paragraph', text('b')),
  ]);
  expect(blocks.map(({ kind }) => kind)).toEqual(['prose', 'set', 'prose']);
});

test("a page shows its sentences and long fields, but not the editors' own", async () => {
  const fields = {
    summary: 'text',
    description: 'textarea',
    lead: 'text',
    sku: 'text',
    seo_text: 'textarea',
    main_photo: 'assets',
  };
  const sentence = 'A sentence that is long enough to be meant for reading.';
  const { page } = await openSite({
    'content/collections/c.yaml': { route: '/{slug}' },
    'resources/blueprints/collections/c/c.yaml': {
      fields: [
        ...Object.entries(fields).map(([handle, type]) => ({ handle, field: { type } })),
        { handle: 'editor', field: { type: 'markdown', if: { a_revealer: true } } },
        { handle: 'price', field: { type: 'integer', show: true } },
      ],
    },
    'content/collections/c/a.png': await image(),
    'content/collections/c/a.md': md(
      {
        summary: sentence,
        description: 'D',
        lead: sentence,
        sku: 'X1',
        seo_text: 'S',
        main_photo: 'a.png',
        editor: 'E',
        price: 1,
        content: [node('paragraph', text('C'))],
      },
      '',
    ),
  });
  const { shown, hero } = (await page('/a')).entry;
  expect([shown.map(({ label }) => label), hero.name]).toEqual([
    ['Description', 'Lead', 'Editor', 'Price', 'Content'],
    'a.png',
  ]);
});
