import { beforeAll, describe, expect, test } from 'vitest';
import { brandSite, newSite } from './brand-site';
import { accessibilityFaults, openPage } from './browser';
import { openPanel, serveDemo } from './panel';

const styleOf = (locator, name) => locator.evaluate((element, key) => getComputedStyle(element)[key], name);

test(
  'a new site is branded from its checklist, and the preview follows each choice',
  { timeout: 120_000 },
  async () => {
    const server = await newSite();
    const panel = await openPanel(server, 'admin', { viewport: { width: 1360, height: 900 } });
    await panel.sees('0 of 4 done');
    expect(await accessibilityFaults(panel)).toEqual([]);
    const { name } = await brandSite(panel);

    const preview = panel.frameLocator('iframe');
    await panel.push('In dark mode');
    await expect.poll(() => styleOf(preview.locator('body'), 'backgroundColor')).toBe('rgb(17, 16, 17)');
    await preview.getByRole('link', { name: 'About' }).press('Enter');
    await preview.getByLabel('Message').waitFor();
    await panel.getByText('Your own code').click();
    await panel.field('CSS').fill('h1 { color: rgb(1, 2, 3) !important }');
    await expect.poll(() => styleOf(preview.locator('h1'), 'color')).toBe('rgb(1, 2, 3)');
    await panel.field('Tags for the head').fill('<b>');
    await panel.sees('may hold only <meta>');
    await panel
      .field('Tags for the head')
      .fill('<script>document.documentElement.dataset.ran = "yes"</script>');
    await Promise.all([panel.waitForResponse(/design\/save/), panel.push('Save')]);

    const visitor = await openPage(server.origin);
    const [fonts, faults] = [new Set(), []];
    visitor.on('request', (request) => fonts.add(/_theme\/(.+?)-latin.*woff2/.exec(request.url())?.[1]));
    visitor.on('pageerror', (error) => faults.push(error.message));
    await visitor.goto('/blog/hello', { waitUntil: 'networkidle' });
    expect([await visitor.title(), await visitor.getAttribute('html', 'data-ran')]).toEqual([
      `Hello · ${name}`,
      'yes',
    ]);
    expect(await styleOf(visitor.locator('h1'), 'color')).toBe('rgb(1, 2, 3)');
    expect(await styleOf(visitor.getByRole('button', { name: 'Subscribe' }), 'backgroundColor')).toBe(
      'rgb(11, 110, 120)',
    );
    expect([...fonts].filter(Boolean).sort()).toEqual(['fraunces', 'inter', 'source-serif-4']);

    await panel.goto('/admin');
    await panel.sees('1 of 4 done');
    await panel.getByRole('link', { name: 'Redirects' }).click();
    await panel.push('New redirect');
    await panel.field('Old address').fill('hi');
    await panel.field('Leads to').fill('/blog/hello');
    await panel.push('Save', panel.dialog);
    await panel.getByRole('button', { name: 'Actions for /hi' }).waitFor();
    expect([(await server.get('/hi')).location, await accessibilityFaults(panel)]).toEqual([
      '/blog/hello',
      [],
    ]);

    await panel.getByRole('link', { name: 'Media' }).click();
    await panel.getByLabel('Select logo.svg').check();
    await panel.push('Move 1 to a folder');
    await panel.field('Folder', panel.dialog).fill('Brand');
    await panel.push('Move', panel.dialog);
    await panel.push('Brand 1');
    await panel.getByRole('button', { name: 'All files' }).waitFor();
    expect([await accessibilityFaults(panel), panel.faults, faults]).toEqual([[], [], []]);
  },
);

describe('the presets', () => {
  const PATHS = ['/', '/blog', '/blog/markdown-tour', '/blog/members-only', '/contact', '/login'];
  let server, settings;
  beforeAll(async () => {
    server = await serveDemo();
    settings = server.folder.read('content/site.yaml');
  });

  // The journal as it comes is in accessibility.test.ts. Its accents here are the hardest to read.
  test.each([
    ['journal', '#ffe600', 'full'],
    ['journal', '#000033', 'minimal'],
    ['magazine', '', 'full'],
    ['manual', '', 'minimal'],
  ])(
    'axe finds nothing in the %s with accent "%s", light or dark, and nothing scrolls sideways',
    { timeout: 240_000 },
    async (preset, accent, scripts) => {
      const theme = { preset, accent, scripts, footer: 'Small print', links: ['https://github.com/us'] };
      server.folder.write('content/site.yaml', `${settings}theme: ${JSON.stringify(theme)}\n`);
      const page = await openPage(server.origin);
      for (const [colorScheme, width] of [
        ['light', 1280],
        ['dark', 1280],
        ['light', 320],
        ['dark', 320],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 800 });
        for (const path of accent ? PATHS.slice(2, 3) : PATHS) {
          await page.goto(path);
          const found = [
            (await page.getAttribute('html', 'data-preset')) ?? 'journal',
            await accessibilityFaults(page),
            await page.evaluate('document.documentElement.scrollWidth'),
          ];
          expect.soft(found, `${path} in ${colorScheme}`).toEqual([preset, [], width]);
        }
      }
    },
  );
});
