import { Secret, TOTP } from 'otpauth';
import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { startProvider } from '../support/openid';
import { PASSWORD, serve } from '../support/server';

let server, provider, admin;
beforeAll(async () => {
  provider = await startProvider();
  server = await serve(
    { 'a.md': md('title: A') },
    { AUTH_OIDC_ID: 'client', AUTH_OIDC_SECRET: 'secret', AUTH_OIDC_ISSUER: provider.issuer },
  );
  admin = await server.staff();
});

const vouchFor = (email, email_verified = true) => (provider.claims = { sub: email, email, email_verified });
const callbackOf = async (address) => (await server.client().get(address)).location;
const whoIs = async (client) => (await client.call('outline')).json().staff?.email ?? null;

async function signIn(next, client = server.client()) {
  const { redirect } = (await client.postJson('/admin/sso', { next })).json();
  const { location } = await client.get(await callbackOf(redirect));
  return { client, location, as: await whoIs(client) };
}

async function withTwoFactor(email) {
  const client = await server.staff('editor', email);
  const { key } = await client.ask('account/open');
  const codeAt = (offset) =>
    TOTP.generate({ secret: Secret.fromBase32(key), timestamp: Date.now() + offset });
  const { recoveryCodes } = await client.ask('account/enable-2fa', {
    key,
    code: codeAt(0),
    current_password: PASSWORD,
  });
  const logIn = async (code, password = PASSWORD) =>
    (await server.client().postJson('/admin/login', { email, password, code })).status;
  return { client, codeAt, recoveryCodes, logIn };
}

test('a verified address on the staff opens the panel where it was asked for, and makes no member', async () => {
  vouchFor('Admin@Example.com');
  const { client, ...result } = await signIn('/entries?collection=blog');
  expect(result).toEqual({ location: '/admin/entries?collection=blog', as: 'admin@example.com' });
  expect([client.cookies.has('looseleaf.member'), (await admin.ask('members/list')).items]).toEqual([
    false,
    [],
  ]);
  expect((await signIn('https://elsewhere.example')).location).toBe('/admin');
  expect((await admin.ask('audit/list')).items[0]).toMatchObject({
    action: 'login',
    subject: 'by single sign-on',
  });
});

test('someone who is invited needs no password, and is shut out once removed', async () => {
  await admin.ask('staff/invite', { email: 'new@example.com', name: 'New', role: 'author' });
  vouchFor('new@example.com');
  expect((await signIn()).as).toBe('new@example.com');
  await admin.ask('staff/remove', { email: 'new@example.com' });
  expect((await signIn()).as).toBeNull();
});

test.each([
  ['admin@example.com', false, 'unverified'],
  ['admin@example.com', null, 'unverified'],
  ['stranger@example.com', true, 'not-staff'],
  ['ａdmin@example.com', true, 'not-staff'],
])('%s, verified: %s, is refused as %s', async (email, isVerified, reason) => {
  vouchFor(email, isVerified);
  expect(await signIn()).toMatchObject({ location: `/admin/login?refused=${reason}`, as: null });
  expect((await admin.ask('members/list')).items).toEqual([]);
});

test("a cancelled sign-in says so, and another browser's answer opens nothing", async () => {
  vouchFor('admin@example.com');
  const [one, other] = [server.client(), server.client()];
  const callback = await callbackOf((await one.postJson('/admin/sso')).json().redirect);
  await other.postJson('/admin/sso');
  await other.get(callback);
  expect([
    (await one.get(callback.replace('code=code', 'error=access_denied'))).location,
    await whoIs(one),
    await whoIs(other),
  ]).toEqual(['/admin/login?refused=failed', null, null]);
});

test("a member's sign-in stays a member's, even after one for the panel was begun", async () => {
  vouchFor('admin@example.com');
  const client = server.client();
  await client.postJson('/admin/sso');
  await client.get(await callbackOf((await client.post('/login', { method: 'oidc' })).location));
  expect([client.cookies.has('looseleaf.member'), await whoIs(client)]).toEqual([true, null]);
});

test('two-factor still applies, by the app or by a recovery code', async () => {
  const { codeAt, recoveryCodes } = await withTwoFactor('careful@example.com');
  const send = async (client, code) => (await client.postJson('/admin/sso-code', { code })).status;
  vouchFor('careful@example.com');
  for (const code of [codeAt(30_000), recoveryCodes[0]]) {
    expect(await send(server.client(), code)).toBe(422);
    const { client, ...result } = await signIn();
    expect(result).toEqual({ location: '/admin/login?step=code', as: null });
    expect([await send(client), await send(client, codeAt(600_000)), await whoIs(client)]).toEqual([
      422,
      422,
      null,
    ]);
    expect([await send(client, code), await whoIs(client)]).toEqual([200, 'careful@example.com']);
  }
});

test('a recovery code works once, however it is typed, and never without the password', async () => {
  const { client, recoveryCodes, logIn } = await withTwoFactor('lost@example.com');
  const [first, second, third, fourth] = recoveryCodes;
  expect(new Set(recoveryCodes).size).toBe(10);
  expect([await logIn(first, 'wrong password'), await logIn(first), await logIn(first)]).toEqual([
    422, 200, 422,
  ]);
  expect(await logIn(` ${second.toUpperCase().replaceAll('-', ' ')} `)).toBe(200);
  expect((await Promise.all([third, third, fourth].map((code) => logIn(code)))).sort()).toEqual([
    200, 200, 422,
  ]);
  expect((await client.ask('account/open')).recoveryCodesLeft).toBe(6);
  const log = JSON.stringify(await admin.ask('audit/list'));
  expect([log.includes('account/use-recovery-code'), log.includes(first)]).toEqual([true, false]);
});

test('new codes need the password and end the old ones, and so does taking two-factor off', async () => {
  const { client, recoveryCodes: old, logIn } = await withTwoFactor('renewing@example.com');
  const renew = (current_password) => client.call('account/recovery-codes', { current_password });
  expect((await renew('wrong password')).status).toBe(422);
  const { recoveryCodes } = (await renew(PASSWORD)).json();
  expect([await logIn(old[0]), await logIn(recoveryCodes[0])]).toEqual([422, 200]);
  await admin.ask('staff/reset-2fa', { email: 'renewing@example.com' });
  expect([(await client.ask('account/open')).recoveryCodesLeft, (await renew(PASSWORD)).status]).toEqual([
    0, 422,
  ]);
});

test('guesses at recovery codes are limited', async () => {
  const { recoveryCodes, logIn } = await withTwoFactor('guessed@example.com');
  for (let guess = 0; guess < 10; guess++) await logIn('aaaa-aaaa-aaaa-aaaa');
  expect(await logIn(recoveryCodes[0])).toBe(429);
});
