import { Secret, TOTP } from 'otpauth';
import { expect, test } from 'vitest';
import { startProvider } from '../support/openid';
import { PASSWORD } from '../support/server';
import { openPanel, serveDemo } from './panel';

test('an editor turns on two-factor, loses the app, and gets in through the provider with a recovery code', async () => {
  const provider = await startProvider();
  const server = await serveDemo({
    ...{ AUTH_OIDC_ID: 'client', AUTH_OIDC_SECRET: 'secret' },
    ...{ AUTH_OIDC_ISSUER: provider.issuer, AUTH_OIDC_NAME: 'Campus' },
  });
  await server.staff('editor');
  const panel = await openPanel(server, 'editor');
  await panel.goto('/admin/account');
  const card = panel.locator('section', { hasText: 'Two-factor log-in' });
  const secret = Secret.fromBase32(await card.getByLabel('Key', { exact: true }).inputValue());
  await panel.field('Code from your app', card).fill(TOTP.generate({ secret }));
  await panel.field('Current password', card).fill(PASSWORD);
  await panel.push('Turn on');
  const code = await panel.getByRole('list', { name: 'Recovery codes' }).locator('li').first().innerText();
  await panel.push('I have saved them');
  await panel.sees('You have 10 recovery codes');

  await panel.route(`${provider.issuer}/**`, (route) => route.continue());
  await panel.context().clearCookies();
  await panel.goto('/admin/account');
  provider.claims = { sub: '1', email: 'stranger@example.com', email_verified: true };
  await panel.push('Continue with Campus');
  await panel.sees('Nobody on the staff has the address');
  provider.claims.email = 'editor@example.com';
  await panel.push('Continue with Campus');
  await panel.field('Code from your app').fill(code);
  await panel.push('Log in');
  await panel.sees('You have 9 recovery codes');

  await panel.push('Make new codes');
  await panel.field('Current password', panel.dialog).fill(PASSWORD);
  await panel.push('Make codes');
  await panel.sees('they are not shown again');
  expect(panel.faults).toEqual([]);
});
