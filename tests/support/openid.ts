import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { onCleanup } from './cleanup';

/** A stand-in for an OpenID provider, which vouches for whoever `provider.claims` names. */
export async function startProvider() {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const provider = {};
  const server = http.createServer((request, response) => {
    const { issuer, claims } = provider;
    const { pathname, searchParams } = new URL(request.url, issuer);
    if (pathname === '/authorization') {
      const location = `${searchParams.get('redirect_uri')}?code=code&state=${searchParams.get('state')}`;
      return response.writeHead(302, { location }).end();
    }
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
