import type { OfferedTier, Offer } from '@/components/theme/billing/prices';
import { pricedTiers } from '@/lib/billing/tiers';
import type { Refusal } from '@/lib/site/access/decide';
import type { Visit } from '../http/visit';
import { detourFor } from '../pages/detour';

/** None without keys. */
export function tiersOnSale({ runtime, view }: Visit): OfferedTier[] {
  const tiers = runtime.site.environment.stripe ? pricedTiers(view.settings) : [];
  return tiers.map(({ stripe_products, trial_days: trialDays, ...shown }) => ({ ...shown, trialDays }));
}

/** What a refused visitor could buy to read `url`. Null where nothing would help, or they could not become a member. */
export function offerFor(visit: Visit, refusal: Refusal, url: string, entryId?: string): Offer | null {
  const { view, exported } = visit;
  const onSale = refusal.tiers?.length ? tiersOnSale(visit) : [];
  const tiers = onSale.filter(({ handle }) => refusal.tiers?.includes(handle));
  const mayJoin = view.viewer.member !== null || view.settings.members.registration === 'open';
  if (tiers.length === 0 || !mayJoin || exported?.liveUrl === null) return null;
  const query = new URLSearchParams({
    return: url,
    tiers: tiers.map(({ handle }) => handle).join(','),
    ...(entryId && { entry: entryId }),
  });
  return { tiers, url: `${exported?.liveUrl ?? ''}/join?${query}` };
}

/** The ways in that a teaser ends with. */
export function unlockFor(
  visit: Visit,
  refusal: Refusal,
  url: string,
  entryId: string,
): { url: string | null; offer: Offer | null } {
  return {
    url: visit.exported?.liveUrl === null ? null : detourFor(refusal, url, visit),
    offer: offerFor(visit, refusal, url, entryId),
  };
}

/** Where a page with no teaser sends them: to the plans, unless the site names a page of its own for that. */
export function refusedTo(visit: Visit, refusal: Refusal, url: string): string | null {
  const { remedy, detours } = refusal;
  const isSitesOwn = remedy === 'none' ? detours?.noAccessUrl : detours?.loginUrl !== '/login';
  return (isSitesOwn ? null : offerFor(visit, refusal, url)?.url) ?? detourFor(refusal, url, visit);
}
