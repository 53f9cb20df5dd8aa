import { distance } from 'fastest-levenshtein';

/** The candidate that a mistyped word most likely stands for. */
export function nearMatch(word: string, candidates: Iterable<string>): string | null {
  const typed = word.toLowerCase();
  let best: string | null = null;
  let bestDistance = Math.min(2, Math.floor(word.length / 4)) + 1;
  for (const candidate of candidates) {
    const gap = typingDistance(typed, candidate.toLowerCase());
    if (gap < bestDistance) [best, bestDistance] = [candidate, gap];
  }
  return best;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearMatch(word, candidates);
  return match ? ` Did you mean "${match}"?` : '';
}

/** Two swapped letters count as one slip. */
function typingDistance(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join('') === [...b].sort().join('') ? 1 : edits;
}
