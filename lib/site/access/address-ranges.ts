import ipaddr from 'ipaddr.js';
import { RuleError } from './member-tests';

export interface AddressRange {
  first: bigint;
  last: bigint;
}

/** One address, a CIDR block, or "first-last". */
export function parseRange(text: string): AddressRange {
  const [, start = '', separator, end = ''] = /^([^\s/-]+)\s*(?:([/-])\s*(\S+))?$/.exec(text.trim()) ?? [];
  const first = toNumber(start);
  if (first !== null && separator === '/') {
    const hostBits = /^\d+$/.test(end) ? (start.includes(':') ? 128 : 32) - Number(end) : -1;
    const hosts = (1n << BigInt(Math.max(hostBits, 0))) - 1n;
    if (hostBits >= 0) return { first: first & ~hosts, last: first | hosts };
  } else if (first !== null) {
    const last = separator ? toNumber(end) : first;
    if (last !== null && last >= first && (!separator || start.includes(':') === end.includes(':')))
      return { first, last };
  }
  throw new RuleError(
    `"${text}" is not an address or a range, such as 192.0.2.7, 192.0.2.0/24 or 2001:db8::/32.`,
  );
}

export function isInRanges(address: string | null, ranges: AddressRange[]): boolean {
  const number = address === null ? null : toNumber(address);
  return number !== null && ranges.some(({ first, last }) => first <= number && number <= last);
}

/** What a rate limit counts as one client: an IPv6 customer has a whole /64. */
export function clientKey(address: string | null): string {
  const number = address === null ? null : toNumber(address);
  return number === null ? 'unknown' : (number >> 64n || number).toString(16);
}

/** IPv4 as its IPv6 mapping, which is how a dual-stack socket reports it. */
function toNumber(address: string): bigint | null {
  // The library would also read 010.0.0.1 as octal, and 10 as an address.
  if (!ipaddr.IPv4.isValidFourPartDecimal(address) && !ipaddr.IPv6.isValid(address)) return null;
  const parsed = ipaddr.parse(address);
  const bytes = (parsed instanceof ipaddr.IPv4 ? parsed.toIPv4MappedAddress() : parsed).toByteArray();
  return bytes.reduce((number, byte) => (number << 8n) | BigInt(byte), 0n);
}
