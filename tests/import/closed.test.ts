import { expect, test } from 'vitest';
import { toProfile } from '@/lib/accounts/members/member-profile';
import { historyOf } from '@/lib/editing/publishing/entry-history';
import { ANONYMOUS, asMember, SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import { BLOG, md } from '../support/folder';
import { bodyOf } from '../support/site';
import { ghost, siteToImportInto, wordpress } from './exports';

const NEXT_YEAR = new Date(Date.now() + 365 * 86_400_000).toISOString();
const card = (rule, text) => `<!--kg-gated-block:begin ${rule} --><p>${text}</p><!--kg-gated-block:end-->`;
const statuses = async (site) =>
  Object.fromEntries(inventory(await site.view(SYSTEM)).map(({ slug, status }) => [slug, status]));
const shown = async (visit, path, viewer) => JSON.stringify(await visit(path, viewer));

test("Ghost's cards for some readers stay only where all who get that far could read them", async () => {
  const { bring, folder, page } = await siteToImportInto();
  const [all, payers] = [
    'nonMember:false memberSegment:"status:free,status:-free"',
    'nonMember:false memberSegment:"status:-free"',
  ];
  const report = await bring(
    ghost.site([
      ghost.post('open', {
        html: `${card(all, 'zqsecret')}${card('nonMember:true memberSegment:""', 'Join us')}<!--members-only--><p>The end.</p>`,
      }),
      ghost.post('unended', { html: `<p>Start.</p><!--kg-gated-block:begin ${all} --><p>zqsecret</p>` }),
      ghost.post('odd', { html: card('nonMember:maybe', 'zqsecret') }),
      ghost.post('members', {
        visibility: 'members',
        html: `${card(all, 'zqsecret')}<!--members-only-->${card(all, 'Kept')}${card(payers, 'zqsecret')}`,
      }),
    ]),
  );
  expect(report.warnings).toMatch(/only some readers, which were left out \(5\)/);
  const text = (slug) => folder.read(`posts/2024-03-01-${slug}.md`).toString();
  expect(['open', 'unended', 'odd', 'members'].map(text).join()).not.toContain('zqsecret');
  expect([bodyOf((await page('/blog/open')).entry), text('members')]).toEqual([
    expect.stringMatching(/Join us.*The end/s),
    expect.stringMatching(/<!--members-->\n\nKept/),
  ]);
});

test("Ghost's mail-only posts, and those with a status or visibility that is not understood, are drafts", async () => {
  const { bring, site } = await siteToImportInto();
  const report = await bring(
    ghost.site(
      [
        ghost.post('mail', { status: 'scheduled', published_at: NEXT_YEAR }),
        ghost.post('sent', { status: 'sent' }),
        ghost.post('later', { status: 'scheduled', published_at: NEXT_YEAR }),
        ghost.post('undated', { status: 'scheduled', published_at: null }),
        ghost.post('status', { status: 'embargoed' }),
        ghost.post('label', { visibility: 'label:vip' }),
        ghost.post('plain', {
          html: null,
          plaintext: 'zqsecret',
          lexical: '{"visibility":{"web":{"nonMember":false}}}',
        }),
      ],
      { posts_meta: [{ post_id: 'mail', email_only: 1 }] },
    ),
  );
  expect(Object.entries(await statuses(site)).filter(([, status]) => status !== 'draft')).toEqual([
    ['later', 'scheduled'],
  ]);
  expect(report.warnings).toMatch(
    /by email only \(2\).*not understood \(2\).*status: embargoed.*visibility: label:vip/s,
  );
});

test.each([
  [{ is_private: 'true', password: 'sesame' }, 'refused', 'page'],
  [{ is_private: true }, 'missing', 'missing'],
])('a private Ghost site stays closed: %j', async (settings, toGuests, withPassword) => {
  const { bring, visit } = await siteToImportInto();
  const teased = ghost.post('b', {
    visibility: 'members',
    html: '<p>zqsecret</p><!--members-only--><p>More.</p>',
  });
  const report = await bring(ghost.site([ghost.post('a'), teased], { settings: ghost.settings(settings) }));
  const knowing = { ...ANONYMOUS, knowsPassword: (typed) => typed === 'sesame' };
  expect([(await visit('/blog/a')).kind, (await visit('/blog/a', knowing)).kind]).toEqual([
    toGuests,
    withPassword,
  ]);
  expect((await shown(visit, '/blog')) + (await shown(visit, '/blog/b'))).not.toContain('zqsecret');
  expect(report.warnings).toMatch(/was private.* \(2\)/);
});

test("a post for one of Ghost's tiers is closed to those who pay for another, and a closed door stays shut", async () => {
  const { bring, visit, members, site } = await siteToImportInto();
  await bring('email,tiers\ngold@example.com,Gold\nsilver@example.com,Silver');
  await bring(
    ghost.site([ghost.post('a', { visibility: 'tiers' })], {
      products: [{ id: 'g', name: 'Gold', type: 'paid' }],
      posts_products: [{ post_id: 'a', product_id: 'g' }],
      settings: ghost.settings({ members_signup_access: 'invite' }),
    }),
  );
  const { gold, silver } = await members((row) => asMember(toProfile(row)));
  expect(await shown(visit, '/blog/a', gold)).toContain('zqsecret');
  expect(await shown(visit, '/blog/a', silver)).not.toContain('zqsecret');
  expect(site.index.settings.members.registration).toBe('invitation');
});

test("of WordPress's comments only readers' come in, and the rest are counted", async () => {
  const { bring, database } = await siteToImportInto();
  const { item, comment } = wordpress;
  const comments = [
    { type: '' },
    { type: 'comment' },
    { type: 'note' },
    { type: 'order_note' },
    { approved: 'trash' },
    { approved: 'odd' },
  ];
  const report = await bring(
    wordpress.site(item(1, {}, ...comments.map((fields, id) => comment(id + 1, fields)))),
  );
  expect(
    (await database.comment.findMany({ orderBy: { body: 'asc' } })).map(({ body, status }) => [body, status]),
  ).toEqual([
    ['Remark 1', 'approved'],
    ['Remark 2', 'approved'],
    ['Remark 6', 'pending'],
  ]);
  expect(report).toMatchObject({
    'comments of the type "note" left out': 1,
    'comments left out, which were in the trash': 1,
  });
});

test('what WordPress or a plugin kept back reaches no guest', async () => {
  const { bring, visit } = await siteToImportInto({
    'content/collections/blog.yaml': { route: '/blog/{slug}', date: true },
  });
  const { item, meta } = wordpress;
  const secret = { content: 'zqsecret' };
  const items = [
    item(1, { ...secret, status: 'in-review' }),
    item(2, { content: 'Open. [restrict paid=true]zqsecret[/restrict]' }),
    item(3, {
      content:
        '<!-- wp:paragraph {"metadata":{"blockVisibility":false}} --><p>zqsecret</p><!-- /wp:paragraph -->',
    }),
    item(4, secret, meta({ _jetpack_newsletter_access: 'paid_subscribers' })),
    item(5, {
      content:
        '<p>Open.</p><!-- wp:group --><div><!-- wp:jetpack/paywall /--><p>zqsecret</p></div><!-- /wp:group -->',
    }),
    item(6, secret, meta({ _members_access_role: 'patron' })),
    // This collection shows posts before their date.
    item(7, { ...secret, status: 'future', post_date_gmt: NEXT_YEAR.slice(0, 19) }),
    item(8, { content: '<!-- wp:block {"ref":20} /-->' }),
    item(20, { ...secret, post_type: 'wp_block', status: 'draft' }),
  ];
  expect(await bring(wordpress.site(...items))).toMatchObject({
    'posts added': 8,
    'of the new entries are drafts': 4,
  });
  for (const path of ['/blog', ...items.map((_, rank) => `/blog/p${rank + 1}`)])
    expect(await shown(visit, path), path).not.toContain('zqsecret');
  expect(await shown(visit, '/blog/p5')).toContain('Open.');
});

test.each([
  [{ status: 'draft' }, 'draft'],
  [{ Status: 'Published' }, 'published'],
  [{ status: 'under review' }, 'draft'],
  [{ status: null }, 'draft'],
  [{ published: 'FALSCH' }, 'draft'],
  [{ published: 'soon' }, 'draft'],
  [{ published_at: null }, 'draft'],
  [{ draft: 'perhaps' }, 'draft'],
  [{ draft: false }, 'published'],
  [{ visibility: 'private' }, 'draft'],
  [{ is_private: true }, 'draft'],
  [{ is_private: false, colour: 'red' }, 'published'],
  [{ isPublished: 0 }, 'draft'],
  [{ body: '', story: 'Lost text' }, 'draft'],
])('a manifest post with %j is %s', async (fields, status) => {
  const { bring, site } = await siteToImportInto();
  await bring([{ title: 'A', date: '2024-03-01', body: 'Text.', ...fields }]);
  expect(await statuses(site)).toEqual({ a: status });
});

test("a manifest's twin titles both arrive, once, and its other keys are named with a count", async () => {
  const { bring, page, kinds } = await siteToImportInto();
  const posts = [
    { title: 'Notes', body: 'First', tgas: ['a'] },
    { title: 'Notes', content: 'Second', tgas: ['b'] },
    { title: 'Gated', body: 'Third', password: 'sesame' },
  ];
  const report = await bring(posts);
  expect(report['posts added']).toBe(3);
  for (const said of [
    /key "tgas".* \(2\)\. Did you mean "tags"/,
    /taken from "content".* \(1\)/,
    /no date.* \(3\)/,
  ])
    expect(report.warnings).toMatch(said);
  expect([bodyOf((await page('/blog/notes-2')).entry), await kinds('/blog/gated')]).toEqual([
    '<p>Second</p>',
    ['refused'],
  ]);
  expect(await bring(posts)).toEqual({ 'entries were there already': 3, warnings: '' });
});

test('a PHP manifest is refused as PHP, with the way to get JSON', async () => {
  const { bring } = await siteToImportInto();
  await expect(bring("<?php\nreturn [['title' => 'A']];", { name: 'posts.php' })).rejects.toThrow(
    /is PHP.*json_encode.*posts\.php/,
  );
});

test.each([
  ['a plain folder', {}, 'walk.md'],
  ['a structured site', BLOG, 'content/collections/blog/2020-01-01.walk.md'],
])(
  'in %s --overwrite replaces a post of the same slug, which keeps its id and history',
  async (_, files, file) => {
    const { bring, page, site } = await siteToImportInto({
      ...files,
      [file]: md({ title: 'Mine', date: '2020-01-01', aliases: ['/stroll'] }, 'My text.'),
    });
    const [{ id }] = inventory(await site.view(SYSTEM));
    const posts = [{ title: 'Walk', date: '2024-03-01', body: 'Their text.' }];
    expect(await bring(posts, { overwrite: true })).toEqual({ 'entries replaced': 1, warnings: '' });
    expect(await bring(posts)).toEqual({ 'entries were there already': 1, warnings: '' });
    expect(inventory(await site.view(SYSTEM))).toMatchObject([
      { id, title: 'Walk', aliases: ['/stroll'], date: Date.parse('2024-03-01') },
    ]);
    expect(bodyOf((await page('/blog/walk')).entry)).toBe('<p>Their text.</p>');
    expect((await historyOf(site, id)).at(-1)).toMatchObject({ action: 'original' });
  },
);

test('--overwrite opens nothing that was closed, and takes down what the export has as a draft', async () => {
  const { bring, visit, site } = await siteToImportInto({
    'gated.md': md({ protect: 'logged_in' }),
    'marked.md': md({ title: 'Marked' }, 'Lead.\n\n<!--members-->\n\nRest.'),
    'down.md': md({ id: 'down' }),
    'up.md': md({ id: 'up', published: false }),
  });
  await site.changeState('down', { action: 'unpublish' });
  await site.changeState('up', { action: 'publish' });
  const slugs = ['gated', 'marked', 'down', 'up'];
  const posts = slugs.map((title) => ({
    title,
    date: '2024-03-01',
    body: 'zqsecret',
    draft: title === 'up',
  }));
  expect(await bring(posts, { overwrite: true })).toMatchObject({
    'entries replaced': 4,
    warnings: expect.stringMatching(/keep the protection.*\(2\).*not live \(1\)/s),
  });
  for (const slug of slugs) expect(await shown(visit, `/blog/${slug}`), slug).not.toContain('zqsecret');
});
