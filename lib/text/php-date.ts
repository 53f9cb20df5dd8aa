import { DateTime } from 'luxon';

// The letters of PHP's date(), which Statamic's files use, as Luxon tokens.
const TOKENS: Record<string, string> = {
  ...{ Y: 'yyyy', y: 'yy', m: 'MM', n: 'M', M: 'MMM', F: 'MMMM', d: 'dd', j: 'd', D: 'EEE', l: 'EEEE' },
  ...{ H: 'HH', G: 'H', h: 'hh', g: 'h', i: 'mm', s: 'ss', A: 'a', a: 'a', W: 'WW', U: 'X' },
};

function toLuxonFormat(format: string): string {
  return format.replace(
    /\\(.)|[a-z]/gi,
    (letter, escaped?: string) => TOKENS[letter] ?? `'${escaped ?? letter}'`,
  );
}

export function formatPhpDate(date: DateTime, format: string): string {
  return date.toFormat(toLuxonFormat(format), { locale: 'en' });
}

export function parsePhpDate(text: string, format: string, zone: string): number | null {
  const date = DateTime.fromFormat(text, toLuxonFormat(format), { zone, locale: 'en' });
  return date.isValid ? date.toMillis() : null;
}
