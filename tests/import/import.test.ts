import fs from 'node:fs';
import { hashSync } from 'bcryptjs';
import { expect, test } from 'vitest';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { logIn } from '@/lib/accounts/members/log-in';
import { toProfile } from '@/lib/accounts/members/member-profile';
import { logInStaff } from '@/lib/accounts/staff/staff-sessions';
import { siteWork } from '@/lib/server/background/site-work';
import { download, isPublicAddress } from '@/lib/import/download';
import { importInto } from '@/lib/import/import-into';
import { workFor } from '@/lib/db/outbox/outbox-worker';
import { historyOf } from '@/lib/editing/publishing/entry-history';
import { BLOG, image, makeFolder, md } from '../support/folder';
import { startService } from '../support/mock-service';
import { cli } from '../support/server';
import { bodyOf, openSite, SECRET } from '../support/site';

async function setUp(files = {}) {
  const opened = await openSite(files);
  const bring = async (content, options) => {
    const source =
      typeof content === 'object' && content.dir
        ? content.dir
        : makeFolder({ export: content }).path('export');
    const { counts, warnings } = await importInto(opened.site, source, {
      onProgress: () => undefined,
      ...options,
    });
    return { ...Object.fromEntries(counts), warnings };
  };
  return { ...opened, bring };
}

const item = (id, fields, more = '') =>
  `<item>${Object.entries({
    'wp:post_id': id,
    'wp:post_type': 'post',
    'wp:status': 'publish',
    'wp:post_name': `p${id}`,
    'wp:post_date_gmt': '2020-05-06 07:08:09',
    title: `Post ${id}`,
    ...fields,
  })
    .map(([name, value]) => `<${name}><![CDATA[${value}]]></${name}>`)
    .join('')}${more}</item>`;
const comment = (id, parent, approved = 1, type = '') =>
  `<wp:comment>${Object.entries({
    id,
    parent,
    approved,
    type,
    author: `Guest ${id}`,
    date_gmt: `2020-05-07 00:00:0${id}`,
    content: `Remark <b>${id}</b>`,
  })
    .map(([name, value]) => `<wp:comment_${name}><![CDATA[${value}]]></wp:comment_${name}>`)
    .join('')}</wp:comment>`;
const wxr = (origin, ...items) =>
  `<?xml version="1.0"?><rss><channel><link>${origin}</link><wp:wxr_version>1.2</wp:wxr_version>${items.join('')}</channel></rss>`;

test.each([
  ['a plain folder', {}],
  ['a structured site', BLOG],
])(
  'WordPress comes into %s with its terms, comments, protection, images and old addresses, once',
  async (_, files) => {
    const png = await image();
    const old = await startService(({ path }) => (path.endsWith('a.png') ? { body: png } : { status: 404 }));
    const content = `One <em>two</em>\nthree.\n\n[caption id="x"]<img src="${old.url}/wp-content/a.png" alt="A">[/caption]\n\n<img src="${old.url}/gone.png"> <a href="${old.url}/2020/05/other/">Other</a>`;
    const source = wxr(
      old.url,
      item(
        1,
        { title: 'Q &amp; A: &#8220;007&#8221;', link: `${old.url}/2020/05/p1/`, 'content:encoded': content },
        `<category domain="post_tag" nicename="x">Big Cats</category><wp:postmeta><wp:meta_key>_thumbnail_id</wp:meta_key><wp:meta_value>9</wp:meta_value></wp:postmeta>${comment(3, 2)}${comment(2, 0)}${comment(4, 0, 0)}${comment(5, 0, 1, 'pingback')}`,
      ),
      item(2, {
        'wp:status': 'draft',
        'wp:post_date_gmt': '0000-00-00 00:00:00',
        'wp:post_date': '2020-01-01 10:00:00',
      }),
      item(3, { 'wp:status': 'private' }),
      item(4, { 'wp:post_password': '007' }),
      item(5, { 'wp:post_type': 'page', 'wp:post_name': 'about' }),
      item(9, { 'wp:post_type': 'attachment', 'wp:attachment_url': `${old.url}/wp-content/a.png` }),
    );
    const { bring, page, visit, database, site } = await setUp(files);
    expect([await bring(source, { dryRun: true }), site.index.entries, old.requests]).toMatchObject([
      { 'posts added': 4 },
      [],
      [],
    ]);
    expect(await bring(source, { allowPrivateAddresses: true })).toMatchObject({
      'posts added': 4,
      'pages added': 1,
      'comments added': 3,
      'images downloaded': 1,
      warnings: [expect.stringMatching(/gone\.png.*404/)],
    });

    const { entry } = await page('/blog/p1');
    expect(entry).toMatchObject({
      title: 'Q & A: “007”',
      date: new Date('2020-05-06T07:08:09Z'),
      terms: { tags: [{ title: 'Big Cats' }] },
      hero: { size: { width: 40 } },
    });
    expect(bodyOf(entry)).toMatch(
      /^<p>One <em>two<\/em><br>\nthree\.<\/p>.*src="\/_media\/.*href="\/2020\/05\/other\/"/s,
    );
    expect(
      await Promise.all(
        ['/2020/05/p1', '/blog/p2', '/blog/p3', '/blog/p4', '/about'].map(
          async (path) => (await visit(path)).kind,
        ),
      ),
    ).toEqual(['redirect', 'missing', 'missing', 'refused', 'page']);
    expect((await visit('/blog/p4', { ...ANONYMOUS, knowsPassword: (typed) => typed === '007' })).kind).toBe(
      'page',
    );
    expect(
      await database.comment.findMany({ orderBy: { createdAt: 'asc' }, include: { parent: true } }),
    ).toMatchObject([{ body: 'Remark **2**' }, { parent: { guestName: 'Guest 2' } }, { status: 'pending' }]);

    expect(await bring(source)).toEqual({ 'entries were there already': 5, warnings: [] });
    expect(
      await bring(source.replace('Q &amp; A', 'Changed'), { overwrite: true, skipImages: true }),
    ).toEqual({ 'entries replaced': 5, warnings: [] });
    expect([(await page('/blog/p1')).entry.title, await database.outboxJob.count()]).toEqual([
      'Changed: “007”',
      0,
    ]);
  },
);

