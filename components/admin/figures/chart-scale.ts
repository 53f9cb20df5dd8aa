/** Round numbers from zero up to at least `most`, three to five of them, for the lines behind a chart. */
export function ticksUpTo(most: number): number[] {
  const rough = Math.max(most, 4) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10) * power;
  return Array.from({ length: Math.ceil(Math.max(most, 4) / step) + 1 }, (_, rank) => rank * step);
}

/** Which of `count` periods get a label: evenly spaced, ending with the last, and no more than `most`. */
export function labelledRanks(count: number, most: number): number[] {
  const step = Math.ceil(count / Math.max(1, most));
  return Array.from({ length: count }, (_, rank) => rank).filter((rank) => (count - 1 - rank) % step === 0);
}

/** A day as 2026-03-14 or a month as 2026-03, in words. */
export function periodName(period: string, length: 'short' | 'long'): string {
  const isDay = period.length > 7;
  return new Date(period).toLocaleDateString('en-GB', {
    timeZone: 'UTC',
    month: isDay ? 'short' : length,
    ...(isDay && { day: 'numeric' }),
    ...(length === 'long' && (isDay ? { weekday: 'short' } : { year: 'numeric' })),
  });
}
