import type { ReactNode } from 'react';
import type { EntryCard } from '@/lib/site/present/view-models';
import { Chips } from './sidebar';

export function TermChips({ entry }: { entry: EntryCard }): ReactNode {
  const terms = Object.values(entry.terms)
    .flat()
    .flatMap(({ title, url }) => (url ? { title, url } : []));
  return (
    terms.length > 0 && (
      <footer className="mt-12">
        <Chips terms={terms} />
      </footer>
    )
  );
}
