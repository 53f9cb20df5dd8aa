import fc from 'fast-check';
import { parse } from 'node-html-parser';
import { expect, test } from 'vitest';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { addMember } from '@/lib/accounts/members/manage-members';
import { renderComment } from '@/lib/comments/comment-markdown';
import { discussionOf } from '@/lib/comments/comment-rules';
import { moderateComment } from '@/lib/comments/moderate';
import { deleteOwnComment, editOwnComment } from '@/lib/comments/own-comments';
import { postComment } from '@/lib/comments/post-comment';
import { readComments } from '@/lib/comments/read-comments';
import { md } from '../support/folder';
import { openSite } from '../support/site';

const GUEST = { name: 'Guest', email: 'guest@example.com' };

async function setUp(comments = {}, files = {}) {
  const opened = await openSite({
    'site.yaml': { comments },
    'a.md': md('id: a\ntitle: A'),
    'b.md': md('id: b'),
    ...files,
  });
  const context = await opened.context();
  const member = async (name, isVerified = true) =>
    asMember(await addMember(context, `${name}@example.com`, { name, isVerified }));
  const as = (viewer) => opened.site.view(viewer);
  const post = async (viewer, input) =>
    postComment(context, await as(viewer), { entry: 'a', body: 'Hello', ...GUEST, ...input });
  const read = async (viewer = ANONYMOUS, page = 1) =>
    readComments(opened.database, await as(viewer), await discussionOf(await as(viewer), 'a'), page);
  return { ...opened, context, member, as, post, read };
}

test.each([
  ['guests', 'pending approved approved'],
  ['guests_and_unverified', 'pending pending approved'],
  ['all', 'pending pending pending'],
  ['none', 'approved approved approved'],
])('moderation of %s', async (moderation, expected) => {
  const { post, member } = await setUp({ moderation });
  const statuses = [];
  for (const viewer of [ANONYMOUS, await member('new', false), await member('old')])
    statuses.push((await post(viewer)).comment.status);
  expect(statuses.join(' ')).toBe(expected);
});

test('a held comment shows only to its author until it is approved, and never with an address', async () => {
  const { post, read, member, context, as } = await setUp({ moderation: 'all' });
  const author = await member('author');
  await post(author);
  const { comment } = await post(ANONYMOUS);
  expect([(await read()).total, (await read(author)).total]).toEqual([0, 1]);
  await moderateComment(context, await as(ANONYMOUS), comment.id, 'approved');
  expect((await read()).comments).toMatchObject([{ author: 'Guest', isMember: false }]);
  expect(JSON.stringify(await read(author))).not.toContain('@');
});

test('replies follow their thread across pages', async () => {
  const { post, read, member } = await setUp({ per_page: 3 });
  const viewer = await member('m');
  const first = await post(viewer, { body: '1' });
  const second = await post(viewer, { body: '2' });
  const reply = await post(viewer, { body: '1a', parent: first.comment.id });
  await post(viewer, { body: '1b', parent: reply.comment.id });
  const last = await post(viewer, { body: '2a', parent: second.comment.id });
  const bodies = async (page) => (await read(ANONYMOUS, page)).comments.map(({ body }) => body);
  expect([await bodies(1), await bodies(2), last.url]).toEqual([
    ['1', '1a', '1b'],
    ['2', '2a'],
    `/blog/a?comments=2#comment-${last.comment.id}`,
  ]);
  expect((await post(viewer, { entry: 'b', parent: first.comment.id })).errors).toHaveProperty('parent');
});

test('a double click stores one comment', async () => {
  const { post, database } = await setUp();
  const results = await Promise.all([post(ANONYMOUS), post(ANONYMOUS), post(ANONYMOUS)]);
  expect([new Set(results.map(({ comment }) => comment.id)).size, await database.comment.count()]).toEqual([
    1, 1,
  ]);
});

test('5,000 characters are taken, however many bytes, and one more is refused', async () => {
  const { post } = await setUp();
  expect((await post(ANONYMOUS, { body: `${'😀\r\n'.repeat(2499)}\0ab` })).outcome).toBe('stored');
  expect((await post(ANONYMOUS, { body: 'x'.repeat(5001), email: 'no', name: ' ' })).errors).toEqual({
    body: expect.stringContaining('5001'),
    email: expect.any(String),
    name: expect.any(String),
  });
});

