import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { searchedText } from '@/lib/site/rendering/searched-text';
import { renderIn, texts } from './support';

const INCLUDES = {
  'note.html': '<div class="note">\n\n    <b>{{ include.text }}</b>\n\n    <i>more</i>\n</div>',
  'card.njk': '{# aside #}{% set who = "toads" %}Hello {{ who | replace("t", "T") }}',
  'self.html': '{% include self.html %}',
};
const VARIABLES = {
  page: { $entry: 'id', title: 'Toads', myvar: 'mine', part: 'note' },
  'site.baseurl': '',
  'site.tags': { b: [1], a: [1, 2] },
  'site.url': 'https://old.example',
  'site.params': { Owner: { Name: 'Pond' } },
  'site.data': { crew: [{ name: 'b' }, { name: 'a' }] },
  title: 'Toads',
};
const answer = (kind, name) =>
  ({
    include: INCLUDES[name],
    variable: VARIABLES[name],
    target: name.includes('gone')
      ? null
      : { url: '/found', file: name, entryId: /\.png/.test(name) ? null : 'x' },
    text: 'Top %%secret%%\n\n## Part\n\nInside ^here\n\n## Next\n\nOutside',
  })[kind];

const DIALECTS = {
  jekyll: { name: 'jekyll', hasTemplates: true },
  eleventy: { name: 'eleventy', hasTemplates: true },
  mkdocs: { name: 'mkdocs', extensions: ['callouts', 'pymdownx.keys'] },
  ...Object.fromEntries(
    ['hugo', 'zola', 'obsidian', 'mdx', 'docusaurus', 'vitepress', 'astro', 'statamic', 'markdown'].map(
      (name) => [name, { name }],
    ),
  ),
};

