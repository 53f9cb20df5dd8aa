import { setTimeout as delay } from 'node:timers/promises';
import type { ProtectorRequest } from './protector';
import { messageOf } from '@/lib/text/problem';
import { isInRanges } from './address-ranges';
import { leafTests, matches } from './member-tests';
import type { Detours, Policy, Rules } from './policy';
import type { Viewer } from './viewer';

/** What would let this viewer in: logging in, verifying their address, a password, or nothing. */
export type Remedy = 'login' | 'verify' | 'password' | 'none';

export type Refusal =
  /** `tiers`: the handles of those that would let them in. */
  | { remedy: Remedy; detours: Detours; tiers?: string[]; fault?: undefined }
  | { remedy: 'none'; detours: null; tiers?: undefined; fault: string };

const SITE_CODE_SECONDS = 5;

/** Null admits. A rule that is broken, throws or hangs refuses, and says why in `fault`. */
export async function decide(
  policy: Policy,
  viewer: Viewer,
  entry: ProtectorRequest['entry'],
): Promise<Refusal | null> {
  if (policy.kind === 'public' || viewer.isSystem) return null;
  if (policy.kind === 'broken') return { remedy: 'none', detours: null, fault: policy.reason };
  try {
    for (const rules of policy.rules) {
      const remedy = await judge(rules, viewer, entry);
      if (remedy) return { remedy, detours: policy.detours };
    }
    return null;
  } catch (error) {
    return { remedy: 'none', detours: null, fault: `The site's code failed: ${messageOf(error)}` };
  }
}

async function judge(rules: Rules, viewer: Viewer, entry: ProtectorRequest['entry']): Promise<Remedy | null> {
  const { member, address } = viewer;
  const { allow, deny, driver } = rules;
  if (rules.addresses && !isInRanges(address, rules.addresses)) return 'none';
  if (rules.passwords && !rules.passwords.some(viewer.knowsPassword)) return 'password';
  if (rules.needs !== 'nobody' && !member) return 'login';
  const tests = [allow, deny].flatMap(leafTests);
  // Anyone can register with any address, so a test of it means nothing until it is verified.
  const needsVerified =
    rules.needs === 'verified' || tests.some((test) => test.kind === 'field' && test.field === 'email');
  if (needsVerified && member && !member.isVerified) return 'verify';

  if (tests.length > 0) {
    const results = Promise.all([
      allow ? matches(allow, member) : true,
      deny ? matches(deny, member) : false,
    ]);
    const [isAllowed, isDenied] = await (tests.some(({ kind }) => kind === 'addon')
      ? inTime(results)
      : results);
    if (!isAllowed || isDenied) return member ? 'none' : 'login';
  }
  const verdict = driver
    ? await inTime(driver.protector({ member, address, entry, options: driver.options }))
    : true;
  if (verdict === true) return null;
  return verdict === 'login' && !member ? 'login' : 'none';
}

export async function inTime<Result>(
  work: Result | Promise<Result>,
  seconds = SITE_CODE_SECONDS,
): Promise<Result> {
  const done = new AbortController();
  const timeout = delay(seconds * 1000, undefined, { signal: done.signal }).then(() => {
    throw new Error(`no answer within ${seconds} s`);
  });
  try {
    return await Promise.race([work, timeout]);
  } finally {
    done.abort();
  }
}
