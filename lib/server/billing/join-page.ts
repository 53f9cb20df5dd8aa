import { mayHaveTrial } from '@/lib/billing/checkout';
import { membershipsOf } from '@/lib/billing/member-plan';
import { PERIODS, type Period } from '@/lib/billing/tiers';
import type { OfferedTier } from '@/components/theme/billing/prices';
import type { Input } from '@/lib/accounts/validation';
import { failure } from '../http/handlers';
import { redirect } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { detourFor } from '../pages/detour';
import { screen, themePage, type Reply } from '../pages/screen';
import { themeFor } from '../pages/theme-for';
import { tiersOnSale } from './offers';

/** The tier and period that a form or an address names, if that is on sale. */
export function chosenFrom<Sold extends Pick<OfferedTier, 'handle' | Period>>(
  tiers: Sold[],
  input: Input,
): { tier: Sold; period: Period } | null {
  const tier = tiers.find(({ handle }) => handle === input.tier);
  const period = PERIODS.find((known) => known === input.period);
  return tier && period && tier[period] !== undefined ? { tier, period } : null;
}

/** The plans, or the last step before paying for the one that is chosen. */
export async function joinPage(
  visit: PersonalVisit,
  input: Input = Object.fromEntries(visit.query),
  fault?: { status: number; message: string },
): Promise<Reply> {
  const { view, context } = visit;
  // A closed site shows its plans only to those whom one would let in.
  const refusal = await view.admitToSite();
  if (refusal && !refusal.tiers?.length) {
    const detour = detourFor(refusal, '/join', visit);
    return detour ? redirect(detour, 302) : failure(visit, 403);
  }
  const { member } = view.viewer;
  const hasTrial = !member || (await mayHaveTrial(context, member.id));
  const onSale = tiersOnSale(visit).map((tier) => (hasTrial ? tier : { ...tier, trialDays: 0 }));
  const named = onSale.filter(({ handle }) => input.tiers?.split(',').includes(handle));
  const memberships = member ? await membershipsOf(context, member.id) : [];
  const isPaying = memberships.some(({ state }) => state !== 'given');
  const chosen = isPaying ? null : chosenFrom(onSale, input);
  const shared = {
    theme: await themeFor(visit, undefined, '/join'),
    returnTo: returnAddress(visit, { return: input.return ?? '' }),
    entry: input.entry?.slice(0, 500),
    fault: fault?.message,
  };
  const page = chosen
    ? themePage('ChosenPlanPage', { ...shared, ...chosen, email: member?.email ?? null })
    : themePage('JoinPage', {
        ...shared,
        tiers: named.length > 0 ? named : onSale,
        held: member?.tiers ?? [],
        isPaying,
        offersFree: !member && !refusal && named.length === 0,
      });
  return screen(visit, page, fault?.status);
}