const CASES = {
  jekyll: [
    ['{{ page.title }} {{ page.myVar }}{{ page.constructor }}', 'p', ['Toads mine']],
    [
      '[a]({{ site.url }}{{ site.baseurl }}/a) {{ site.url }}',
      'a[href="/a"], a[href^=https]',
      ['a', 'https://old.example'],
    ],
    [
      '[a]({% post_url 2020-01-01-a %}) [b]({% link _docs/{{ page.part }}.md %}#x)',
      'a[href^="/found"]',
      ['a', 'b'],
    ],
    [
      '{% highlight ruby mark_lines="2" %}\n# count\nx = `a\n\ny\n{% endhighlight %}\n`b`',
      'h1, .hljs-comment, mark, p code',
      ['# count', 'x = `a', 'b'],
    ],
    ['1. One\n\n   {% highlight sh %}\n   ls\n   {% endhighlight %}\n2. Two', 'ol > li', ['One\nls', 'Two']],
    ['{% raw %}`{{ a }}` {% b %}{% endraw %}', 'p', ['{{ a }} {% b %}']],
    [
      '{% assign all = site.data.crew | sort: "name" %}{% for one in all %}- {{ one.name }}\n{% endfor %}',
      'li',
      ['a', 'b'],
    ],
    ['{% include note.html text="Hi" %}', '.note b, .note i, pre', ['Hi', 'more']],
    ['{% include {{ page.part }}.html\n  text = page.title %}', 'b', ['Toads']],
    ['A{% include missing.html %}{% seo %} {% spoiler a %}*b*{% endspoiler %}', 'p', ['A b']],
    ['{% if page.title %}Cut off', 'p', ['Cut off']],
    ['Kept {% if ( %}lost{% endif %}{{ a | | }} too', 'p', ['Kept  too']],
    ['`{{ "{{" }} a }}` `{{ "{%" }} b %}`', 'code', ['{{ a }}', '{% b %}']],
    ['<img src="a.png">\n*b*', 'p em', ['b']],
    [
      '{% assign tags = site.tags | sort %}{% for tag in tags %}{{ tag[0] }}{{ tag[1].size }}{% endfor %}',
      'p',
      ['a2b1'],
    ],
    ['A lone {{ stays', 'p', ['A lone {{ stays']],
    ['* TOC\n{:toc}\n\n## A\n{: .no_toc}', 'li, p', []],
    ['{:big: .wide}\nText\n{:big data-x="y"}{:.more}', 'p.wide.more', ['Text']],
    ['|a|\n|-|\n|b|\n{: .wide}', 'table.wide td', ['b']],
    ['<div markdown="1">\n    **a**\n</div>', 'div strong', ['a']],
    ['An HTML page\n\n*[HTML]: Markup', 'abbr[title=Markup], p', ['An HTML page', 'HTML']],
    ['Text\n\n    <div>\n        <p>a</p>\n    </div>', 'pre', ['<div>\n    <p>a</p>\n</div>']],
  ],
  eleventy: [
    ['{{ title }}: {% include "card.njk" %}', 'p', ['Toads: Hello Toads']],
    ['{% if not title %}a{% elif title %}b{% endif %} {% image "a.png", "A" %}', 'p', ['b']],
    ['## A {#own}\n\n`${#list}` {% raw %}{{ a }}{% endraw %}', 'h2#own, p', ['A', '${#list} {{ a }}']],
  ],
  hugo: [
    [
      '{{< figure\n src="a.png" caption="A *toad*" link="/b" >}}\nAfter',
      'a[href="/b"] img[src="a.png"], figcaption > em, p:last-child',
      ['', 'toad', 'After'],
    ],
    [
      '[a]({{< ref "b.md#c" >}}) [d]({{% relref path="e" %}})',
      'a[href="/found#c"], a[href="/found"]',
      ['a', 'd'],
    ],
    ['{{< youtube id="abc" start=5 >}}', 'iframe[src$="/embed/abc?start=5"]', ['']],
    ['{{< x user="a" id=1305090583917203457 >}}', 'a', ['x.com/a/status/1305090583917203457']],
    [
      '{{< highlight go "hl_lines=2" >}}\n// a\n{{</* b */>}} `\n{{< /highlight >}}\n\n`c`',
      'mark, p',
      ['{{< b >}} `', 'c'],
    ],
    ['```\n{{</* a */>}} {{< param owner.name >}} {{< b >}}\n```', 'code', ['{{< a >}} Pond {{< b >}}']],
    [
      '{{< details summary="1. *More*" >}}\n  - a\n{{< /details >}}',
      'summary > em, details li',
      ['More', 'a'],
    ],
    ['- a\n  {{% note %}}\n  **b**\n  {{% /note %}}\n- c', 'ul > li', ['a\nb', 'c']],
    ['> {{< note >}}\n> a\n> {{< /note >}}', 'blockquote', ['a']],
    ['A {{< term text="pod" >}} {{< a.inline >}}{{ .Code }}{{</ a.inline >}}b', 'p', ['A pod b']],
    ['\\(a_1\\) and \\(not\\)\n\n\\[\nb^2\n\\]', 'math', ['a1', 'b2']],
  ],
  zola: [
    [
      '{% <ui.note kind="a"> %}\n*b*\n{% </ui.note> %}\n\n{{ <youtube id="c" start={5} /> }}',
      'p, iframe[src$="/c?start=5"]',
      ['b', ''],
    ],
    ['{% raw %}{{ a() }}{% endraw %} `{% raw %}{{ b }}{% endraw %}`{# c #}', 'p', ['{{ a() }} {{ b }}']],
    ['{{ youtube(id="abc", autoplay=true) }}', 'iframe[src$="/abc"]', ['']],
    ['{% quote(by="A") %}\n*b*\n{% end %}\n\n`{{/* c() */}}` {{ d }}', 'p', ['b', '{{ c() }} {{ d }}']],
  ],
  mkdocs: [
    [
      '!!! warning "Mind `it`"\n\n    a\n\n    ```js\n    b\n\n    !!! c\n    ```\n\nAfter',
      '.callout-warning > *',
      ['Mind it', 'a', 'b\n\n!!! c'],
    ],
    [
      '!!! bug\n    a\n\n    ???+ tip\n        b',
      '.callout-caution > .callout-title, details[open].callout-tip p',
      ['Bug', 'b'],
    ],
    ['1.  a\n\n    !!! note ""\n        b\n\n2.  c', 'li .callout, ol > li + li', ['b', 'c']],
    ['=== "A"\n\n    a\n\n=== "B"\n    b\n\nTitle\n===', '.tab > *, h1', ['A', 'a', 'B', 'b', 'Title']],
    ['/// note | Own\na\n///', '.callout > *', ['Own', 'a']],
    ['NOTE:\na\nb', '.callout-note > *', ['Note', 'a\nb']],
    ['[a](/b){ .button data-x="y" } :material-check: ++ctrl+c++', 'p, a.button', ['a Ctrl+C', 'a']],
    ['::: a.b\n    options:\n      c: d\n\n--8<-- "e.md"\n\nText', 'p, pre', ['Text']],
  ],
  obsidian: [
    [
      '[[Toads]] [[Toads#The Pond|them]] [[gone]] `[[a]]`',
      'p, a[href="/found#the-pond"]',
      ['Toads them gone [[a]]', 'them'],
    ],
    ['|a|\n|-|\n|[[Toads\\|b]]|', 'td a', ['b']],
    ['![[p.png|100]]\n*a*', 'img[src="/found"][width=100], em', ['', 'a']],
    ['![[Toads#Part]]', '.embed > *', ['Toads › Part', 'Part', 'Inside']],
    ['![[Toads#^here]]', '.embed > :last-child', ['Inside']],
    [
      '> [!faq]- Why?\n> ==So==^[Aside]',
      'details.callout > summary, mark, .footnotes p',
      ['Why?', 'So', 'Aside ↩'],
    ],
    ['a %% ` %% b `%%` c', 'p', ['a  b %% c']],
  ],
  mdx: [
    [
      '<div className="a">\n  <div style={{ b: 1 }}>\n    ![A](/a.png)\n  </div>\n</div>',
      '.a img, pre',
      [''],
    ],
    [
      "import {\n  A,\n} from './a'\nimport b from './b.png'\n\nexport const c = {\n\n  d: 1,\n}\n\n<Image src={b} width={5} />\n\nimport is a word",
      'img[src="./b.png"][width=5], p:last-child',
      ['', 'import is a word'],
    ],
    [
      '<Card on={() => a > b} {...rest}>\n    ## A\n\n    ```js\n    <B>{c}</B>\n    ```\n</Card>',
      'h2, code',
      ['A', '<B>{c}</B>'],
    ],
    [
      "{frontmatter.title}{' '}{run()}<Tip>*a*</Tip> $b_{1}$ <https://example.com>",
      'p',
      ['Toads a b1 https://example.com'],
    ],
    ['<h2 id="a">\n  A *b*\n</h2>\n\n## C {#d}', 'h2#a > em, h2#d', ['b', 'C']],
    ['<details>\n  <summary>A</summary>\n  - b\n</details>', 'summary, li, p', ['A', 'b']],
  ],
  docusaurus: [
    [
      '<Tabs>\n  <TabItem value="a" label="A">One</TabItem>\n  <TabItem value="b">\n    :::tip Own title\n    Two\n    :::\n  </TabItem>\n</Tabs>',
      '.tab-title, .tab > p, .callout-tip > *',
      ['A', 'One', 'b', 'Own title', 'Two'],
    ],
  ],
  vitepress: [
    ['```js\na // [!code highlight]\nb\n// highlight-next-line\nc\n```', 'code, mark', ['a\nb\nc', 'a', 'c']],
    ['::: details Click `me` {open}\na\n:::', 'details[open] > *', ['Click me', 'a']],
    ['::: code-group\n```js [a.js]\nb\n```\n:::', '.code-group figcaption', ['a.js']],
    [
      '{{ $frontmatter.title }} {a} <Badge text="new" />\n\n::: v-pre\n{{ b }}\n:::',
      'p',
      ['Toads {a} new', '{{ b }}'],
    ],
  ],
  astro: [['::github{repo="a/b"}\n\nstd::mem', 'p', ['std::mem']]],
  statamic: [['a {{ partial:note }}b{{ /partial:note }} {{ title }}', 'p', ['a b {{ title }}']]],
  markdown: [
    ['{{< a >}} [[b]] %%c%% {% d %}\n\n!!! e\n\n::f', 'p', ['{{< a >}} [[b]] %%c%% {% d %}', '!!! e', '::f']],
  ],
};

