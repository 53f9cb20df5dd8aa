import { randomBytes } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { toProfile } from '@/lib/accounts/members/member-profile';
import { addExamples, findSamples, removeSamples } from '@/lib/import/examples/examples';
import { importInto } from '@/lib/import/import-into';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { pathNamedBy } from '@/lib/site/old-addresses';
import { menusFor } from '@/lib/site/pages/navigation';
import { BLOG, image, makeFolder, md, PAGES } from '../support/folder';
import { startService } from '../support/mock-service';
import { bodyOf } from '../support/site';
import { ghost, siteToImportInto, wordpress } from './exports';

const { item, meta, term, origin } = wordpress;
const LAYOUTS = [
  ['a plain folder', {}],
  ['a structured site', BLOG],
  ['a site with a tree of pages', { ...BLOG, ...PAGES }],
];
const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]))),
  );
const outline = (items) => items.map(({ title, url, children }) => [title, url, ...outline(children)]);

test.each([
  [
    '[code language="python"]\nif a < b:\n\n    # [x] & y\n[/code]',
    /<code class="[^"]*language-python.*a &lt; b:\n\n.*# \[x\] &amp; y/s,
  ],
  ['[php]echo "&lt;b&gt;";[/php]', /language-php.*&lt;b>/s],
  ['<pre class="brush: js; gutter: false">let a</pre>', /language-js/],
  [
    'Look:\nhttps://youtu.be/abc123\nNice.',
    /<iframe src="https:\/\/www.youtube-nocookie.com\/embed\/abc123"/,
  ],
  ['[embed]https://vimeo.com/42[/embed]', /<iframe src="https:\/\/player.vimeo.com\/video\/42"/],
  [
    '<!-- wp:embed --><figure><div>\nhttps://example.com/a_b?x=1&amp;y=2\n</div></figure><!-- /wp:embed -->',
    /href="https:\/\/example.com\/a_b\?x=1&amp;y=2"/,
  ],
  ['[audio mp3="https://example.com/a.mp3"][/audio]', /<audio src="https:\/\/example.com\/a.mp3" controls/],
  ['<!-- wp:block {"ref":7} /-->', /^<p>From the pattern<\/p>$/],
  [
    '[[gallery]] and <code>[gallery]</code> [sic]',
    /^<p>\[gallery\] and <code>\[gallery\]<\/code> \[sic\]<\/p>$/,
  ],
  [
    '<details><summary>More</summary><p>In <b>here</b></p></details>',
    /<details>\s*<summary>More<\/summary>\s*<p>In <strong>/,
  ],
])('WordPress content %j is rendered', async (content, drawn) => {
  const { bring, page } = await siteToImportInto();
  const pattern =
    '<!-- wp:paragraph --><p>From the pattern</p><!-- /wp:paragraph --><!-- wp:block {"ref":7} /-->';
  await bring(wordpress.site(item(1, { content }), item(7, { post_type: 'wp_block', content: pattern })));
  expect(bodyOf((await page('/blog/p1')).entry)).toMatch(drawn);
});

test('a gallery with no ids is the pictures of its post, and what cannot come is counted by name', async () => {
  const { bring, folder } = await siteToImportInto();
  const picture = (id, menu_order) =>
    item(id, { post_type: 'attachment', post_parent: 1, menu_order, attachment_url: `${origin}/${id}.jpg` });
  const content =
    '[gallery] [contact-form id="1"] <script>x()</script><iframe src="https://maps.example/a"></iframe><!-- wp:calendar /--><!-- wp:calendar /-->';
  const { warnings } = await bring(
    wordpress.site(item(1, { content }), picture(2, 2), picture(3, 1), item(4, { post_type: 'product' })),
  );
  expect(folder.read('posts/2020-05-06-p1.md').toString()).toMatch(/gallery:\n.*3\.jpg\n.*2\.jpg\n/);
  for (const said of [
    /\(1\): product/,
    /\(1\).*\[contact-form\]/,
    /\(2\).*calendar/,
    /\(1\).*<script>/,
    /\(1\): maps\.example/,
  ])
    expect(warnings).toMatch(said);
});

