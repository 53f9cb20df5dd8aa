import type { EntryFacts, Joined } from '../access/gate';
import type { Settings } from '@/lib/config/settings';
import type { Listing } from './listing';
import { newestFirst } from './sort-entries';

/** The entries that share the most with this one, the newer first among equals. None scores zero. */
export function relatedEntries(
  facts: EntryFacts,
  listing: Listing,
  { limit, tag_score, category_score }: Settings['blog']['related'],
): Joined[] {
  const scores = new Map<Joined, number>();
  for (const [taxonomy, score] of Object.entries({ tags: tag_score, categories: category_score })) {
    for (const { slug } of score > 0 ? (facts.terms[taxonomy] ?? []) : []) {
      for (const other of listing.byTerm(taxonomy).get(slug) ?? []) {
        if (other.entry.id !== facts.id) scores.set(other, (scores.get(other) ?? 0) + score);
      }
    }
  }
  const byRank = (a: Joined, b: Joined): number =>
    (scores.get(b) ?? 0) - (scores.get(a) ?? 0) || newestFirst(a, b);
  // A common tag has thousands of entries, so only the best few are kept in order.
  let best: Joined[] = [];
  for (const joined of scores.keys()) {
    const worst = best[limit - 1];
    if (!worst || byRank(joined, worst) < 0) best = [...best, joined].sort(byRank).slice(0, limit);
  }
  return best;
}
