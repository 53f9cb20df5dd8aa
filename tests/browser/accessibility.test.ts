import { beforeAll, expect, test } from 'vitest';
import { PASSWORD, ROOT, serve } from '../support/server';
import { accessibilityFaults, openPage } from './browser';

const FOR_GUESTS = [
  '/',
  '/blog',
  '/blog/tag/files',
  '/blog/tags',
  '/blog/markdown-tour',
  '/blog/pictures',
  '/blog/good-comments',
  '/about',
  '/contact',
  '/search?q=markdown',
  '/login',
  '/register',
  '/nothing',
];
const SIGNED_IN = ['/account', '/blog/members-only'];

let server;
beforeAll(async () => {
  server = await serve(ROOT);
  const member = await server.member('m@example.com');
  const { id } = (
    await member.postJson('/api/comments', { entry: 'members-only', body: `A ${'long'.repeat(60)} word` })
  ).json();
  await member.postJson('/api/comments', { entry: 'members-only', body: 'A reply', parent: id });
  await server
    .client()
    .postJson('/api/comments', { entry: 'pictures', body: 'Held', name: 'Guest', email: 'g@example.com' });
});

test.each([
  ['light', 1360],
  ['dark', 320],
])(
  'in %s at %i pixels, axe finds nothing and no page scrolls sideways',
  { timeout: 120_000 },
  async (colorScheme, width) => {
    const page = await openPage(server.origin, { colorScheme, viewport: { width, height: 800 } });
    for (const path of [...FOR_GUESTS, ...SIGNED_IN]) {
      if (path === SIGNED_IN[0])
        await page.request.post('/login', { form: { email: 'm@example.com', password: PASSWORD } });
      await page.goto(path);
      expect
        .soft([
          page.url().slice(server.origin.length),
          await accessibilityFaults(page),
          await page.evaluate('document.documentElement.scrollWidth'),
        ])
        .toEqual([path, [], width]);
    }
  },
);

test('the keyboard reaches the skip link first, and works the carousel', async () => {
  const page = await openPage(server.origin, { reducedMotion: 'reduce' });
  await page.goto('/blog/pictures');
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').innerText()).toBe('Skip to content');
  const thumbnail = page.getByRole('link', { name: 'Image 3 of 3' });
  await thumbnail.press('Enter');
  await expect.poll(() => thumbnail.getAttribute('aria-current'), { timeout: 5000 }).toBe('true');
});