test.each(LAYOUTS)(
  "in %s WordPress's pages keep their nesting, its menu its links, and its lists their addresses",
  async (_, files) => {
    const { bring, visit, page, site, kinds } = await siteToImportInto(files);
    const pageItem = (id, post_name, post_parent = 0) =>
      item(id, { post_type: 'page', post_name, post_parent, title: `Page ${id}` });
    const link = (id, title, values) =>
      item(
        id,
        { post_type: 'nav_menu_item', title, menu_order: id },
        term('nav_menu', 'menu-1', 'Menu 1'),
        meta(values),
      );
    const source = wordpress.site(
      item(2, {}, term('category', 'news', 'News and views'), term('post_tag', 'cats', 'Cats')),
      item(3, { status: 'draft' }, term('post_tag', 'secret-plan', 'Secret')),
      ...[pageItem(12, 'team', 10), pageItem(10, 'about'), pageItem(11, 'shop'), pageItem(13, 'team', 11)],
      link(20, '', { _menu_item_type: 'post_type', _menu_item_object_id: 10 }),
      link(21, 'Cats', {
        _menu_item_type: 'custom',
        _menu_item_url: `${origin}/tag/cats/`,
        _menu_item_menu_item_parent: 20,
      }),
    );
    expect(await bring(source)).toMatchObject({ 'pages added': 4, 'menus added': 1, warnings: '' });
    expect([(await page('/about/team')).entry.title, (await page('/shop/team')).entry.title]).toEqual([
      'Page 12',
      'Page 13',
    ]);
    const view = await site.view(ANONYMOUS);
    const [menu] = await menusFor(view, view.index.languages[0].handle, '/');
    expect([menu.handle, outline(menu.items)]).toEqual([
      'main_menu_1',
      [['Page 10', '/about', ['Cats', '/tag/cats/']]],
    ]);

    const moves = {
      '/category/parent/news': '/blog/category/news-and-views',
      '/tag/cats': '/blog/tag/cats',
      '/tag/cats/feed': '/blog/feed.xml',
      '/2020/05': '/blog/2020/05',
      [pathNamedBy(view, '/', new URLSearchParams('p=2'))]: '/blog/p2',
      [pathNamedBy(view, '/', new URLSearchParams('page_id=12'))]: '/about/team',
    };
    for (const [path, url] of Object.entries(moves))
      expect(await visit(path), path).toEqual({ kind: 'redirect', status: 301, url });
    expect([
      pathNamedBy(view, '/', new URLSearchParams('p=3')),
      await kinds('/tag/secret', '/tags/secret'),
    ]).toEqual(['/', ['missing', 'missing']]);
    expect(view.index.problems).toEqual([]);
    expect(await bring(source)).toEqual({
      'entries were there already': 6,
      'menus were there already': 1,
      warnings: '',
    });
  },
);

test('a post made in the evening keeps its day, in a guessed zone or in the one that the site has', async () => {
  const source = wordpress.site(
    '<title>Old title</title><language>de-DE</language>',
    item(1, { post_date: '2020-05-06 20:00:00', post_date_gmt: '2020-05-07 03:00:00' }),
    item(2, { post_date: '2020-01-31 20:00:00', post_date_gmt: '2020-02-01 04:00:00' }),
  );
  const fresh = await siteToImportInto(BLOG);
  expect((await fresh.bring(source)).warnings).toMatch(/guessed.*America\/Los_Angeles/);
  expect(fresh.site.index.settings).toMatchObject({
    title: 'Old title',
    locale: 'de-DE',
    timezone: 'America/Los_Angeles',
  });
  expect((await fresh.page('/blog/p1')).entry.date).toEqual(new Date('2020-05-07T03:00:00Z'));

  const own = await siteToImportInto({
    'site.yaml': { title: 'Mine', timezone: 'Asia/Tokyo' },
    'a.md': md({ title: 'A' }),
  });
  expect((await own.bring(source)).warnings).toMatch(/not taken \(3\): title: Old title/);
  expect([own.site.index.settings.title, await own.kinds('/blog/2020/01', '/blog/2020/02')]).toEqual([
    'Mine',
    ['page', 'missing'],
  ]);
});

test('an XML file is read in the encoding that it declares', async () => {
  const { bring, page } = await siteToImportInto();
  const xml = wordpress.site(item(1, { title: 'Привет' })).replace('"1.0"', '"1.0" encoding="windows-1251"');
  await bring(iconv.encode(xml, 'windows-1251'));
  expect((await page('/blog/p1')).entry.title).toBe('Привет');
});

