import { BATCH_SIZE, type Person } from '@/lib/accounts/address-list';
import type { Database, Rows, Transaction } from '@/lib/db/database';
import { Findings } from '@/lib/text/findings';
import { OPENING_FLAG, readStatus } from '@/lib/text/read-status';
import { customerIdOf, paidAccessOf } from './paid-access';

/** Ties members to the Stripe customers that a list names. Their subscriptions are read later, and never altered. */
export async function linkCustomers(database: Database, people: Person[], findings: Findings): Promise<void> {
  const named = people.filter(customerIdOf);
  for (let start = 0; start < named.length; start += BATCH_SIZE)
    await database.$transaction(async (transaction) => {
      const data = await newCustomers(transaction, named.slice(start, start + BATCH_SIZE), findings);
      await transaction.billingCustomer.createMany({ data });
    });
}

async function newCustomers(
  transaction: Transaction,
  people: Person[],
  findings: Findings,
): Promise<Rows.Prisma.BillingCustomerCreateManyInput[]> {
  const members = await transaction.member.findMany({
    where: { email: { in: people.map(({ email }) => email) } },
    select: { id: true, email: true, passwordIsUnproven: true },
  });
  const known: { id: string; memberId: string }[] = await transaction.billingCustomer.findMany({
    where: {
      OR: [{ id: { in: people.map(customerIdOf) } }, { memberId: { in: members.map(({ id }) => id) } }],
    },
  });
  return people.flatMap((person) => {
    const [id, member] = [customerIdOf(person), members.find(({ email }) => email === person.email)];
    if (!member || known.some((row) => row.id === id && row.memberId === member.id)) return [];
    const reason = !/^cus_\w{1,200}$/.test(id)
      ? 'it does not start with cus_'
      : member.passwordIsUnproven
        ? 'someone registered that address and has not confirmed it'
        : known.some((row) => row.id === id || row.memberId === member.id)
          ? 'the member or the customer has another already'
          : null;
    if (reason) {
      findings.add({
        what: `Stripe customer ids that were not kept, because ${reason}`,
        example: person.email,
      });
      return [];
    }
    known.push({ id, memberId: member.id });
    return { id, memberId: member.id, importedTier: paidTierOf(person) };
  });
}

/** Null for those who do not pay, since any subscription of theirs is to something else. */
function paidTierOf(person: Person): string | null {
  const { isPaid, tiers } = paidAccessOf(person, new Findings());
  const isGift =
    readStatus(OPENING_FLAG, person.cells.get('complimentaryplan'))?.meaning === 'yes' ||
    /^(comp|gift)/i.test(person.cells.get('plan') ?? person.cells.get('type') ?? '');
  return isPaid && !isGift ? (tiers[0] ?? '') : null;
}
