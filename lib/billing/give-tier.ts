import { DateTime } from 'luxon';
import { NO_TIER } from '@/lib/config/billing-settings';
import type { Settings } from '@/lib/config/settings';
import { UserError } from '@/lib/config/user-error';
import type { Database } from '@/lib/db/database';
import { didYouMean } from '@/lib/text/near-match';
import { GIVEN, NO_END, summariseMemberships } from './memberships';

export interface Gift {
  tier: string;
  until: Date;
}

/** Checks what staff typed. Null takes a gift back. A day lasts to its end, in the site's time zone. */
export function readGift({ tiers, timezone }: Settings, tier: string, until?: string): Gift | null {
  if (!tier || NO_TIER.includes(tier)) return null;
  const handles = Object.keys(tiers);
  if (!handles.includes(tier))
    throw new UserError(
      `There is no tier "${tier}".${didYouMean(tier, handles) || ` Add it under "tiers" in the settings${handles.length > 0 ? `, or use one of: ${handles.join(', ')}` : ''}.`}`,
    );
  if (!until) return { tier, until: NO_END };
  const typed = DateTime.fromISO(until.replace(' ', 'T'), { zone: timezone });
  if (!typed.isValid || !/^\d{4}-\d\d-\d\d/.test(until))
    throw new UserError(`"${until}" is not a date. Write it as YYYY-MM-DD.`);
  const end = (until.length === 'YYYY-MM-DD'.length ? typed.endOf('day') : typed).toMillis();
  if (end <= Date.now()) throw new UserError(`${until} is past. Name a later day, or none.`);
  return { tier, until: new Date(Math.min(end, NO_END.getTime())) };
}

/** A member has one gift at most. Whatever they pay for is left as it is. */
export function giveTier(database: Database, memberId: string, gift: Gift | null): Promise<void> {
  const id = `${GIVEN}:${memberId}`;
  return database.$transaction(async (transaction) => {
    if (gift) {
      const update = { tier: gift.tier, accessUntil: gift.until };
      const create = { ...update, id, memberId, status: GIVEN, startedAt: new Date() };
      await transaction.membership.upsert({ where: { id }, create, update });
    } else await transaction.membership.deleteMany({ where: { id } });
    await summariseMemberships(transaction, memberId);
  });
}
