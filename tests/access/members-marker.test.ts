import { expect, test } from 'vitest';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { md } from '../support/folder';
import { bodyOf, openSite, titles } from '../support/site';

const MEMBER = asMember({
  id: 'm',
  email: 'm@example.com',
  name: 'M',
  isVerified: true,
  roles: [],
  fields: {},
});
const seen = async (visit, path, viewer) => JSON.stringify(await visit(path, viewer));

const CLOSING = {
  alone: md('title: A', 'Lead.\n\n<!--members-->\n\nzqsecret'),
  first: md('title: A', '<!--members-->\nzqsecret'),
  spelt: md('title: A', 'Lead.\n\n<!-- Members only -->\n\nzqsecret'),
  list: md('title: A', '- Lead\n\n    <!--members-->\n\n    zqsecret\n\nzqsecret\n\n<!--members-->'),
  quote: md('title: A', '> Lead\n>\n> <!--members-->\n\nzqsecret'),
  indented: md('title: A', 'Lead.\n\n    <!--members-->\n\nzqsecret'),
  unclosed: md('title: A', '```\nLead.\n\n<!--members-->\n\nzqsecret'),
  field: md({ title: 'A', notes: 'Lead.\n\n<!--members-->\n\nzqsecret' }, 'zqsecret'),
  opened: md({ title: 'A', protect: 'everyone' }, 'Lead.\n\n<!--members-->\n\nzqsecret'),
};
const EXAMPLES = {
  span: md('title: A', 'Write `<!--members-->` there. zqopen'),
  fence: md('title: A', '```md\n<!--members-->\n```\n\nzqopen'),
  escaped: md('title: A', '\\<!--members--> zqopen'),
};

test('the marker alone means logged_in, and an example of it means nothing', async () => {
  const { visit } = await openSite({
    'site.yaml': { protect: { schemes: { everyone: { public: true } } } },
    ...Object.fromEntries(
      Object.entries({ ...CLOSING, ...EXAMPLES }).map(([name, text]) => [`${name}.md`, text]),
    ),
  });
  for (const name of Object.keys(CLOSING)) {
    expect(await seen(visit, `/blog/${name}`), name).not.toContain('zqsecret');
    expect(await seen(visit, `/blog/${name}`, MEMBER), name).toContain('zqsecret');
  }
  for (const name of Object.keys(EXAMPLES))
    expect(await seen(visit, `/blog/${name}`), name).toContain('zqopen');
  expect(await seen(visit, '/blog/alone')).toContain('Lead.');
  expect(await seen(visit, '/blog')).not.toContain('zqsecret');
});

test("the marker adds to the site's rule, and never takes its place", async () => {
  const { visit } = await openSite({
    'site.yaml': { protect: { default: 'word', schemes: { word: { password: { allowed: ['pw'] } } } } },
    'a.md': CLOSING.alone,
  });
  const knowing = (viewer) => ({ ...viewer, knowsPassword: (password) => password === 'pw' });
  const kinds = [ANONYMOUS, MEMBER, knowing(ANONYMOUS), knowing(MEMBER)].map((viewer) =>
    visit('/blog/a', viewer),
  );
  expect((await Promise.all(kinds)).map(({ kind }) => kind)).toEqual([
    'refused',
    'refused',
    'refused',
    'page',
  ]);
});

test("a teaser's links work, and no gated footnote or other definition shows", async () => {
  const { page } = await openSite({
    'a.md': md(
      'title: A',
      [
        'See [the map][m].[^1] And `x[^1]`, [Straße] and this.[^own]',
        '[^own]: An open note.',
        '<!--members-->',
        'More at [the vault][v].',
        '[m]: https://example.com/map "The \\"map\\""\n[straße]: /blog/a\n[v]: https://example.com/zqsecret',
        '[^1]: zqsecret',
      ].join('\n\n'),
    ),
  });
  const html = bodyOf((await page('/blog/a')).entry);
  expect(html).toMatch(
    /See <a href="https:\/\/example.com\/map" title="The &quot;map&quot;">the map<\/a>\. And/,
  );
  expect(html).toMatch(/<code>x\[\^1\]<\/code>, <a href="\/blog\/a">Straße<\/a>/);
  expect(html).toContain('An open note.');
  expect(html).not.toContain('zqsecret');
});

test('under a rule for the whole site, an open page tells nothing of the closed ones', async () => {
  const { page } = await openSite({
    'site.yaml': {
      protect: {
        default: 'word',
        schemes: { word: { password: { allowed: ['pw'] } }, all: { public: true } },
      },
    },
    'open.md': md({ title: 'Open', date: '2024-01-02', tags: ['x'], protect: 'all' }),
    'closed.md': md({ title: 'zqclosed', date: '2024-01-01', tags: ['x'] }),
    'members.md': md({ title: 'zqmembers', date: '2024-01-03', tags: ['x'], protect: 'logged_in' }),
  });
  expect(JSON.stringify(await page('/blog/open'))).not.toContain('zq');
  const knower = { ...ANONYMOUS, knowsPassword: () => true };
  expect(titles((await page('/blog/open', knower)).related)).toEqual(['zqmembers', 'zqclosed']);
});
