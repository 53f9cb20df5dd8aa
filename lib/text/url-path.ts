/**
 * Inside Looseleaf a path is decoded, composed (NFC), starts with a slash and does not end with one.
 * It is encoded once, by `encodePath`, on its way into a link or a header.
 */
export function joinPath(...parts: string[]): string {
  const [only = ''] = parts;
  if (parts.length === 1 && /^(\/[\w-][\w.-]*)+$/.test(only)) return only;
  const segments = parts
    .join('/')
    .split('/')
    .filter((segment) => segment !== '' && segment !== '.' && segment !== '..');
  return `/${segments.join('/')}`.normalize('NFC');
}

export function encodePath(path: string): string {
  return encodeURI(path.replace(/\p{Surrogate}/gu, '\uFFFD')).replace(/[?#]/g, encodeURIComponent);
}

/** A stray percent sign is left as it is. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export function hasScheme(address: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(address);
}

/** Splits "post.md?x=1#top" into "post.md" and "?x=1#top". */
export function splitSuffix(address: string): [path: string, suffix: string] {
  const at = address.search(/[?#]/);
  return at === -1 ? [address, ''] : [address.slice(0, at), address.slice(at)];
}

/** The path, in our own form, of an address on this site. */
export function pathOfAddress(address: string): string {
  return joinPath(decodePath(splitSuffix(address)[0]));
}

/** An address from a visitor, kept only if it stays on this site. */
export function localAddress(address: string | null | undefined, origins: string[] = []): string | null {
  const here = 'http://local.invalid';
  if (!address || !/^(\/|https?:)/.test(address) || !URL.canParse(address, here)) return null;
  const url = new URL(address, here);
  const isOurs = address.startsWith('/') ? url.origin === here : origins.includes(url.origin);
  return isOurs && !url.pathname.startsWith('//') ? url.pathname + url.search + url.hash : null;
}
