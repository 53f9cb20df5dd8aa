import type { Person } from '@/lib/accounts/address-list';
import { PAID_ROLE } from '@/lib/accounts/paid-tiers';
import type { Findings } from '@/lib/text/findings';
import { OPENING_FLAG, readStatus } from '@/lib/text/read-status';

export const FOUNDING_TIER = 'Founding';

export const PAYMENT_COLUMNS = [
  ...['tiers', 'products', 'complimentaryplan', 'stripecustomerid', 'stripeconnectedcustomerid'],
  ...['activesubscription', 'expiry', 'plan'],
];

export function customerIdOf({ cells }: Person): string {
  return cells.get('stripecustomerid') || (cells.get('stripeconnectedcustomerid') ?? '');
}

/** By the columns of Ghost and Substack. */
export function paidAccessOf(person: Person, findings: Findings): { isPaid: boolean; tiers: string[] } {
  const { cells, email } = person;
  const isSet = (key: string): boolean => {
    const flag = readStatus(OPENING_FLAG, cells.get(key));
    if (flag?.unknown)
      findings.add({
        what: 'Members who are not counted as paying, because the value was not understood',
        example: `${email} ("${flag.unknown}")`,
      });
    return flag?.meaning === 'yes';
  };
  if (isSet('activesubscription')) {
    const expiry = Date.parse(cells.get('expiry') ?? '');
    const hasRunOut = expiry < Date.now();
    if (hasRunOut) findings.add({ what: 'Members whose paid subscription has run out', example: email });
    const isFounder = !hasRunOut && /founding/i.test(cells.get('plan') ?? '');
    return { isPaid: !hasRunOut, tiers: isFounder ? [FOUNDING_TIER] : [] };
  }
  // Ghost 4 calls them products.
  const named = cells.get('tiers') ?? cells.get('products');
  const tiers = (named ?? '').split(/\s*,\s*/).filter((tier) => tier && !/^free$/i.test(tier));
  if (tiers.length > 0 || isSet('complimentaryplan')) return { isPaid: true, tiers };
  // A customer keeps their id after they cancel, so it counts only in a list from before there were tiers.
  const isCustomer = named === undefined && Boolean(customerIdOf(person));
  if (isCustomer)
    findings.add({
      what: 'Members counted as paying for their Stripe id alone, as the file has no "tiers" column',
      example: email,
      remedy: `Take the role "${PAID_ROLE}" from any who have cancelled.`,
    });
  return { isPaid: isCustomer, tiers };
}