test("Ghost's files and recordings are downloaded behind their post's gate, or named in a warning", async () => {
  const files = {
    '.pdf': Buffer.from('%PDF-1.4\n%%EOF'),
    '.mp3': Buffer.from('fffb9064'.padEnd(900, '0'), 'hex'),
    '.png': await image(),
  };
  const old = await startService(({ path }) => ({ body: files[path.slice(-4)] }));
  const html = [
    '<div class="kg-card kg-file-card"><a href="__GHOST_URL__/content/files/a.pdf"><div class="kg-file-card-title">The report</div><div>12 KB</div><svg></svg></a></div>',
    '<div class="kg-card kg-audio-card"><audio src="__GHOST_URL__/content/media/b.mp3"></audio><button>1×</button><span>0:00</span></div>',
    '<p><a href="/content/files/c.zip">Code</a> <img src="__GHOST_URL__/content/images/d.png"></p>',
  ].join('');
  const source = ghost.site([ghost.post('a', { html, visibility: 'members' })], {
    settings: ghost.settings({
      timezone: 'Europe/Berlin',
      navigation: '[{"label":"Join","url":"#/portal/signup"},{"label":"Bad","url":"javascript:x"}]',
    }),
  });
  const { bring, page, visit, members, site } = await siteToImportInto();
  expect((await bring(source, { dryRun: true })).warnings).toMatch(/cannot be downloaded.*--from/);
  expect(
    await bring(source, { from: old.url, skipImages: false, allowPrivateAddresses: true }),
  ).toMatchObject({
    'images downloaded': 1,
    'files downloaded': 2,
    warnings: expect.stringMatching(/^Linked files that stay.*\(1\): http.*c\.zip[^\n]*$/),
  });
  await bring('email\nm@example.com');
  const { m: member } = await members((row) => asMember(toProfile(row)));
  const body = bodyOf((await page('/blog/a', member)).entry);
  const addresses = body.match(/\/_media\/[^"]*\.(pdf|mp3)/g);
  expect([addresses.length, body]).toEqual([2, expect.not.stringMatching(/0:00|12 KB/)]);
  for (const address of addresses)
    expect([(await visit(address)).kind, (await visit(address, member)).kind]).toEqual(['missing', 'media']);
  const view = await site.view(ANONYMOUS);
  expect(outline((await menusFor(view, view.index.languages[0].handle, '/'))[0].items)).toEqual([
    ['Join', '/register'],
    ['Bad', null],
  ]);
});

const SUBSTACK = {
  'posts.csv': [
    'post_id,post_date,is_published,email_sent_at,type,audience,title,subtitle,podcast_url',
    ...Object.entries({
      open: 'TRUE,,newsletter,everyone',
      free: 'true,,newsletter,only_free',
      paid: 'true,,newsletter,only_paid',
    }),
    ...Object.entries({
      odd: 'true,,newsletter,friends',
      draft: 'false,,newsletter,everyone',
      about: 'true,,page,everyone',
    }),
  ]
    .map((row, id) => (id ? `${id}.${row[0]},2024-03-01T10:00:00.000Z,${row[1]},Title ${id},Below,` : row))
    .join('\n'),
  'posts/1.open.html': '<p>Hello</p><div class="subscription-widget-wrap"><p>Subscribe now</p></div>',
  'posts/2.free.html': '<p>zqsecret</p>',
  'posts/3.paid.html':
    '<div><p>A lead.</p><div class="paywall-jump" data-component-name="PaywallToDOM"></div><p>zqsecret</p></div>',
  'posts/4.odd.html': '<p>zqsecret</p>',
  'posts/5.draft.html': '<p>zqsecret</p>',
  'posts/6.about.html': '<p>Us</p>',
  'posts/3.opens.csv': 'email\nopener@example.com',
  'email_list.mine.csv': [
    'email,active_subscription,expiry,plan,email_disabled,created_at',
    'free@example.com,false,,,false,2022-01-01T00:00:00.000Z',
    'paid@example.com,TRUE,2999-01-01T00:00:00.000Z,yearly,TRUE,2022-01-01T00:00:00.000Z',
    'lapsed@example.com,true,2020-01-01T00:00:00.000Z,monthly,false,2022-01-01T00:00:00.000Z',
    'x@deletion-request.substack.com,false,,,false,2022-01-01T00:00:00.000Z',
  ].join('\n'),
};

test("Substack's zip brings its posts with their paywalls, and its list, and so does the unpacked folder", async () => {
  const { bring, visit, members, subscribers, kinds, site } = await siteToImportInto();
  const report = await bring(zip(SUBSTACK));
  expect(report).toMatchObject({
    'posts added': 5,
    'pages added': 1,
    'members added': 3,
    'subscribers added': 2,
    'rows left out': 1,
  });
  expect(report.warnings).toMatch(/not read \(1\): posts\/3\.opens\.csv.*audience: friends/s);
  expect(await subscribers()).toEqual({ free: 'subscribed', paid: 'unsubscribed', lapsed: 'subscribed' });
  const { free, paid, lapsed } = await members((row) => asMember(toProfile(row)));
  const reads = async (slug) =>
    Promise.all(
      [ANONYMOUS, free, lapsed, paid].map(async (viewer) =>
        JSON.stringify(await visit(`/blog/${slug}`, viewer)).includes('zqsecret'),
      ),
    );
  expect([await reads('free'), await reads('paid')]).toEqual([
    [false, true, true, true],
    [false, false, false, true],
  ]);
  expect(JSON.stringify(await visit('/blog/paid'))).toContain('A lead.');
  expect(await kinds('/p/open', '/archive', '/about', '/blog/odd', '/blog/draft')).toEqual([
    'redirect',
    'redirect',
    'page',
    'missing',
    'missing',
  ]);
  const { counts } = await importInto(site, makeFolder(SUBSTACK).dir, { onProgress: () => undefined });
  expect(Object.fromEntries(counts)).toMatchObject({
    'entries were there already': 6,
    'members were there already': 3,
  });
});

test("Mailchimp's files make subscribers and no members, and leaving in one file wins over another", async () => {
  const { bring, members, subscribers, database } = await siteToImportInto();
  const file = (more, ...rows) =>
    [`Email Address,First Name,MEMBER_RATING,OPTIN_TIME,TAGS${more}`, ...rows].join('\n');
  const row = (name, more = '') => `${name}@example.com,Name,2,2019-02-03 04:05:06,"""a"",""b"""${more}`;
  const archive = zip({
    'subscribed_members_export_1.csv': file('', row('in'), row('both')),
    'unsubscribed_members_export_1.csv': file(',UNSUB_TIME', row('both', ',2020-01-01 00:00:00')),
    'cleaned_members_export_1.csv': file(',CLEAN_TIME', row('bounced', ',2020-01-01 00:00:00')),
    'nonsubscribed_members_export_1.csv': file('', row('never')),
    '__MACOSX/._cleaned.csv': '\0',
  });
  expect(await bring(archive, { dryRun: true })).toMatchObject({
    'subscribers added': 1,
    warnings: expect.stringMatching(/read as UTC.*TAGS/s),
  });
  await bring(archive);
  expect([await subscribers(), await members(String)]).toEqual([
    { in: 'subscribed', both: 'unsubscribed', bounced: 'suppressed' },
    {},
  ]);
  expect((await database.subscriber.findFirst()).createdAt).toEqual(new Date('2019-02-03T04:05:06Z'));
});

test('a zip that is cut short, swollen, a spreadsheet or of something else is refused with the reason', async () => {
  const { bring } = await siteToImportInto();
  const swollen = zip({ 'a.csv': randomBytes(300_000).toString('hex') });
  swollen.writeUInt32LE(201 * 2 ** 20, swollen.lastIndexOf('PK\x01\x02') + 24);
  await expect(bring(swollen)).rejects.toThrow(/more than 200 MB/);
  await expect(bring(zip(SUBSTACK).subarray(0, 500))).rejects.toThrow(/cut short/);
  await expect(bring(zip({ '[Content_Types].xml': '<a/>' }))).rejects.toThrow(/Save it as CSV/);
  await expect(bring(zip({ 'a.jpg': 'x' }))).rejects.toThrow(/no export that Looseleaf knows/);
  await expect(bring(SUBSTACK['posts.csv'])).rejects.toThrow(/whole zip/);
});

test('examples are live but for the draft, and an import takes the place of the untouched ones', async () => {
  const { site, folder, kinds, bring, page } = await siteToImportInto();
  const [first] = await addExamples(site);
  expect([await addExamples(site), await kinds('/blog/example-markdown', '/blog/example-draft')]).toEqual([
    [],
    ['page', 'missing'],
  ]);
  await removeSamples(
    site,
    (await findSamples(site)).filter(({ sample }) => sample.slug === 'example-teaser'),
  );
  folder.write(first, `${folder.read(first)}Mine now.\n`);
  expect(await bring([{ title: 'One\0\nline', slug: 'a', body: 'Text.' }])).toMatchObject({
    'untouched samples removed': 3,
  });
  expect([
    await kinds('/blog/example-first-post', '/blog/example-markdown'),
    (await page('/blog/a')).entry.title,
  ]).toEqual([['page', 'missing'], 'One line']);
});
