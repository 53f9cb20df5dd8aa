import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { accessibilityFaults, openPage } from './browser';
import { openPanel } from './panel';

let server, smtp;
beforeAll(async () => {
  smtp = await startSmtp();
  const picture = await image(900, 600, 'jpeg');
  server = await serve(
    {
      'site.yaml': { newsletter: { collections: 'blog', per_minute: 100_000 } },
      '2024-01-01-trip.md': md({ id: 'trip', title: 'Trip', author: 'The author' }, '![](shown.jpg)'),
      '2024-01-01-trip/shown.jpg': picture,
      'paid.md': md({ id: 'paid', title: 'Paid', protect: 'logged_in' }, '[Report](report.pdf)'),
      'paid/report.pdf': '%PDF-1.4 zqsecret',
      'public/located.jpg': await sharp(picture)
        .withExif({ IFD3: { GPSMapDatum: 'zqposition' } })
        .toBuffer(),
      ...Object.fromEntries([1, 2, 3, 4, 10].map((name) => [`public/images/blog/trip/${name}.jpg`, picture])),
    },
    { SMTP_URL: smtp.url },
  );
});

const counter = (page) => page.locator('[data-counter]:visible').allInnerTexts();
const fades = (page) =>
  page
    .locator('[data-slide]')
    .first()
    .evaluate((slide) => getComputedStyle(slide).transitionDuration);

test('the carousel goes round by its buttons, dots, thumbnails and arrow keys', async () => {
  const page = await openPage(server.origin);
  const faults = [];
  page.on('pageerror', ({ message }) => faults.push(message));
  await page.goto('/blog/trip');
  const gallery = page.getByRole('region', { name: 'Gallery' });
  const press = (role, name) => gallery.getByRole(role, { name }).click();
  for (const [act, shown] of [
    [() => press('button', 'Next'), '2 / 5'],
    [() => press('button', 'Image 5 of 5'), '5 / 5'],
    [() => press('button', 'Next'), '1 / 5'],
    [() => press('button', 'Previous'), '5 / 5'],
    [() => press('link', 'Image 3 of 5'), '3 / 5'],
    [() => page.keyboard.press('ArrowRight'), '4 / 5'],
  ]) {
    await act();
    await expect.poll(() => counter(page), { timeout: 10_000 }).toEqual([shown]);
  }
  expect(
    await gallery.locator('[aria-current=true]').evaluateAll((marks) => marks.map((mark) => mark.ariaLabel)),
  ).toEqual(['Image 4 of 5', 'Image 4 of 5']);
  expect([await fades(page), await accessibilityFaults(page), faults]).toEqual(['0.5s', [], []]);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  expect(await fades(page)).toBe('0s');
});

test('with no script, a thumbnail scrolls to its picture', async () => {
  const page = await openPage(server.origin, { javaScriptEnabled: false, reducedMotion: 'reduce' });
  await page.goto('/blog/trip');
  await page.getByRole('link', { name: 'Image 4 of 5' }).click();
  const left = async (selector) => Math.round((await page.locator(selector).boundingBox()).x);
  expect(await left('#gallery-image-4')).toBe(await left('[data-slides]'));
  expect(await page.getByRole('button', { name: 'Next' }).count()).toBe(0);
});

test("an author neither describes a live picture nor shares another entry's file, and no position is served", async () => {
  const author = await server.staff('author');
  expect(
    (await author.call('media/describe', { file: '2024-01-01-trip/shown.jpg', alt: 'Mine' })).status,
  ).toBe(403);
  const { id } = await author.ask('entries/create', { collection: 'blog', title: 'Draft' });
  await author.edit(id, { content: '[Report](/paid/report.pdf)' });
  const { url } = await author.ask('entries/share', { id, days: 1 });
  const link = (await server.get(new URL(url).pathname)).one('.prose a').getAttribute('href');
  expect((await server.get(link)).status).toBe(404);
  const { status, bytes } = await server.get('/located.jpg');
  expect([
    status,
    server.folder.read('public/located.jpg').includes('zqposition'),
    bytes.includes('zqposition'),
  ]).toEqual([200, true, false]);
});

test('an admin finds a paused mailing on the dashboard, lifts its suppressions and resumes it', async () => {
  const admin = await server.staff('admin');
  const readers = Array.from({ length: 12 }, (_, rank) => `reader${rank}@example.com`);
  await admin.upload('subscribers/import', {}, `email\n${readers.join('\n')}`);
  smtp.refuse = (address) => readers.includes(address) && '550 5.1.1 User unknown';
  await admin.ask('newsletter/send', { id: 'trip' });
  await smtp.take('admin@example.com', /is paused/);
  smtp.refuse = () => null;

  const panel = await openPanel(server, 'admin');
  await panel.sees('550 5.1.1 User unknown');
  await panel.push('Resume');
  await panel.dialog.getByLabel(/Lift the 12 suppressions/).click();
  await panel.push('Resume', panel.dialog);
  const mails = await Promise.all(readers.map((reader) => smtp.take(reader)));
  const hero = new URL(/<img src="([^"]+)"/.exec(mails[0].html)[1]);
  expect((await server.get(hero.pathname + hero.search)).headers.get('content-type')).toBe('image/jpeg');
  expect([hero.search, panel.faults]).toEqual(['?w=1120', []]);
});
