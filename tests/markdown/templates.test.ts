import { expect, test } from 'vitest';
import { ANONYMOUS, asMember, SYSTEM } from '@/lib/site/access/viewer';
import { searchables, USUAL_SEARCH_FIELDS } from '@/lib/site/searchable';
import { presentEntry } from '@/lib/site/present/present-entry';
import { bodyOf, check, openSite } from '../support/site';
import { dom, texts } from './support';

const MEMBER = asMember({ id: 'm', email: 'm@example.com', name: 'M', roles: [], groups: [], data: {} });
const JEKYLL = { '_config.yml': 'title: Pond\nkeeper: Ann' };
const VAULT = { '.obsidian/app.json': '{}' };
const entry = (id, body, keys = '') => `---\nid: ${id}\ntitle: ${id}\n${keys}\n---\n${body}`;

async function open(files) {
  const { site, folder } = await openSite(files);
  const present = async (id, viewer = ANONYMOUS) => {
    const view = await site.view(viewer);
    return presentEntry(view, await view.admit(id));
  };
  return {
    site,
    folder,
    present,
    body: async (id, viewer) => dom(bodyOf(await present(id, viewer))),
  };
}

const POSTS = {
  '_posts/2020-01-01-open.md': entry(
    'open',
    'Open {% comment %}SECRET{% endcomment %}text',
    'mood: glad\ntags: [a]',
  ),
  '_posts/2020-01-02-draft.md': entry('SECRET-draft', 'SECRET', 'published: false\ntags: [SECRET]'),
  '_posts/2020-01-03-gated.md': entry('gated', 'Teaser\n\n<!--members-->\n\nSECRET', 'mood: SECRET'),
  '_posts/2999-01-04-later.md': entry('SECRET-later', 'SECRET'),
};

test('site.posts holds no draft or gated text, whoever reads the page', async () => {
  const list =
    '{% for post in site.posts %}\n- {{ post.title }}:{{ post.mood }}:{{ post.content | strip_html | strip }}{% endfor %}\n\n' +
    '<p>{{ site.posts | jsonify }} {{ site.tags | jsonify }} {{ site.documents | map: "excerpt" }}</p>\n\n' +
    '[d]({% post_url 2020-01-02-draft %}) [o]({% post_url 2020-01-01-open %})';
  const { body, present } = await open({ ...JEKYLL, ...POSTS, 'list.md': entry('list', list) });
  for (const viewer of [undefined, MEMBER, SYSTEM]) {
    const page = await body('list', viewer);
    expect(texts(page, 'li')).toEqual(['gated::', 'open:glad:Open text']);
    expect(page.toString()).not.toContain('SECRET');
    expect(page.querySelectorAll('a').map((a) => a.getAttribute('href'))).toEqual([
      '#',
      (await present('open')).url,
    ]);
  }
});

test("the members' marker cuts a page that reads itself, even inside a tag", async () => {
  const text =
    '{{ page.content }}{{ page.mood }}{% if site.keeper %}Teaser\n\n<!--members-->\n\nRest{% endif %}';
  const { body } = await open({ ...JEKYLL, 'a.md': entry('a', text, 'mood: glad') });
  expect((await body('a')).text.trim()).toBe('Teaser');
  expect((await body('a', MEMBER)).text).toMatch(/gladTeaser\s+Rest/);
});

test('an include comes from _includes alone, and what it keeps for members is shown to nobody', async () => {
  const { body } = await open({
    ...JEKYLL,
    ...POSTS,
    '_includes/a.md': 'Shown\n\n<!--members-->\n\nSECRET',
    'a.md': entry(
      'a',
      '{% include a.md %}{% include ../_posts/2020-01-02-draft.md %}{% include ../_config.yml %}{% include_relative _config.yml %}',
    ),
  });
  expect((await body('a')).text.trim()).toBe('Shown');
});

test('a rendering does not outlive a setting, an include, data or a post that it drew from', async () => {
  const { body, folder } = await open({
    ...JEKYLL,
    ...POSTS,
    '_includes/a.html': '{% include b.html %}',
    '_includes/b.html': 'one',
    '_data/pond.yml': 'depth: 1',
    'a.md': entry(
      'a',
      '{{ site.keeper }} {% include a.html %} {{ site.data.pond.depth }} {{ site.posts.last.content | strip_html }}',
    ),
  });
  const shown = async () => (await body('a')).text.trim();
  expect(await shown()).toBe('Ann one 1 Open text');
  for (const [file, text, expected] of [
    ['_config.yml', 'keeper: Bo', 'Bo one 1 Open text'],
    ['_includes/b.html', 'two', 'Bo two 1 Open text'],
    ['_data/pond.yml', 'depth: 2', 'Bo two 2 Open text'],
    ['_posts/2020-01-01-open.md', entry('open', 'New'), 'Bo two 2 New'],
    ['_posts/2020-01-01-open.md', entry('open', 'New\n\n<!--members-->'), 'Bo two 2'],
  ]) {
    folder.write(file, text);
    expect(await shown()).toBe(expected);
  }
});

