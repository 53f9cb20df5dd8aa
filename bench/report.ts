export function report(measure: string, figure: string, against = ''): void {
  console.log(`  ${measure.padEnd(58)}${figure.padStart(11)}  ${against}`);
}

export function verdict(isMet: boolean, target: string): string {
  return `target ${target}: ${isMet ? 'met' : 'MISSED'}`;
}

/** A time beside its baseline, which it may be at most `most` times, where it has a target. */
export function reportTime(
  measure: string,
  time: number,
  baseline: string,
  baseTime: number,
  most?: number,
): void {
  const ms = (taken: number): string => `${taken.toFixed(taken < 100 ? 1 : 0)} ms`;
  const ratio = time / baseTime;
  const target = most === undefined ? '' : `; ${verdict(ratio <= most, `≤ ${most}×`)}`;
  report(measure, ms(time), `${ratio.toFixed(ratio < 0.1 ? 3 : 2)}× ${baseline} (${ms(baseTime)})${target}`);
}

export function reportRate(
  measure: string,
  rate: number,
  baseline: string,
  baseRate: number,
  least: number,
): void {
  report(
    measure,
    `${rate.toFixed(0)}/s`,
    `${(rate / baseRate).toFixed(2)}× ${baseline} (${baseRate.toFixed(0)}/s); ${verdict(rate >= least * baseRate, `≥ ${least}×`)}`,
  );
}

export function percentile(numbers: number[], share = 0.5): number {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length * share)] ?? NaN;
}

export async function timed(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}
