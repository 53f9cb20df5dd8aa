import { asText, type Value } from './values';

/** Whom a mailing goes to. */
export const AUDIENCES = ['all', 'free', 'paid'] as const;
export type Audience = (typeof AUDIENCES)[number];

/** From an entry's key `newsletter`. */
export function readAudience(value: Value | undefined): Audience {
  return AUDIENCES.find((audience) => audience === asText(value)?.toLowerCase()) ?? 'all';
}
