import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { beforeAll, expect, test } from 'vitest';
import { onCleanup } from '../support/cleanup';
import { md } from '../support/folder';
import { serve } from '../support/server';

/** A stand-in for an OpenID provider, which vouches for whoever `provider.claims` names. */
async function startProvider() {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const provider = {};
  const server = http.createServer((request, response) => {
    const { issuer, claims } = provider;
    const now = Math.floor(Date.now() / 1000);
    const unsigned = `${encode({ alg: 'RS256' })}.${encode({ iss: issuer, aud: 'client', iat: now, exp: now + 60, ...claims })}`;
    const replies = {
      '/.well-known/openid-configuration': {
        issuer,
        ...Object.fromEntries(
          ['authorization', 'token', 'userinfo'].map((name) => [`${name}_endpoint`, `${issuer}/${name}`]),
        ),
        jwks_uri: `${issuer}/keys`,
        code_challenge_methods_supported: ['S256'],
      },
      '/keys': { keys: [publicKey.export({ format: 'jwk' })] },
      '/token': {
        access_token: 'access',
        token_type: 'bearer',
        id_token: `${unsigned}.${sign('sha256', Buffer.from(unsigned), privateKey).toString('base64url')}`,
      },
      '/userinfo': claims,
    };
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(replies[request.url]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => void server.close());
  return Object.assign(provider, { issuer: `http://127.0.0.1:${server.address().port}` });
}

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
