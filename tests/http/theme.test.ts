import { beforeAll, expect, test } from 'vitest';
import { crawl, failures } from '../support/client';
import { image, md } from '../support/folder';
import { serve } from '../support/server';

const page = (path, keys, body = '') => ({ [`content/collections/pages/${path}.md`]: md(keys, body) });

let server;
beforeAll(async () => {
  server = await serve({
    'resources/sites.yaml': { en: { url: '/', locale: 'en' }, ar: { url: '/ar', locale: 'ar-MA' } },
    'content/words/ar.yaml': { log_in: 'دخول' },
    'content/assets/assets.yaml': {},
    'public/assets/a.png': await image(),
    'public/assets/b.png': await image(),
    'content/collections/pages.yaml': {
      route: '{parent_uri}/{slug}',
      structure: { root: true },
      sites: ['en', 'ar'],
      template: 'an/antlers/view',
    },
    'content/collections/news.yaml': { route: '/news/{slug}', date: true, sites: ['en', 'ar'] },
    'content/collections/news/en/2024-03-01.hello.md': md({ id: 'hello', title: 'Hello', tags: ['a'] }),
    'content/collections/news/ar/marhaba.md': md({ origin: 'hello', title: 'مرحبا' }),
    'content/navigation/footer.yaml': { tree: [{ title: 'Foot', url: '/news' }] },
    'content/navigation/sidebar.yaml': { title: 'Guide', tree: [{ entry: 'built' }] },
    ...page('en/home', { id: 'home', title: 'Home' }),
    ...page('en/as-post', { title: 'As a post', template: 'post' }, 'Words.'),
    ...page('en/built', {
      id: 'built',
      title: 'Built',
      internal_notes: 'For editors\nonly',
      builder: [
        { type: 'hero', heading: 'Hero title', image: 'a.png', button_text: 'Hero button', link: '/news' },
        { type: 'text', text: 'Some *text*' },
        { type: 'image', image: 'a.png', caption: 'A caption' },
        { type: 'gallery', images: ['a.png', 'b.png'] },
        { type: 'quote', quote: 'Quoted', source: 'Its source' },
        { type: 'call_to_action', title: 'Act now', link: 'entry::hello' },
        { type: 'embed', url: 'https://vimeo.com/123' },
        {
          type: 'no_such_component',
          blurb: 'Plain <words>',
          photo: 'b.png',
          background_color: 'teal',
          rows: [{ label: 'Row label' }],
        },
      ],
    }),
  });
});

test('each set is drawn by its section, and one with none shows its text and images', async () => {
  const main = (await server.get('/built')).one('main');
  const texts = (selector) => main.querySelectorAll(selector).map(({ text }) => text);
  expect([texts('h2'), texts('a.button'), texts('blockquote'), texts('figcaption'), texts('em')]).toEqual([
    ['Hero title', 'Act now'],
    ['Hero button', 'Continue'],
    ['Quoted'],
    ['A caption', 'Its source'],
    ['text'],
  ]);
  expect([main.querySelectorAll('img').length, main.querySelector('iframe').getAttribute('src')]).toEqual([
    5,
    'https://player.vimeo.com/video/123',
  ]);
  expect(main.text).toMatch(/Plain <words>.*Row label/);
  expect(main.text).not.toMatch(/teal|For editors/);
});

test("an entry's template is used, and an unknown one falls back", async () => {
  expect([
    (await server.get('/as-post')).text.includes('min read'),
    (await server.get('/built')).text.includes('min read'),
  ]).toEqual([true, false]);
});

test('navigations drive the footer and the side menu', async () => {
  const built = await server.get('/built');
  expect([
    built.one('footer a[href="/news"]').text,
    built.one('nav[aria-label=Guide] [aria-current=page]').text,
  ]).toEqual(['Foot', 'Built']);
});

test('a translated page has its language, direction, date, words, alternates and feed', async () => {
  const arabic = await server.get('/ar/news/marhaba');
  expect([
    arabic.one('html').attributes,
    arabic.one('time').text,
    arabic.one('header a[href^="/login"]').text,
  ]).toEqual([{ lang: 'ar-MA', dir: 'rtl' }, '1 مارس 2024', 'دخول']);
  expect(arabic.all('link[hreflang]').map((link) => new URL(link.getAttribute('href')).pathname)).toEqual([
    '/news/hello',
    '/ar/news/marhaba',
  ]);
  expect(arabic.one('header a[hreflang=en]').getAttribute('href')).toBe('/news/hello');
  expect((await server.get('/ar/news/feed.xml')).text).toMatch(/<language>ar-MA<.*مرحبا/s);
});

test('every link leads somewhere', async () => expect(failures(await crawl(server.client()))).toEqual([]));
