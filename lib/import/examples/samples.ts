/** An entry that Looseleaf writes to show what it can do. */
export interface Sample {
  kind: 'post' | 'page';
  slug: string;
  /** Its lines of front matter, without the id. */
  keys: string[];
  paragraphs: string[];
}

export const STARTER_DESCRIPTION = 'A new site, written in Markdown.';

/** What `init` writes, beside the home page. A file is known as a sample by this very text, so a wording is never changed, only added. */
export const STARTERS: Sample[] = [
  {
    kind: 'page',
    slug: 'about',
    keys: ['title: About', 'sections:', '  - type: form', '    title: Write to us', '    form: contact'],
    paragraphs: ['Say who you are, and what readers will find here.'],
  },
  {
    kind: 'post',
    slug: 'hello',
    keys: ['title: Hello', 'tags: [news]', 'newsletter: false'],
    paragraphs: [
      'This is your first post. Change it or delete it in the control panel, under Blog.',
      'Each post is also a Markdown file in the folder of your site, so any text editor will do as well.',
    ],
  },
  {
    kind: 'post',
    slug: 'members',
    keys: [
      'title: For members',
      'summary: Anyone can see this line. Only members can read the post.',
      'protect: logged_in',
      'newsletter: false',
    ],
    paragraphs: ['You are a member, or you would not see this. Each post can choose who may read it.'],
  },
];

/** What earlier releases wrote. */
const OLD_STARTERS: Sample[] = [
  {
    kind: 'page',
    slug: 'about',
    keys: ['title: About'],
    paragraphs: ['Say who you are. This page is `content/collections/pages/about.md`.'],
  },
  {
    kind: 'post',
    slug: 'hello',
    keys: ['title: Hello', 'tags: [news]'],
    paragraphs: [
      'This post is a file in `content/collections/blog`. Change it, reload, and the change is here.',
      'To write another, add a file named like this one: the date, a dot, and the last part of its address.',
    ],
  },
  {
    kind: 'post',
    slug: 'members',
    keys: [
      'title: For members',
      'summary: Anyone can see this line. Only members can read the post.',
      'protect: logged_in',
    ],
    paragraphs: ['The line `protect: logged_in` at the top of this file is all that it takes.'],
  },
];

const example = (slug: string, keys: string[], ...paragraphs: string[]): Sample => ({
  kind: 'post',
  slug: `example-${slug}`,
  keys: [...keys, 'author: The editors', 'newsletter: false'],
  paragraphs,
});

/** What `examples` adds, newest first. */
export const EXAMPLES: Sample[] = [
  example(
    'first-post',
    [
      'title: A post is a file',
      'subtitle: And this one is an example',
      'categories: [Writing]',
      'tags: [examples, files]',
    ],
    'Open this post in any editor, change a word and reload the page. There is nothing to build.',
    'The lines between the dashes at the top give its title, its category and its tags. The name of the file gives its date and its address.',
    'When you have seen enough, `looseleaf examples --remove` takes away every example that you have not changed.',
  ),
  example(
    'markdown',
    [
      'title: What Markdown can say',
      'summary: Headings, lists, a table, code and a footnote.',
      'categories: [Writing]',
      'tags: [examples, markdown]',
    ],
    'Text can be *stressed*, **strong** or `code`, and can carry a footnote.[^1]',
    '## Lists',
    '1. Write a draft.\n2. Leave it overnight.\n3. Cut the first paragraph.',
    '## Tables',
    '| Loaf | Flour | Hours |\n|---|---|--:|\n| White | Wheat | 4 |\n| Sourdough | Rye | 18 |',
    '## Code',
    '```js\nconst minutes = Math.ceil(words / 200);\n```',
    '> [!TIP]\n> Three headings or more give a post its table of contents.',
    '[^1]: Which is gathered here, at the foot.',
  ),
  example(
    'teaser',
    [
      'title: A post with a teaser',
      'categories: [Readers]',
      'tags: [examples, members]',
      'protect: logged_in',
    ],
    'Anyone can read this paragraph. What follows the marker in the file is for members, so log in or register to go on.',
    '<!--members-->',
    'You are a member, or you would not see this. It is in no feed, search result or page that a guest gets.',
  ),
  example(
    'comments',
    ['title: Leave a comment', 'categories: [Readers]', 'tags: [examples, comments]'],
    'Try the form below. Unless the settings say otherwise, a comment from a guest waits in the control panel until you approve it.',
    'A post with `comments: false` at its top has no form.',
  ),
  example(
    'draft',
    ['title: A draft', 'published: false', 'categories: [Writing]', 'tags: [examples]'],
    'Only staff can open this post. Publish it in the control panel, or take `published: false` out of its file.',
  ),
];

export const SAMPLES: Sample[] = [...STARTERS, ...OLD_STARTERS, ...EXAMPLES];

export function sampleText({ keys, paragraphs }: Pick<Sample, 'keys' | 'paragraphs'>, id: string): string {
  return `${['---', `id: ${id}`, ...keys, '---', paragraphs.join('\n\n')].join('\n')}\n`;
}
