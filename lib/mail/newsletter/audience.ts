import { PAID_ROLE } from '@/lib/accounts/paid-tiers';
import type { Transaction } from '@/lib/db/database';
import type { SiteView } from '@/lib/site/site-view';
import { readAudience, type Audience } from '@/lib/text/audience';

const HAS_ROLE = `%${JSON.stringify(PAID_ROLE)}%`;

/** The audience that an entry names. `view` has system access. */
export async function audienceOfEntry(view: SiteView, entryId: string): Promise<Audience> {
  const admission = await view.admit(entryId);
  return readAudience(admission.access === 'open' ? admission.source.data.newsletter : undefined);
}

/** Makes a delivery for each subscriber in the audience. Paid is whoever has a tier or the role at this moment. */
export async function addRecipients(
  transaction: Transaction,
  entryId: string,
  audience: Audience,
): Promise<void> {
  if (audience === 'all')
    await transaction.$executeRaw`INSERT INTO "Delivery" ("entryId", "email") SELECT ${entryId}, "email" FROM "Subscriber" WHERE "status" = 'subscribed'`;
  else
    await transaction.$executeRaw`INSERT INTO "Delivery" ("entryId", "email") SELECT ${entryId}, "email" FROM "Subscriber" WHERE "status" = 'subscribed'
      AND ${audience} = CASE WHEN "email" IN (SELECT "email" FROM "Member" WHERE "paidUntil" > ${new Date()} OR "roles" LIKE ${HAS_ROLE}) THEN 'paid' ELSE 'free' END`;
}

export async function countAudiences(database: Transaction): Promise<Record<Audience, number>> {
  const all = await database.subscriber.count({ where: { status: 'subscribed' } });
  const [row] = await database.$queryRaw<
    { total: bigint | number }[]
  >`SELECT count(*) AS "total" FROM "Subscriber" WHERE "status" = 'subscribed'
    AND "email" IN (SELECT "email" FROM "Member" WHERE "paidUntil" > ${new Date()} OR "roles" LIKE ${HAS_ROLE})`;
  const paid = Number(row?.total ?? 0);
  return { all, paid, free: all - paid };
}
