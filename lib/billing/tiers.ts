import type { Settings } from '@/lib/config/settings';
import { titleFromSlug } from '@/lib/text/slug';
import { own } from '@/lib/text/values';

export const PERIODS = ['monthly', 'yearly'] as const;
export type Period = (typeof PERIODS)[number];

export type Tier = Omit<Settings['tiers'][string], 'title'> & { handle: string; title: string };

/** In the order of the settings. */
export function listTiers(settings: Settings): Tier[] {
  return Object.entries(settings.tiers).map(([handle, tier]) => ({
    ...tier,
    handle,
    title: tierTitle(settings, handle),
  }));
}

/** One with no price can only be given. */
export function pricedTiers(settings: Settings): Tier[] {
  return listTiers(settings).filter((tier) => periodsOf(tier).length > 0);
}

export function periodsOf(tier: Tier): Period[] {
  return PERIODS.filter((period) => tier[period] !== undefined);
}

/** Members keep a tier that has left the settings. */
export function tierTitle({ tiers }: Settings, handle: string): string {
  return own(tiers, handle)?.title ?? titleFromSlug(handle);
}
