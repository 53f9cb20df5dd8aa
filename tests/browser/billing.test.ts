import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { startStripe } from '../support/stripe';
import { accessibilityFaults, openPage } from './browser';
import { openPanel } from './panel';

const SETTINGS = {
  title: 'Shop',
  newsletter: { collections: 'blog' },
  tiers: { silver: { title: 'Silver', monthly: 5, yearly: 48, benefits: ['Every essay'] } },
};

let server, stripe, smtp;
beforeAll(async () => {
  [stripe, smtp] = [await startStripe(), await startSmtp()];
  const essay = md(
    { title: 'An essay', date: '2024-03-01', protect: 'paid' },
    'A lead.\n\n<!--members-->\n\nThe ending.',
  );
  server = await serve({ 'site.yaml': SETTINGS, 'essay.md': essay }, { ...stripe.env, SMTP_URL: smtp.url });
});

test.each([
  ['full', {}, true],
  [
    'minimal',
    { theme: { scripts: 'minimal' }, security: { content_policy: "script-src 'self'; form-action 'self'" } },
    false,
  ],
])(
  'with %s scripts a reader goes from a teaser to paying, reading, cancelling and the end of the period',
  async (name, settings, javaScriptEnabled) => {
    server.folder.write('site.yaml', { ...SETTINGS, ...settings });
    const email = `${name}@example.com`;
    const page = await openPage(server.origin, { javaScriptEnabled });
    await page.route(`${stripe.url}/**`, (route) => route.continue());
    const text = () => page.locator('main').innerText();
    const expectAccessible = async () =>
      javaScriptEnabled && expect(await accessibilityFaults(page)).toEqual([]);
    const leaveBy = async (button) => {
      await page.getByRole('button', { name: button }).click();
      await page.waitForURL(`${stripe.url}/**`);
    };

    await page.goto('/blog/essay');
    expect(await text()).toMatch(/A lead\.\s+The rest is for paying members/);
    await expectAccessible();
    await page.go('link', 'Choose a plan');
    await expectAccessible();
    await page.go('button', 'Pay yearly: Silver');
    await page.enter({ Email: email });
    await expectAccessible();
    await page.go('button', 'Continue');
    await page.goto((await smtp.take(email)).path);
    await page.locator('main').getByRole('button').click();
    await leaveBy('Continue to payment');
    await page.go('button', 'Pay');
    expect([await page.heading(), await text()]).toEqual([
      'An essay',
      expect.stringContaining('The ending.'),
    ]);

    await page.goto('/account');
    expect(await text()).toMatch(/Silver\s+\$48 a year\s+Renews on/);
    await expectAccessible();
    await leaveBy('Change or cancel');
    await page.go('button', 'Cancel plan');
    expect(await text()).toContain('Cancelled. You can read until');
    const essay = () => page.goto('/blog/essay').then(text);
    expect(await essay()).toContain('The ending.');

    // The last that the site hears is that the period has a moment left. The clock does the rest.
    stripe.age(stripe.all('subscription')[0], 2);
    await stripe.deliver(server, stripe.events.splice(0).slice(-1));
    await expect
      .poll(essay, { timeout: 15_000, interval: 500 })
      .toMatch(/A lead\.\s+The rest is for paying members/);
    expect([(await text()).includes('The ending.'), page.strayRequests]).toEqual([false, []]);
  },
);

test('an admin makes a tier, changes its price, and gives it to a reader', async () => {
  server.folder.write('site.yaml', SETTINGS);
  await server.staff();
  const reader = await server.member('friend@example.com');
  const panel = await openPanel(server, 'admin');
  await panel.getByRole('link', { name: 'Tiers' }).click();
  await panel.push('New tier');
  await panel.field('Title', panel.dialog).fill('Patron');
  await panel.field('Monthly price', panel.dialog).fill('9.999');
  await panel.push('Save', panel.dialog);
  await panel.sees('two decimals at most');
  await panel.field('Monthly price', panel.dialog).fill('9.5');
  await panel.push('Save', panel.dialog);
  await panel.sees('$9.50 a month');
  await panel.push('Patron');
  await panel.field('Yearly price', panel.dialog).fill('90');
  await panel.push('Save', panel.dialog);
  await panel.sees('$9.50 a month · $90 a year');
  expect(await accessibilityFaults(panel)).toEqual([]);
  expect((await server.get('/join')).one('main').text).toMatch(/Patron.*\$9\.50/);

  await panel.getByRole('link', { name: 'Readers' }).click();
  await panel.getByRole('link', { name: /friend@example.com/ }).click();
  await panel.push('Give a tier');
  await panel.field('Last day', panel.dialog).fill('2099-01-31');
  await panel.push('Give', panel.dialog);
  await panel.sees('Jan 31, 2099');
  expect([(await reader.get('/blog/essay')).text.includes('The ending.'), panel.faults]).toEqual([true, []]);
});
