import { expect, test } from 'vitest';
import { plainText } from '@/lib/content/markdown/plain-text';
import { page, render, renderIn, texts } from './support';

const html = async (text, options) => (await page(text, { captions: true, ...options })).toString();

test('the title of a picture that is alone in its paragraph is its caption', async () => {
  const drawn = await page('![A heron](https://x.test/a.png "At <dawn>"){.wide}', { captions: true });
  expect(texts(drawn, 'figure.wide > figcaption')).toEqual(['At <dawn>']);
  expect(drawn.querySelector('img').attributes).toEqual({
    src: 'https://x.test/a.png',
    alt: 'A heron',
    loading: 'lazy',
  });
  expect(await html('[![a](a.png "Linked")](/b)')).toMatch(/^<figure><a href="\/b"><img.*<figcaption>Linked/);
});

test.each(['![a](a.png)', 'See ![a](a.png "Tip")', '![a](a.png "One") ![b](b.png "Two")'])(
  '%j stays a paragraph',
  async (text) => expect(await html(text)).toMatch(/^<p>/),
);

test('with captions off, a title stays a title', async () => {
  expect(await html('![a](a.png "Tip")', { captions: false })).toMatch(/^<p><img.* title="Tip"/);
});

test.each([false, true])(
  'a gallery holds a figure for each picture (line breaks: %s)',
  async (lineBreaks) => {
    const drawn = await page(':::gallery\n![a](a.png "One")\n![b](b.png)\n\n![c](c.png)\n:::', {
      lineBreaks,
    });
    expect([drawn.querySelectorAll('.gallery > figure > img').length, texts(drawn, 'figcaption')]).toEqual([
      3,
      ['One'],
    ]);
  },
);

test.each([
  ['https://youtu.be/a_b-c?t=1m5s', 'iframe', 'https://www.youtube-nocookie.com/embed/a_b-c?start=65'],
  ['https://www.youtube.com/watch?v=_ab_&list=x', 'iframe', 'https://www.youtube-nocookie.com/embed/_ab_'],
  ['https://vimeo.com/123', 'iframe', 'https://player.vimeo.com/video/123'],
  ['https://x.test/a.mp4', 'video', 'https://x.test/a.mp4'],
])('%s alone in a paragraph is a player', async (address, tag, src) => {
  expect((await page(address)).querySelector(`figure > ${tag}`).getAttribute('src')).toBe(src);
});

test.each([
  ['<https://youtu.be/abc>', {}],
  ['https://youtu.be/abc is good', {}],
  ['https://www.youtube.com/@channel', { iframeHosts: ['www.youtube.com'] }],
  ['https://youtu.be/abc', { iframeHosts: [] }],
])('%j stays a link', async (text, options) => expect(await html(text, options)).toMatch(/^<p><a href/));

test('only a line of its own is a form', async () => {
  expect((await render('::form[contact]')).parts).toEqual(['<p data-form-slot="contact"></p>']);
  for (const text of ['\\::form[contact]', '- ::form[contact]', '<p data-form-slot="contact"></p>'])
    expect(await html(text)).not.toContain('data-form-slot');
});

const BLOCKS = `![a](a.png "Cap"){.wide}

[Go](https://x.test){.button}

:::gallery
![b](b.png)
:::

https://vimeo.com/1

::form[contact]

> [!TIP]
> Look`;

test.each(['statamic', 'jekyll', 'hugo', 'mkdocs', 'obsidian', 'astro', 'mdx', 'docusaurus', 'vitepress'])(
  "the editor's blocks are rendered in a project of %s",
  async (name) => {
    const { page: drawn } = await renderIn({ name }, BLOCKS, undefined, { captions: true });
    const wanted = [
      'figure.wide figcaption',
      'a.button',
      '.gallery figure',
      'iframe',
      '[data-form-slot]',
      '.callout',
    ];
    expect(wanted.filter((selector) => !drawn.querySelector(selector))).toEqual([]);
  },
);

test('their marks are not searched', () => expect(plainText(BLOCKS)).not.toMatch(/[{:]:|\{|TIP/));
