import type { ReactNode } from 'react';
import type { OutputOf } from '../api/client';

export interface ReaderProps {
  reader: OutputOf<'readers/open'>;
}

/** One subject on a reader's page. */
export function ReaderCard({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title} className="card space-y-3 p-4 sm:p-5">
      <div className="flex items-center justify-between gap-3">
        <h2 className="headline text-xl">{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}

export function EntryName({ entry }: { entry: { title: string; url: string | null } | null }): ReactNode {
  if (!entry?.url) return entry?.title ?? 'a deleted entry';
  return (
    <a href={entry.url} target="_blank" className="link">
      {entry.title}
    </a>
  );
}
