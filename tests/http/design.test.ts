import { createHash } from 'node:crypto';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { Client, crawl, failures } from '../support/client';
import { serveFiles } from '../support/file-server';
import { image, makeFolder, md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 20" onload="zq()"><path d="M0 0h40v20H0z"/></svg>';
const SETTINGS = '# Ours\ntitle: Notes\nnewsletter:\n  collections: [blog]\n';
const post = (id, keys = {}) => md({ id, title: `Title ${id}`, date: '2024-03-01', ...keys });
const sharing = (id) => `/_design/sharing/${Buffer.from(id).toString('base64url')}.jpg`;

let server, smtp, admin;
beforeAll(async () => {
  smtp = await startSmtp();
  const noFonts = makeFolder({ 'fonts.conf': '<fontconfig/>' });
  server = await serve(
    {
      'site.yaml': SETTINGS,
      'open.md': post('open'),
      'other.md': post('other', { title: 'Ελληνικά, русский & <b>more</b> 🎉' }),
      'japanese.md': post('japanese', { title: '春の旅' }),
      'pictured.md': post('pictured', { hero: '/art.png' }),
      'draft.md': post('draft', { title: 'zqdraft', published: false }),
      'hidden.md': post('hidden', { title: 'zqhidden', _protect: { password: { allowed: ['a'] } } }),
      'public/art.png': await image(),
    },
    { SMTP_URL: smtp.url, FONTCONFIG_FILE: noFonts.path('fonts.conf') },
  );
  admin = await server.staff();
});

async function save(changes) {
  const { form, versions } = await admin.ask('design/open');
  return admin.call('design/save', { form: { ...form, ...changes }, versions });
}

test('a save with no edit changes no byte, and a preview saves nothing', async () => {
  const { form } = await admin.ask('design/open');
  const { html } = await admin.ask('design/preview', {
    form: { ...form, preset: 'manual', title: 'Tried' },
    path: '/blog/open',
  });
  expect(html).toMatch(/data-preset="manual".*Tried.*All pages.*Title open/s);
  expect(html).not.toContain('zq');
  expect([(await save({})).status, String(server.folder.read('site.yaml'))]).toEqual([200, SETTINGS]);
  expect((await server.get('/')).one('html').getAttribute('data-preset')).toBeUndefined();
});

test('what is wrong is named by field, and nothing is saved', async () => {
  const refused = await save({ accent: 'greenish', logo: '/none.png', head: '<p>', css: 'a {}' });
  expect(Object.keys(refused.json().errors).sort()).toEqual(['accent', 'head', 'logo']);
  expect((await server.get('/_design/theme.css')).status).toBe(404);
  const { form, versions } = await admin.ask('design/open');
  const stale = await admin.call('design/save', { form, versions: { ...versions, css: 'other' } });
  expect(stale.json().error).toMatch(/changed elsewhere/);
});

test('a post with no picture gets one, drawn with no font of the machine', async () => {
  const addressOn = async (id) =>
    new URL((await server.get(`/blog/${id}`)).one('[property=og:image]').getAttribute('content'));
  expect((await addressOn('pictured')).pathname).toBe('/art.png');
  const home = new URL((await server.get('/')).one('[property=og:image]').getAttribute('content'));
  expect((await server.get(home.pathname)).headers.get('content-type')).toBe('image/jpeg');
  const pictures = [];
  for (const slug of ['open', 'other', 'japanese'])
    pictures.push((await server.get((await addressOn(slug)).pathname)).bytes);
  for (const picture of pictures) {
    expect(await sharp(picture).metadata()).toMatchObject({ format: 'jpeg', width: 1200, height: 630 });
    const lastLine = await sharp(picture)
      .extract({ left: 84, top: 460, width: 200, height: 56 })
      .greyscale()
      .raw()
      .toBuffer();
    expect(lastLine.filter((value) => value < 80).length).toBeGreaterThan(500);
  }
  server.folder.write('open.md', post('open', { title: 'Renamed' }));
  expect((await server.get(sharing('open'))).bytes.equals(pictures[0])).toBe(false);
  for (const id of ['draft', 'hidden', 'none'])
    for (const client of [server.client(), admin])
      expect((await client.get(sharing(id))).status, id).toBe(404);
});

test.each(['full', 'minimal'])('with %s scripts, every page takes the design at once', async (scripts) => {
  server.folder.write('site.yaml', `${SETTINGS}theme:\n  scripts: ${scripts}\n`);
  await server.get('/');
  const { reference } = (await admin.upload('media/upload', { name: 'logo.svg' }, LOGO)).json();
  const snippet = 'load("https://tags.example/more.js")';
  const saved = await save({
    ...{ preset: 'magazine', logo: reference, icon: '/art.png', accent: '#1D7145', headings: 'dm-sans' },
    ...{ footer: '© <b>Us</b>', links: [{ title: '', url: 'github.com/us' }], css: `/* ${scripts} */` },
    head: `<meta name="verify" content="abc"><script defer src="https://count.example/a.js"></script><script>${snippet}</script>`,
  });
  expect([saved.status, String(server.folder.read('site.yaml'))]).toEqual([
    200,
    expect.stringContaining(SETTINGS),
  ]);

  for (const path of ['/', '/blog/open', '/login', '/nothing']) {
    const page = await server.get(path);
    const styles = page.all('head link[rel=stylesheet], head style');
    expect(
      styles.map((tag) => tag.getAttribute('href') ?? tag.text),
      path,
    ).toEqual([
      expect.stringMatching(/^\/_theme\//),
      expect.stringMatching(/DM Sans.*--color-accent:#1d7145/),
      expect.stringMatching(/^\/_design\/theme\.css/),
    ]);
    const stylesheet = await server.get(styles[2].getAttribute('href'));
    expect([stylesheet.text, stylesheet.headers.get('content-type')]).toEqual([
      `/* ${scripts} */\n`,
      expect.stringContaining('text/css'),
    ]);
    expect((await server.get(page.one('header img[alt=Notes]').getAttribute('src'))).text).toMatch(
      /^<svg(?!.*zq)/,
    );
    expect((await server.get(page.one('[rel=icon]').getAttribute('href'))).headers.get('content-type')).toBe(
      'image/png',
    );
    expect([page.one('footer').text, page.one('footer [rel=me]').getAttribute('href')]).toEqual([
      expect.stringMatching(/GitHub.*© <b>Us<\/b>/),
      'https://github.com/us',
    ]);
    expect(page.all('head [name=verify], head [defer][src*=count]')).toHaveLength(2);
    expect(page.headers.get('content-security-policy')).toContain(
      `script-src 'self' https://count.example https://tags.example 'sha256-${createHash('sha256').update(snippet).digest('base64')}'`,
    );
  }
  for (const path of ['/admin', '/blog/draft', '/account/reset?token=secret']) {
    const { text, headers } = await admin.get(path);
    expect(text, path).not.toContain('count.example/a.js');
    if (path === '/admin') expect(headers.get('content-security-policy')).not.toContain('count.example');
  }
});

test('mail takes the look, and the test of it ticks the checklist', async () => {
  expect((await admin.ask('checklist/open')).steps).toEqual({
    look: true,
    post: true,
    mail: false,
    invite: false,
  });
  smtp.refuse = () => '550 Not from you';
  expect((await admin.call('checklist/test-mail')).json().error).toMatch(/not sent: .*Not from you/);
  smtp.refuse = () => null;
  await admin.ask('checklist/test-mail');
  await admin.ask('newsletter/test', { id: 'open' });
  await server.client().post('/api/newsletter/subscribe', { email: 'reader@example.com' });
  const mails = [
    await smtp.take('admin@example.com', /test of/),
    await smtp.take('admin@example.com'),
    await smtp.take('reader@example.com'),
  ];
  for (const { html } of mails) {
    expect(html).toContain('background:#1d7145');
    const logo = await server.get(
      /<img src="([^"]+)" alt="Notes"/.exec(html)[1].replace('localhost', '127.0.0.1'),
    );
    expect(await sharp(logo.bytes).metadata()).toMatchObject({ format: 'png', height: 132 });
  }
  expect(mails[1].html).toContain('© &lt;b&gt;Us&lt;/b&gt;');
  expect((await admin.ask('checklist/open')).steps.mail).toBe(true);
  await admin.ask('checklist/hide');
  expect((await admin.ask('checklist/open')).steps).toBeNull();
});

test('redirects are added, followed, refused and deleted', async () => {
  const add = async (from, to) => (await admin.call('redirects/save', { from, to })).json().errors;
  const follow = async (path) => (await server.get(path)).location;
  expect(await add('https://old.example/café/', 'blog/open')).toBeUndefined();
  expect(await add('/archive/*', '/blog/*')).toBeUndefined();
  expect(await add('/shop', 'example.com/buy?a=1')).toBeUndefined();
  expect(await Promise.all(['/Caf%C3%A9', '/archive/other', '/shop', '/shop/hats'].map(follow))).toEqual([
    '/blog/open',
    '/blog/other',
    'https://example.com/buy?a=1',
    null,
  ]);
  expect(await add('/blog/open', '/x')).toEqual({ from: expect.stringMatching(/There is a page/) });
  expect(await add('/Shop', '/x')).toEqual({ from: expect.stringMatching(/already/) });
  expect(await add('/x', 'javascript:alert(1)')).toEqual({ to: expect.stringMatching(/Give a path/) });
  await add('/a', '/b');
  expect(await add('/b', '/a')).toEqual({ to: expect.stringMatching(/round and round/) });
  await admin.ask('redirects/delete', { from: '/a' });
  expect([await follow('/a'), (await admin.ask('redirects/list')).total]).toEqual([null, 3]);
});

test('a file moves between folders and keeps its address', async () => {
  await admin.upload('media/upload', { name: 'us.png', folder: 'People / Staff' }, await image(50));
  await admin.ask('media/move', { files: ['public/art.png'], folder: 'People' });
  const list = (folder) => admin.ask('media/list', { folder });
  expect((await list('')).folders).toEqual([{ name: 'People', path: 'People', count: 2 }]);
  expect((await list('People')).folders).toEqual([{ name: 'Staff', path: 'People/Staff', count: 1 }]);
  expect((await list('People/Staff')).items.map(({ name }) => name)).toEqual(['us.png']);
  expect((await server.get('/art.png')).status).toBe(200);
});

test('a new form asks three questions and mails its maker', async () => {
  await admin.ask('forms/create', { title: 'Ask us' });
  const answers = { name: 'A visitor', email: 'visitor@example.com', message: 'Is it open?' };
  await server.client().post('/api/forms/ask_us', answers);
  const { text, replyTo } = await smtp.take('admin@example.com');
  expect([text, replyTo.text]).toEqual([expect.stringContaining(answers.message), answers.email]);
});

test('the export has the look, the sharing images and the redirects', async () => {
  await save({ preset: 'manual', head: '' });
  const out = makeFolder();
  const exportIt = () => server.cli(['export', '--out', out.dir, '--url', 'https://static.example']);
  await exportIt();
  const client = new Client(await serveFiles(out.dir));
  const pages = await crawl(client, ['/', sharing('open')]);
  expect(failures(pages)).toEqual([]);
  expect(pages.get('/').text).toMatch(/data-preset="manual".*_design\/theme.css.*_design\/logo.svg/s);
  expect([...pages.values()].filter(({ text }) => /zqdraft|zqhidden/.test(text))).toEqual([]);
  expect(String(out.read('_redirects'))).toContain('/shop https://example.com/buy?a=1 301');
  server.folder.write('theme.css', '/* later */');
  await exportIt();
  expect(String(out.read('_design/theme.css'))).toBe('/* later */');
});

test('the log-in page of a closed site has its logo, and tells nothing of its posts', async () => {
  server.folder.write('site.yaml', `${server.folder.read('site.yaml')}protect: logged_in\n`);
  const page = await server.get('/login');
  expect(page.text).not.toContain('Renamed');
  const paths = [page.one('header img').getAttribute('src'), '/_design/theme.css', sharing('open')];
  expect(await Promise.all(paths.map(async (path) => (await server.get(path)).status))).toEqual([
    200, 200, 404,
  ]);
});
