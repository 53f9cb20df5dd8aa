import { type ReactNode } from 'react';
import type { EntryCard } from '@/lib/site/present/view-models';
import type { ThemeProps } from '../theme';
import { Icon } from './icon';

export function Day({ theme, date }: ThemeProps & { date: Date }): ReactNode {
  return <time dateTime={theme.isoDay(date)}>{theme.formatDate(date)}</time>;
}

/** Short facts on one line, with a dot between those that are there. */
export function Dotted({ items, className = '' }: { items: ReactNode[]; className?: string }): ReactNode {
  const present = items.filter(Boolean);
  if (present.length === 0) return null;
  // Each item brings the dot before it, and the dot at the start of a line falls outside the box.
  return (
    <div className={`-mx-1 overflow-x-clip px-1 text-sm leading-6 text-muted ${className}`}>
      <ul className="-ms-6 flex flex-wrap">
        {present.map((item, at) => (
          <li
            key={at}
            className="relative ps-6 before:absolute before:start-2.5 before:top-3 before:size-[3px] before:rounded-full before:bg-edge"
          >
            {item}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function LockBadge({ theme, entry }: ThemeProps & { entry: EntryCard }): ReactNode {
  return (
    <span className="font-medium whitespace-nowrap text-accent">
      <Icon name="lock" className="me-1 inline size-3.5 align-[-0.1em]" />
      {entry.lock && <span className="sr-only">{theme.t('locked')}: </span>}
      {theme.t(entry.lock === 'password' ? 'protected' : 'members')}
    </span>
  );
}
