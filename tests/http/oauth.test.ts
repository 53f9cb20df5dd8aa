import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { startProvider } from '../support/openid';
import { serve } from '../support/server';

let server, provider;
beforeAll(async () => {
  provider = await startProvider();
  const keys = ['OIDC', 'GITHUB', 'GOOGLE'].flatMap((name) => [
    [`AUTH_${name}_ID`, 'client'],
    [`AUTH_${name}_SECRET`, 'secret'],
  ]);
  server = await serve(
    { 'gated.md': md('protect: logged_in') },
    { ...Object.fromEntries(keys), AUTH_OIDC_ISSUER: provider.issuer, AUTH_OIDC_NAME: 'Campus' },
  );
});

async function signIn(claims, state) {
  provider.claims = claims;
  const client = server.client();
  const asked = new URL((await client.post('/login', { method: 'oidc', return: '/blog/gated' })).location)
    .searchParams;
  const { location } = await client.get(
    `${asked.get('redirect_uri')}?code=code&state=${state ?? asked.get('state')}`,
  );
  return {
    location: location.replace(server.origin, ''),
    user: (await client.get('/api/auth/session')).json()?.user,
  };
}

test('each provider with keys has a button', async () => {
  expect(
    (await server.get('/login'))
      .all('button[name=method]')
      .map(({ text }) => text)
      .slice(1),
  ).toEqual(['Continue with GitHub', 'Continue with Google', 'Continue with Campus']);
});

test('a verified address makes a member, who is known by their subject from then on', async () => {
  const first = await signIn({ sub: '1', email: 'One@example.com', email_verified: true, name: 'One' });
  expect(first).toMatchObject({ location: '/blog/gated', user: { email: 'one@example.com', name: 'One' } });
  expect((await signIn({ sub: '1', email: 'changed@example.com' })).user).toEqual(first.user);
});

test("an unverified address never opens someone's account, and a wrong state opens none", async () => {
  await server.member('owner@example.com');
  const claims = { sub: '2', email: 'owner@example.com' };
  expect(await signIn({ ...claims, email_verified: false })).toEqual({
    location: expect.stringMatching(/^\/login\?error/),
    user: undefined,
  });
  expect((await signIn({ ...claims, email_verified: true }, 'forged')).user).toBeUndefined();
  expect((await signIn({ ...claims, email_verified: true })).user.email).toBe('owner@example.com');
});
