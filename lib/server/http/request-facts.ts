import { isIP } from 'node:net';
import type { Settings } from '@/lib/config/settings';

/** The client's IP address: what the outermost trusted hop saw. Null where nothing trusted says. */
export function clientAddress(request: Request, trustedHops: number): string | null {
  const chain = request.headers.get('x-forwarded-for')?.split(',') ?? [];
  // A chain that is too short did not come through the declared proxies.
  const hop = trustedHops > 0 ? chain.at(-trustedHops)?.trim() : undefined;
  const address = hop?.replace(/^\[(.+)\](:\d+)?$/, '$1').replace(/^([\d.]+):\d+$/, '$1');
  return address && isIP(address) ? address : null;
}

/** The address at which this visitor reached the site. It is only ever used in replies to them, never in mail. */
export function visitedOrigin({ headers }: Request, publicOrigin: string): string {
  const first = (name: string): string | undefined => headers.get(name)?.split(',')[0]?.trim();
  const host = first('x-forwarded-host') ?? first('host');
  if (host === new URL(publicOrigin).host || headers.get('origin') === publicOrigin) return publicOrigin;
  const origin = `${first('x-forwarded-proto') === 'https' ? 'https' : 'http'}://${host}`;
  return host && URL.canParse(origin) ? new URL(origin).origin : publicOrigin;
}

/** Whether a browser says that another site sent this request. A program that says nothing has no cookies to abuse. */
export function isCrossSite({ headers }: Request, ownOrigins: string[]): boolean {
  const [site, origin] = [headers.get('sec-fetch-site'), headers.get('origin')];
  if (site === 'cross-site' || site === 'same-site') return true;
  if (origin === null || (origin === 'null' && site !== null)) return false;
  const hostOf = (address: string): string | null => (URL.canParse(address) ? new URL(address).host : null);
  return site !== 'same-origin' && !ownOrigins.some((own) => hostOf(own) === hostOf(origin));
}

/** Whether it is a form, a comment or a subscription from the site's own static export. */
export function comesFromExport({ headers, url }: Request, settings: Settings): boolean {
  const isOnAnotherSite = headers.get('sec-fetch-site') !== 'same-origin';
  return (
    headers.get('origin') === settings.export.url &&
    isOnAnotherSite &&
    /^\/api\/(forms\/|comments$|newsletter\/subscribe$)/.test(new URL(url).pathname)
  );
}

export function wantsJson({ headers }: Request): boolean {
  const accept = headers.get('accept') ?? '';
  if (accept.includes('text/html')) return false;
  return (
    accept.includes('application/json') ||
    (headers.get('content-type')?.includes('application/json') ?? false)
  );
}
