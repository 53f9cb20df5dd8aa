import type * as z from 'zod';
import type { Environment } from '@/lib/config/environment';
import { isSameSecret } from '@/lib/text/secrets';

/** A request from a mail provider, as it came. */
export interface Webhook {
  headers: Headers;
  body: Buffer;
}

export interface Report {
  kind: 'bounced' | 'complained';
  email: string;
  /** What the receiving server said. */
  reason?: string | null;
}

export type Reading =
  /** `id` is the same when the provider repeats itself. An event that suppresses nobody has no reports. */
  | { outcome: 'read'; id: string; reports: Report[]; refusesRepeat?: boolean }
  | { outcome: 'unproven'; message: string; asksForLogin?: boolean }
  | { outcome: 'malformed' | 'unreachable'; message: string };

export interface Provider {
  /** The variable that opens its route, and that variable's value. */
  variable: string;
  key: keyof Environment['mailHooks'];
  read(webhook: Webhook, credential: string, hooks: Environment['mailHooks']): Reading | Promise<Reading>;
}

export const MALFORMED: Reading = {
  outcome: 'malformed',
  message: 'The body is not an event of this provider. Check that the address names the right one.',
};

export const WRONG_LOGIN: Reading = {
  outcome: 'unproven',
  message: "Put the user and password in the webhook's address, as https://user:password@host/….",
  asksForLogin: true,
};

/** Null where the text is not JSON of this shape. */
export function parseAs<Schema extends z.ZodType>(
  schema: Schema,
  text: Buffer | string,
): z.output<Schema> | null {
  try {
    return schema.parse(JSON.parse(text.toString()));
  } catch {
    return null;
  }
}

export function hasLogin({ headers }: Webhook, login: string): boolean {
  const sent = /^basic +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];
  return sent !== undefined && isSameSecret(Buffer.from(sent, 'base64').toString(), login);
}

export function isWithin(minutes: number, time: number): boolean {
  return Math.abs(Date.now() - time) <= minutes * 60_000;
}