describe.each(Object.keys(CASES))('%s', (name) => {
  test.each(CASES[name])('%j', async (text, selector, expected) => {
    const { page } = await renderIn(DIALECTS[name], text, answer);
    expect(
      texts(page, selector).map((found) => (selector.includes('li') ? found.replace(/\n+/g, '\n') : found)),
      page.toString(),
    ).toEqual(expected);
  });
});

test.each([
  ['jekyll', '{% comment %}', '{% endcomment %}'],
  ['jekyll', '{%- if false -%}', '{%- endif -%}'],
  ['jekyll', '{::comment}', '{:/comment}'],
  ['eleventy', '{# ', ' #}'],
  ['hugo', '{{% comment %}}', '{{% /comment %}}'],
  ['zola', '{% comment() %}', '{% end %}'],
  ['obsidian', '%%', '%%'],
  ['mdx', '{/*', '*/}'],
  ['statamic', '{{#', '#}}'],
])('%s hides %s wherever it stands, closed or cut short', async (name, start, end) => {
  const around = fc.constantFrom(
    '',
    'a ',
    '\n\n',
    '\n',
    '# ',
    '- ',
    '> ',
    '$5 ',
    '$',
    '**',
    '[a',
    '](b)',
    '<div>',
    '</div>',
    '`a` ',
  );
  const inside = fc.constantFrom('', ' ', '\n\n', '`', '\n```\n', '$', '<!--', '"', '<b>', ']]');
  await fc.assert(
    fc.asyncProperty(
      fc.array(around, { maxLength: 4 }),
      fc.array(inside, { maxLength: 3 }),
      fc.array(around, { maxLength: 3 }),
      fc.boolean(),
      async (before, held, after, isClosed) => {
        const text = `${before.join('')} ${start}${held.join('')}secret${isClosed ? end + after.join('') : ''}`;
        const { page, opening, headings } = await renderIn(DIALECTS[name], text, answer);
        expect(
          JSON.stringify([page.toString(), opening, headings, searchedText(text, DIALECTS[name])]),
        ).not.toContain('secret');
      },
    ),
    { seed: 16, numRuns: 120 },
  );
});

