import type { Period, Tier } from '@/lib/billing/tiers';
import { formatMoney } from '@/lib/config/currency';
import type { Theme } from '../theme';

/** A tier that is on sale. */
export type OfferedTier = Omit<Tier, 'stripe_products' | 'trial_days'> & { trialDays: number };

/** The tiers that would open a locked entry, and where to choose one. */
export interface Offer {
  tiers: OfferedTier[];
  url: string;
}

export interface Choice {
  tier: string;
  period: Period;
  returnTo: string | null;
  /** The entry that led them here. */
  entry?: string;
}

export function choiceAddress({ tier, period, returnTo, entry }: Choice): string {
  return `/join?${new URLSearchParams({ tier, period, ...(returnTo && { return: returnTo }), ...(entry && { entry }) })}`;
}

export function periodsOnSale(tier: OfferedTier): Period[] {
  return (['monthly', 'yearly'] as const).filter((period) => tier[period] !== undefined);
}

export function amountOf({ language }: Theme, tier: OfferedTier, period: Period): string {
  return formatMoney(tier[period] ?? 0, tier.currency, language.locale);
}

/** "$5 a month". */
export function priceOf(theme: Theme, tier: OfferedTier, period: Period): string {
  return theme.t(`price_${period}`, { price: amountOf(theme, tier, period) });
}

/** In per cent, rounded down so that it never promises too much. */
export function yearlySaving({ monthly, yearly }: OfferedTier): number {
  return monthly && yearly ? Math.max(Math.floor(100 - (100 * yearly) / (12 * monthly)), 0) : 0;
}
