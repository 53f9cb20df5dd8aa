import { parseCookie, stringifySetCookie } from 'cookie';
import { LRUCache } from 'lru-cache';
import { decode, encode } from 'next-auth/jwt';
import { SESSION_SECONDS } from '@/lib/accounts/members/sessions';
import { sha256 } from '@/lib/text/hash';
import { MEMBER_COOKIE, PASSWORDS_COOKIE } from './cookie-names';

export function readCookie(request: Request, name: string): string | undefined {
  return parseCookie(request.headers.get('cookie') ?? '')[name];
}

/** A null value removes it. `origin` is the address at which the visitor reached the site. */
export function cookieHeader(name: string, value: string | null, seconds: number, origin: string): string {
  const options = {
    httpOnly: true,
    sameSite: 'lax',
    path: '/',
    secure: origin.startsWith('https:'),
  } as const;
  return stringifySetCookie(name, value ?? '', { ...options, maxAge: value === null ? 0 : seconds });
}

/** The member's cookie is next-auth's, so its endpoints and our forms can each read what the other wrote. */
export async function memberCookie(
  sessionToken: string | null,
  secret: string,
  origin: string,
): Promise<string> {
  const value =
    sessionToken &&
    (await encode({ token: { sessionToken }, secret, salt: MEMBER_COOKIE, maxAge: SESSION_SECONDS }));
  return cookieHeader(MEMBER_COOKIE, value, SESSION_SECONDS, origin);
}

/** Decrypting takes a seventh of a request. Whether the session still holds is its row's to say, each time. */
const decrypted = new LRUCache<string, string>({ max: 2000, ttl: 600_000 });

export async function readSessionToken(request: Request, secret: string): Promise<string | null> {
  const token = readCookie(request, MEMBER_COOKIE);
  if (!token) return null;
  const key = sha256(secret, token);
  const sessionToken =
    decrypted.get(key) ??
    (await decode({ token, secret, salt: MEMBER_COOKIE }).catch(() => null))?.sessionToken;
  if (typeof sessionToken !== 'string') return null;
  if (!decrypted.has(key)) decrypted.set(key, sessionToken);
  return sessionToken;
}

export function readPasswordProofs(request: Request): string[] {
  return readCookie(request, PASSWORDS_COOKIE)?.split('.') ?? [];
}