test('the honeypot files a comment as spam, and tells no one', async () => {
  const { post, database, queuedMail } = await setUp({ moderation: 'none', moderators: 'mod@example.com' });
  expect((await post(ANONYMOUS, { honeypot: 'x' })).comment.status).toBe('pending');
  expect([await database.comment.findMany(), await queuedMail()]).toMatchObject([[{ status: 'spam' }], []]);
});

test.each([
  [{ enabled: false }, {}, {}, 'closed'],
  [{ enabled: false }, { comments: true }, {}, 'stored'],
  [{}, { comments: false }, {}, 'closed'],
  [{}, { comments: false }, { comments: 'open' }, 'stored'],
  [{}, {}, { comments: 'no' }, 'closed'],
  [{}, { date: false }, {}, 'closed'],
  [{ guests: false }, {}, {}, 'members-only'],
  [{}, {}, { protect: 'logged_in' }, 'refused'],
  [{}, {}, { published: false }, 'no-entry'],
])('site %o, collection %o, entry %o', async (comments, collection, keys, outcome) => {
  const { post } = await setUp(
    {},
    {
      'content/site.yaml': { comments },
      'content/collections/c.yaml': { route: '/{slug}', date: true, ...collection },
      'content/collections/c/a.md': md({ id: 'a', ...keys }),
    },
  );
  expect((await post(ANONYMOUS)).outcome).toBe(outcome);
});

test("one can edit and delete one's own only, and an edit is moderated like a new comment", async () => {
  const { post, read, member, context, as, database } = await setUp({ moderation: 'all' });
  const [author, other] = [await member('author'), await member('other')];
  const { id } = (await post(author)).comment;
  await moderateComment(context, await as(ANONYMOUS), id, 'approved');
  for (const viewer of [other, ANONYMOUS]) {
    expect([
      await editOwnComment(context, await as(viewer), id, 'x'),
      await deleteOwnComment(context, await as(viewer), id),
    ]).toEqual(Array(2).fill({ outcome: 'no-comment' }));
  }
  await editOwnComment(context, await as(author), id, 'Changed');
  expect([(await read()).total, (await read(author)).comments[0].body]).toEqual([0, 'Changed']);
  await deleteOwnComment(context, await as(author), id);
  expect(await database.comment.findMany()).toMatchObject([{ status: 'deleted', body: '' }]);
});

test('a reply is mailed once it is public, once, and only to one who asked', async () => {
  const { post, member, context, as, queuedMail } = await setUp();
  const asked = await post(await member('asked'), { notify: 'on' });
  const silent = await post(await member('silent'));
  const replies = [
    await post(ANONYMOUS, { parent: asked.comment.id, body: 'An answer' }),
    await post(ANONYMOUS, { parent: silent.comment.id }),
  ];
  expect(await queuedMail()).toEqual([]);
  for (const status of ['approved', 'spam', 'approved'])
    for (const { comment } of replies)
      await moderateComment(context, await as(ANONYMOUS), comment.id, status);
  expect(await queuedMail()).toMatchObject([
    { to: 'asked@example.com', text: expect.stringContaining('> An answer') },
  ]);
});

test('only the small subset of Markdown is rendered', () => {
  expect(renderComment('*a* [b](https://example.com) <i>c</i> [d](javascript:x)\n# e')).toBe(
    '<p><em>a</em> <a href="https://example.com" rel="nofollow ugc">b</a> &lt;i&gt;c&lt;/i&gt; [d](javascript:x)<br>\n# e</p>\n',
  );
});

test('no comment yields another element or attribute, however it is nested', () => {
  const piece = fc.tuple(
    fc.constantFrom(
      '*',
      '[',
      '](',
      '![',
      '> ',
      '- ',
      '`',
      '```"',
      '\n',
      '<b>',
      '"',
      'https://a.example/',
      ')',
      '_a',
      '<',
    ),
    fc.constantFrom(1, 1, 1, 300),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      for (const { tagName, attributes } of parse(
        renderComment(
          pieces
            .map(([text, times]) => text.repeat(times))
            .join('')
            .slice(0, 5000),
        ),
      ).querySelectorAll('*')) {
        expect(`${tagName} ${Object.keys(attributes).join(' ')}`).toMatch(
          /^(A href( title)? rel|PRE tabindex|(P|EM|STRONG|S|CODE|BR|UL|LI|BLOCKQUOTE) )$/,
        );
      }
    }),
  );
});
