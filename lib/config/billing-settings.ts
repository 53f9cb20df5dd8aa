import * as z from 'zod';
import { asNumber } from '@/lib/text/values';
import { priceDecimals } from './currency';
import { group, mapOf, optionalText, text, textList, toggle, wholeNumber } from './setting-types';

const PRICE_ADVICE = 'must be a number above 0 and up to 999999, such as 5 or 4.99, with no currency sign';
const CURRENCY_ADVICE = 'must be a currency code such as USD or EUR';

/** Words that mean "no tier" where one is asked for. */
export const NO_TIER = ['free', 'none'];

const price = text(
  z
    .string(PRICE_ADVICE)
    .transform(asNumber)
    .pipe(z.number(PRICE_ADVICE).positive(PRICE_ADVICE).max(999_999, PRICE_ADVICE))
    .optional(),
);

const currency = text(
  z
    .string(CURRENCY_ADVICE)
    .refine((code) => Intl.supportedValuesOf('currency').includes(code.toUpperCase()), CURRENCY_ADVICE)
    .transform((code) => code.toLowerCase())
    .default('usd'),
);

const tier = group({
  title: optionalText,
  description: optionalText,
  benefits: textList([]),
  monthly: price,
  yearly: price,
  currency,
  trial_days: wholeNumber(0, 0, 730),
  stripe_products: textList([]),
}).superRefine((value, context) => {
  const decimals = priceDecimals(value.currency);
  for (const key of ['monthly', 'yearly'] as const) {
    const amount = value[key];
    if (typeof amount === 'number' && Number(amount.toFixed(decimals)) !== amount)
      context.addIssue({
        code: 'custom',
        path: [key],
        message: decimals ? 'may have two decimals at most' : 'must be a whole number in this currency',
      });
  }
});

export const tiersSetting = mapOf(tier).superRefine((tiers, context) => {
  for (const handle of Object.keys(tiers))
    if (!/^[a-z][a-z\d_-]{0,39}$/.test(handle) || NO_TIER.includes(handle))
      context.addIssue({
        code: 'custom',
        path: [handle],
        message: `must be named by up to 40 small letters, digits and dashes, beginning with a letter, and not ${NO_TIER.join(' or ')}`,
      });
});

export const billingSetting = group({
  grace_days: wholeNumber(7, 0, 60),
  promotion_codes: toggle(false),
  automatic_tax: toggle(false),
});