test("Ghost's posts keep their gates, its members their access, and nothing is mailed", async () => {
  const { bring, page, visit, database, site } = await setUp({
    'site.yaml': { newsletter: { collections: 'blog' } },
  });
  const post = (slug, visibility) => ({
    id: slug,
    slug,
    title: slug,
    visibility,
    status: 'published',
    published_at: new Date(Date.now() - 1000).toISOString(),
    html: '<p>A lead.</p><!--members-only--><p>zqsecret</p>',
  });
  const data = {
    posts: [post('open', 'public'), post('members', 'members'), post('paid', 'paid')],
    ...{
      tags: [
        { id: 't', name: 'News' },
        { id: 'u', name: '#internal' },
      ],
      posts_tags: ['t', 'u'].map((tag_id) => ({ post_id: 'open', tag_id })),
    },
    ...{ users: [{ id: 'w', name: 'The writer' }], posts_authors: [{ post_id: 'open', author_id: 'w' }] },
  };
  const csv =
    'id,email,name,subscribed_to_emails,complimentary_plan,stripe_customer_id\n1,free@example.com,,true,false,\n2,paid@example.com,,false,false,cus_1\n';
  expect(await bring(csv)).toMatchObject({ 'members added': 2, 'subscribers added': 1 });
  await bring(Buffer.from(`\uFEFF${JSON.stringify({ db: [{ data }] })}`, 'utf16le'));
  expect([(await page('/blog/open')).entry, (await visit('/open')).url]).toMatchObject([
    { authors: [{ title: 'The writer' }], terms: { tags: [{ title: 'News' }] } },
    '/blog/open',
  ]);
  const [free, paid] = (await database.member.findMany({ orderBy: { email: 'asc' } })).map((row) =>
    asMember(toProfile(row)),
  );
  const reads = (viewer) =>
    Promise.all(
      ['members', 'paid'].map(async (slug) =>
        bodyOf((await page(`/blog/${slug}`, viewer)).entry).includes('zqsecret'),
      ),
    );
  expect([await reads(ANONYMOUS), await reads(free), await reads(paid)]).toEqual([
    [false, false],
    [true, false],
    [true, true],
  ]);
  await workFor(siteWork(site, { secret: SECRET, localOrigin: 'http://site.test' }), 5);
  expect([await database.mailing.count(), await database.outboxJob.count()]).toEqual([0, 0]);
});

