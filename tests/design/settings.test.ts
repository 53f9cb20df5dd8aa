import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHeadTags } from '@/lib/config/head-tags';
import { accentColours } from '@/lib/config/look';
import { parseSettings } from '@/lib/config/settings';
import { listSiteFiles } from '@/lib/deploy/pack/list-site-files';
import { findRedirect } from '@/lib/site/routes/find-redirect';
import { contrast } from '@/lib/text/contrast';
import { BLOG, image, makeFolder } from '../support/folder';

const themeOf = (theme) => parseSettings({ data: { theme }, lines: {} }).theme;
const GROUNDS = {
  light: ['#ffffff', '#fbf9f5', '#f3efe7', '#f5f4f2', '#f4f6f9'],
  dark: ['#151311', '#23201c', '#201f20', '#1c2128'],
};

test('any accent can be read on every ground, and so can the label of a button', () => {
  const colour = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, '0')}`);
  fc.assert(
    fc.property(colour, (accent) => {
      for (const [scheme, grounds] of Object.entries(GROUNDS)) {
        const { text, button, onButton } = accentColours(accent, scheme);
        for (const ground of grounds) expect(contrast(text, ground)).toBeGreaterThanOrEqual(4.5);
        expect(contrast(button, onButton)).toBeGreaterThanOrEqual(4.5);
      }
    }),
    { seed: 1, numRuns: 500, examples: [['#000000'], ['#ffffff'], ['#0000ff'], ['#777777']] },
  );
  expect(accentColours('#1d7145', 'light')).toMatchObject({ text: '#1d7145', button: '#1d7145' });
});

test('the settings take their short forms', () => {
  expect(
    themeOf({ accent: 'F80', fonts: 'DM Sans', links: { Code: 'https://example.com/me' } }),
  ).toMatchObject({
    accent: '#ff8800',
    fonts: { headings: 'dm-sans', text: 'dm-sans' },
    links: [{ title: 'Code', url: 'https://example.com/me' }],
  });
});

test.each([
  [{ accent: 'red;}body{display:none' }, /theme.accent" must be a colour/],
  [{ fonts: { text: 'Comic Sans' } }, /must be one of: newsreader/],
  [{ links: ['javascript:alert(1)'] }, /must be an address/],
  [{ preset: 'blog' }, /journal, magazine, manual/],
  [{ head: '<div>Hello</div>' }, /may hold only <meta>/],
  [{ head: '<script src="/a.js">' }, /never ends/],
  [{ head: '<link rel=stylesheet href=/a.css onload="go()">' }, /cannot have "onload"/],
])('%j is refused, with the reason', (theme, reason) => {
  expect(() => themeOf(theme)).toThrow(reason);
});

test('head tags are read as a browser would', () => {
  const markup = `<!-- A counter --><SCRIPT defer data-site='a>b' src="https://example.com/a.js?x=1&amp;y=2"></script>
    <meta name=verify content="abc" /><script>if (1 < 2) go('<b>')</script><noscript><img src="/x"></noscript>`;
  expect(parseHeadTags(markup)).toEqual([
    {
      name: 'script',
      attributes: { defer: '', 'data-site': 'a>b', src: 'https://example.com/a.js?x=1&y=2' },
      text: '',
    },
    { name: 'meta', attributes: { name: 'verify', content: 'abc' }, text: '' },
    { name: 'script', attributes: {}, text: "if (1 < 2) go('<b>')" },
  ]);
});

test('the rest of an address never chooses the host that a redirect leads to', () => {
  const redirects = { '/in/*': '/*', '/out*': 'https://example.com*' };
  const rest = fc.string({ unit: fc.constantFrom(...'/\\.@:a%?#$&\t '), maxLength: 12 });
  fc.assert(
    fc.property(rest, (typed) => {
      expect(new URL(findRedirect(redirects, `/in/${typed}`) ?? '/', 'https://own.example').host).toBe(
        'own.example',
      );
      expect(new URL(findRedirect(redirects, `/out${typed}`)).host).toBe('example.com');
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['a plain folder', { 'site.yaml': { theme: { logo: 'art/logo.png' } } }, ['theme.css', 'art/logo.png']],
  ['a structured site', { ...BLOG, 'content/site.yaml': {} }, ['content/theme.css', 'content/logo.png']],
  ['one with its settings at the top', { ...BLOG, 'site.yaml': {} }, ['theme.css', 'public/logo.png']],
])('a deployment of %s takes its stylesheet and its logo', async (_, files, [stylesheet, logo]) => {
  const folder = makeFolder({ ...files, [stylesheet]: 'a {}', [logo]: await image() });
  expect(await listSiteFiles(folder.dir)).toEqual(
    expect.arrayContaining([stylesheet, logo].map(folder.path)),
  );
});
