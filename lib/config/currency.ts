// Stripe's own lists. A locale's idea of a currency's decimals differs, as for ISK and HUF.
const NO_DECIMALS = 'bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf'.split(' ');
const THREE_DECIMALS = 'bhd jod kwd omr tnd'.split(' ');
/** Sent in hundredths, though only whole units can be charged. */
const WHOLE_ONLY = ['isk', 'ugx'];

function decimalsOf(currency: string): number {
  return NO_DECIMALS.includes(currency) ? 0 : THREE_DECIMALS.includes(currency) ? 3 : 2;
}

/** 4.99 dollars as 499, and 500 yen as 500. A currency is its code in lower case. */
export function toMinorUnits(amount: number, currency: string): number {
  return Math.round(amount * 10 ** decimalsOf(currency));
}

export function fromMinorUnits(amount: number, currency: string): number {
  return amount / 10 ** decimalsOf(currency);
}

/** How many decimals a price may have. */
export function priceDecimals(currency: string): number {
  return NO_DECIMALS.includes(currency) || WHOLE_ONLY.includes(currency) ? 0 : 2;
}

/** "$5" or "$4.99", from whole units. */
export function formatMoney(amount: number, currency: string, locale: string): string {
  const decimals = Number.isInteger(amount) ? 0 : 2;
  return new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  }).format(amount);
}
