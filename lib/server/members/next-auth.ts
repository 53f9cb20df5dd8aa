import NextAuth, { type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { NextRequest } from 'next/server';
import { logIn } from '@/lib/accounts/members/log-in';
import { logInWithIdentity } from '@/lib/accounts/members/outside-identity';
import { endSession, memberOfSession, SESSION_SECONDS } from '@/lib/accounts/members/sessions';
import { log } from '@/lib/config/log';
import { localAddress } from '@/lib/text/url-path';
import { MEMBER_COOKIE } from '../http/cookie-names';
import { readCookie } from '../http/cookies';
import { withCookies } from '../http/responses';
import type { PersonalVisit } from '../http/visit';
import { identityOf, oauthProviders } from './oauth-providers';

/** Begins an OAuth sign-in for a form of ours, which carries no token because its page may be shared. */
export async function beginOAuth(
  visit: PersonalVisit,
  provider: string,
  returnTo: string,
): Promise<Response> {
  const issued = await callAuth(visit, '/api/auth/csrf', { method: 'GET' });
  const { csrfToken } = (await issued.json()) as { csrfToken: string };
  const cookies = issued.headers.getSetCookie();
  const started = await callAuth(visit, `/api/auth/signin/${provider}`, {
    method: 'POST',
    headers: { Cookie: cookies.map((cookie) => cookie.split(';')[0]).join('; ') },
    body: new URLSearchParams({ csrfToken, callbackUrl: returnTo }),
  });
  const response = new Response(null, {
    status: 303,
    headers: { Location: started.headers.get('location') ?? '/login?error' },
  });
  return withCookies(response, ...cookies, ...started.headers.getSetCookie());
}

export async function callAuth(
  visit: PersonalVisit,
  path: string,
  init: Pick<RequestInit, 'method' | 'headers' | 'body'>,
  config = configFor(visit),
): Promise<Response> {
  const request = new NextRequest(visit.origin + path, init);
  // NextRequest turns 127.0.0.1 into localhost, which would send a visitor to where their cookie is not.
  Object.defineProperty(request, 'url', { value: visit.origin + path });
  const response = await NextAuth(config).handlers.GET(request);
  // A redirect's headers may be read-only.
  return new Response(response.body, response);
}

export function configFor({ context, runtime, origin, request }: PersonalVisit): NextAuthConfig {
  const { database } = context;
  const wayBack = readCookie(request, `${origin.startsWith('https:') ? '__Secure-' : ''}authjs.callback-url`);
  // The configuration is made for one request, so this carries the new session from one callback to the next.
  let started: string | undefined;
  const credentials = Credentials({
    credentials: { email: {}, password: { type: 'password' } },
    authorize: async ({ email, password }) => {
      const result = await logIn(context, { email: String(email ?? ''), password: String(password ?? '') });
      started = result.outcome === 'logged-in' ? result.sessionToken : undefined;
      return started ? {} : null;
    },
  });
  return {
    secret: runtime.secret,
    basePath: '/api/auth',
    trustHost: true,
    useSecureCookies: origin.startsWith('https:'),
    cookies: { sessionToken: { name: MEMBER_COOKIE } },
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    pages: { signIn: '/login', signOut: '/logout', error: '/login' },
    providers: [credentials, ...oauthProviders()],
    logger: {
      error: (error) =>
        void ('type' in error && error.type === 'CredentialsSignin'
          ? null
          : log.warn(`Signing in failed: ${error.message}`)),
    },
    callbacks: {
      redirect: ({ url }) => origin + (localAddress(url, [origin]) ?? '/'),
      signIn: async ({ account, profile }) => {
        if (account && account.type !== 'credentials')
          started = (
            await logInWithIdentity(
              context,
              await identityOf(account, profile),
              localAddress(wayBack ?? '', [origin]),
            )
          )?.sessionToken;
        return started !== undefined;
      },
      jwt: async ({ token }) => {
        const sessionToken = started ?? String(token.sessionToken);
        return (await memberOfSession(database, sessionToken)) && { sessionToken };
      },
      session: async ({ session, token }) => {
        const member = await memberOfSession(database, String(token.sessionToken));
        return {
          expires: session.expires,
          user: member ? { id: member.id, name: member.name, email: member.email } : undefined,
        };
      },
    },
    events: {
      signOut: (message) =>
        'token' in message ? endSession(database, String(message.token?.sessionToken)) : undefined,
    },
  };
}
