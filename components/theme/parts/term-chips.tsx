import type { ReactNode } from 'react';
import type { EntryCard } from '@/lib/site/present/view-models';
import { Chips } from './sidebar';

interface TermChipsProps {
  entry: EntryCard;
  /** By a term's address. */
  counts?: Record<string, number>;
}

export function TermChips({ entry, counts = {} }: TermChipsProps): ReactNode {
  const terms = Object.values(entry.terms)
    .flat()
    .flatMap(({ title, url }) => (url ? { title, url, count: counts[url] } : []));
  return (
    terms.length > 0 && (
      <footer className="mt-12">
        <Chips terms={terms} />
      </footer>
    )
  );
}