test('a manifest goes through the command, and a bad post or a private image is a warning', async () => {
  const own = await startService();
  const posts = [
    {
      title: 'Same',
      date: '2024-03-01',
      subtitle: 'Below',
      tags: ['a'],
      body: '---\nprotect: none\n---',
      hero_image_url: `${own.url}/a.png`,
    },
    { title: 'Same', date: '2024-03-02' },
    { title: 'Wrong', date: '2024-02-31' },
  ];
  const [site, source] = [
    makeFolder(),
    makeFolder({ 'posts.json': JSON.stringify(posts), 'cut.xml': '<rss><channel>', 'other.json': '{}' }),
  ];
  const bring = (file, ...flags) => cli(['import', source.path(file), '--site', site.dir, ...flags]);
  expect([(await bring('posts.json', '--dry-run')).stdout, fs.readdirSync(site.dir)]).toEqual([
    expect.stringMatching(/2 +posts added/),
    [],
  ]);
  expect(await bring('posts.json')).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/private address.*"Wrong" was left out/s),
  });
  expect([fs.readdirSync(site.path('posts')), own.requests]).toEqual([
    ['2024-03-01-same.md', '2024-03-02-same-2.md'],
    [],
  ]);
  expect([(await bring('cut.xml')).stderr, (await bring('other.json')).stderr]).toEqual([
    expect.stringMatching(/cut short/),
    expect.stringMatching(/neither a Ghost export/),
  ]);
});

test("Statamic's users log in with their old passwords, and its submissions and revisions come along", async () => {
  const password_hash = hashSync('old ｐassword', 4).replace('$2b$', '$2y$');
  const { bring, folder, context, database, site } = await setUp({
    ...BLOG,
    'content/collections/blog/2024-03-01.a.md': md({ id: 'a', title: 'Now' }),
    'users/boss@example.com.yaml': { id: 'u1', name: 'The boss', super: true, password_hash },
    'users/reader@example.com.yaml': { id: 'u2', roles: ['friend'], password_hash },
    'storage/forms/contact/1700000000.1234.yaml': { name: 'A visitor' },
    'storage/statamic/revisions/collections/blog/default/a/1700000000.yaml': {
      action: 'publish',
      date: 1_700_000_000,
      user: 'u1',
      message: 'First',
      attributes: { id: 'a', data: { title: 'Then', content: 'Text' } },
    },
  });
  expect(await bring(folder)).toEqual({
    'staff added': 1,
    'members added': 1,
    'submissions added': 1,
    'revisions added': 1,
    warnings: [],
  });
  expect(Object.keys(await bring(folder)).filter((what) => what.endsWith('added'))).toEqual([]);
  const outcome = async (enter, email, password) =>
    (await enter(await context(), { email, password })).outcome;
  expect([
    await outcome(logInStaff, 'boss@example.com', 'old ｐassword'),
    await outcome(logIn, 'reader@example.com', 'old ｐassword'),
    await outcome(logIn, 'reader@example.com', 'wrong'),
  ]).toEqual(['logged-in', 'logged-in', 'invalid']);
  expect([(await historyOf(site, 'a')).at(-1), await database.submission.findFirst()]).toMatchObject([
    { author: 'The boss', message: 'First' },
    { form: 'contact', createdAt: new Date(1_700_000_000_123) },
  ]);
});

test('a download is limited in size, time and redirects, and refused on a private address', async () => {
  const own = await startService(
    ({ path }) =>
      ({
        '/large': { body: Buffer.alloc(5000) },
        '/slow': new Promise(() => undefined),
        '/loop': { status: 302, headers: { location: '/loop' } },
      })[path],
  );
  const limits = { maxBytes: 4096, seconds: 0.5, allowsPrivate: true };
  for (const [path, reason] of Object.entries({
    large: /larger than 4 KB/,
    slow: /more than 0.5 s/,
    loop: /too often/,
  }))
    await expect(download(`${own.url}/${path}`, limits)).rejects.toThrow(reason);

  own.requests.length = 0;
  // Each of these names the test's own server.
  const guarded = {
    ...limits,
    allowsPrivate: false,
    resolve: async () => [{ address: '127.0.0.1', family: 4 }],
  };
  for (const host of ['127.0.0.1', '2130706433', '[::ffff:127.0.0.1]', 'images.test'])
    await expect(download(`http://${host}:${new URL(own.url).port}/large`, guarded), host).rejects.toThrow(
      /private address/,
    );
  expect(own.requests).toEqual([]);
  expect(
    ['10.0.0.1', '192.168.0.1', '169.254.0.1', '100.64.0.1', '::1', 'fd00::1', '0.0.0.0'].filter(
      isPublicAddress,
    ),
  ).toEqual([]);
  expect(isPublicAddress('93.184.215.14')).toBe(true);
});

test.each(['', 'Some notes'])('a file that holds %j is no export, and says what is', async (content) => {
  await expect((await setUp()).bring(content)).rejects.toThrow(/no export that Looseleaf knows/);
});
