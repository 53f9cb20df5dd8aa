import { domainToASCII } from 'node:url';
import * as z from 'zod';
import { UserError } from '@/lib/config/user-error';
import { english, type Translate } from '@/lib/text/translate';
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from './password-length';

/** What a form sent. */
export type Input = Readonly<Record<string, string | undefined>>;

/** A refusal that names each field at fault. */
export interface Invalid {
  outcome: 'invalid';
  errors: Record<string, string>;
}

export const MAX_NAME_LENGTH = 100;

export function invalid(errors: Record<string, string>): Invalid {
  return { outcome: 'invalid', errors };
}

/** Null where no field has a fault. */
export function invalidIfAny(faults: Record<string, string | null>): Invalid | null {
  const found = Object.entries(faults).filter((fault): fault is [string, string] => fault[1] !== null);
  return found.length > 0 ? invalid(Object.fromEntries(found)) : null;
}

/** For the command line, where a fault ends the command. */
export function orExplain(faults: Record<string, string | null>): void {
  const [fault] = Object.entries(invalidIfAny(faults)?.errors ?? {});
  if (fault) throw new UserError(`The ${fault[0]} is refused. ${fault[1]}`);
}

/** The one spelling under which an address is stored and looked up. */
export function normaliseEmail(typed = ''): string {
  const email = typed.normalize('NFKC').replace(/\p{C}/gu, '').trim().toLowerCase();
  return email.replace(/(?<=@).*[^ -~].*$/, (domain) => domainToASCII(domain) || domain);
}

export function emailFault(email: string, t: Translate = english): string | null {
  const isValid = email.length <= 254 && /@.+\../.test(email) && z.regexes.html5Email.test(email);
  return isValid ? null : t('email_invalid');
}

/** One line, with nothing that could reorder or hide the text around it. */
export function normaliseLine(typed = ''): string {
  return typed
    .normalize('NFC')
    .replace(/[\s\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]+/gu, ' ')
    .trim();
}

export function nameFault(name: string, t: Translate = english): string | null {
  if (!name) return t('name_missing');
  return name.length > MAX_NAME_LENGTH ? t('too_long', { count: MAX_NAME_LENGTH }) : null;
}

export function passwordFault(password = '', t: Translate = english): string | null {
  if ([...password].length < MIN_PASSWORD_LENGTH) return t('too_short', { count: MIN_PASSWORD_LENGTH });
  return password.length > MAX_PASSWORD_LENGTH ? t('too_long', { count: MAX_PASSWORD_LENGTH }) : null;
}