test('an embed holds no draft or gated text, ends where it meets itself, and follows its note', async () => {
  const { body, folder, present } = await open({
    ...VAULT,
    'Home.md': entry('home', '![[Open]]\n\n![[Draft]]\n\n![[Gated]]\n\n[[open|there]]\nNext line'),
    'deep/Open.md': entry('open', 'Shown %%SECRET%% ![[a.svg]]\n\n![[Open]]'),
    'Draft.md': entry('draft', 'SECRET', 'draft: true'),
    'Gated.md': entry('gated', 'Teaser\n\n<!--members-->\n\nSECRET'),
    'files/a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  });
  for (const viewer of [undefined, MEMBER, SYSTEM])
    expect((await body('home', viewer)).toString()).not.toContain('SECRET');
  const page = await body('home');
  expect(texts(page, '.embed > p:nth-child(2)')).toEqual(['Shown']);
  expect(page.querySelector('.embed img').getAttribute('src')).toMatch(/^\/_media\/.*files\/a.svg$/);
  expect(texts(page, `a[href="${(await present('open')).url}"]`).at(-1)).toBe('there');
  expect(page.querySelectorAll('br')).toHaveLength(1);
  folder.write('deep/Open.md', entry('open', 'Shown', 'draft: true'));
  expect((await body('home')).text).not.toContain('Shown');
});

test('a comment is in no title, summary or searched text', async () => {
  const text = `---\nid: a\n---\n%%\n# SECRET\n%%\n# Toads %%SECRET%%\n\nShown %% SECRET\n\n${'SECRET '.repeat(300)}\n\nSECRET %% too`;
  const { site, present } = await open({ ...VAULT, 'a.md': text });
  const shown = await present('a');
  const found = searchables(await site.view(SYSTEM), USUAL_SEARCH_FIELDS).map(({ document }) => document());
  expect(JSON.stringify([shown, found])).not.toContain('SECRET');
  expect([shown.excerpt, found[0].text]).toEqual(['Shown', 'Toads Shown too']);
});

test("Hugo's ref finds a page from here, from the root or by its name", async () => {
  const refs = ['b', '/posts/b/index.md', '../about.md', 'About'].map((name) => `[x]({{< ref "${name}" >}})`);
  const { body, present } = await open({
    'hugo.toml': 'title = "Pond"',
    'content/posts/a.md': entry('a', refs.join(' ')),
    'content/posts/b/index.md': entry('b', ''),
    'content/other/b.md': entry('other', '', 'slug: other'),
    'content/about.md': entry('about', ''),
  });
  const [b, about] = [(await present('b')).url, (await present('about')).url];
  expect((await body('a')).querySelectorAll('a').map((a) => a.getAttribute('href'))).toEqual([
    b,
    b,
    about,
    about,
  ]);
});

const CONFIG = `import { html } from 'looseleaf';
export default { components: {
  note: ({ kind, args, children }) => html\`<aside title="\${kind ?? args[0]}" style="color:red">\${children}</aside>\`,
  broken: () => { throw new Error('no pond'); },
} };`;

test.each([
  [
    'a shortcode',
    { 'hugo.toml': '' },
    'content/a.md',
    '{{< note "<b>" >}}\n*a*<script>x</script>\n{{< /note >}}',
  ],
  ['a Liquid tag', JEKYLL, 'a.md', '{% note kind="<b>" %}*a*{% endnote %}'],
  ['an MDX tag', {}, 'a.mdx', '<note kind={"<b>"}>\n  *a*\n</note>'],
  ['a directive', {}, 'a.md', ':::note{kind="<b>"}\n*a*\n:::'],
  ['a leaf directive', {}, 'a.md', '::note[*a*]{kind="<b>"}'],
  [
    'a partial',
    { 'content/collections/pages.yaml': '' },
    'content/collections/pages/a.md',
    '{{ partial:note kind="<b>" }}*a*{{ /partial:note }}',
  ],
])("%s is rendered by the site's component", async (_, files, file, text) => {
  const { body } = await open({ ...files, 'looseleaf.config.ts': CONFIG, [file]: entry('a', text) });
  const page = await body('a');
  expect(page.toString()).toMatch(
    /^\s*<aside title="(<|&lt;)b(>|&gt;)" style="color:red"><p><em>a<\/em><\/p><\/aside>\s*$/,
  );
});

test('check names each unknown tag once, with its count and the way to map it', async () => {
  const { problems } = await check({
    'hugo.toml': '',
    'looseleaf.config.ts': CONFIG,
    'content/a.md': entry('a', 'Text\n\n{{< chart >}} {{< chart >}}a{{< /chart >}} {{< note a >}}'),
    'content/b.md': entry('b', '{{< chart />}}\n\n{{< broken >}}'),
  });
  expect(problems.filter(({ message }) => /tag|component/.test(message))).toMatchObject([
    {
      file: 'content/a.md',
      line: 8,
      message: expect.stringMatching(/chart is used 3 times in 2 files.*components: \{ "chart"/),
    },
    { file: 'content/b.md', message: expect.stringContaining('broken failed (no pond)') },
  ]);
});