test('no mixture of marks throws, or leaves a placeholder behind', async () => {
  const piece = fc.constantFrom(
    ...[
      '{{< a >}}',
      '{{< /a >}}',
      '{% a() %}',
      '{% end %}',
      '{% highlight a %}',
      '{% endif %}',
      '{% if a %}',
      '{{',
      '}}',
      '{',
      '}',
    ],
    ...[
      '<A b={',
      '<A>',
      '</A>',
      '<div>',
      '</div>',
      '![[a]]',
      '!!! a\n    ',
      '::: a\n',
      '`',
      '\n```\n',
      '\n\n',
      '- ',
      '> ',
      '$',
      '\ufdd00\ufdd1',
    ],
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.values(DIALECTS)),
      fc.array(piece, { maxLength: 10 }),
      async (dialect, pieces) => {
        expect((await renderIn(dialect, pieces.join(''), answer)).page.toString()).not.toMatch(
          /[\ufdd0-\ufdd3]/,
        );
      },
    ),
    { seed: 16, numRuns: 400 },
  );
});

test.each([
  '{% include self.html %}',
  '{% for i in (1..999999999) %}a{% endfor %}',
  '{% assign a = "aaaaaaaa" %}{% for i in (1..60) %}{% assign a = a | append: a %}{% endfor %}',
])('Liquid past its limits is refused: %s', async (text) => {
  await expect(renderIn(DIALECTS.jekyll, text, answer)).rejects.toThrow('too much time or memory');
});

test("a component gets literals only, and a finding keeps its source's line", async () => {
  const text = '<Chart\n  a="b" c={[1, { d: \'e\', },]} f={run()} g\n/>\n\nText\n\n[h](gone)';
  const { page, parts } = await renderIn(DIALECTS.mdx, text, answer, { appComponents: ['Chart'] });
  expect(JSON.parse(page.querySelector('[data-component=Chart]').getAttribute('data-props'))).toEqual({
    a: 'b',
    c: [1, { d: 'e' }],
    g: true,
  });
  expect(parts.find(({ address }) => address).line).toBe(7);
});
