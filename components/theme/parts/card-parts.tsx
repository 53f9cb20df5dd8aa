import type { ReactNode } from 'react';
import type { EntryCard } from '@/lib/site/present/view-models';
import type { ThemeProps } from '../theme';
import { Day, Dotted, LockBadge } from './entry-meta';
import { LinkList } from './links';

export interface CardProps extends ThemeProps {
  card: EntryCard;
  commentCount?: number;
}

export function CardMeta({ theme, card, commentCount }: CardProps): ReactNode {
  return (
    <Dotted
      className="mt-3"
      items={[
        card.date && <Day theme={theme} date={card.date} />,
        card.authors.length > 0 && (
          <LinkList links={card.authors} className="relative z-10 hover:text-ink hover:underline" />
        ),
        commentCount && theme.counted('comments', commentCount),
        card.isProtected && <LockBadge theme={theme} entry={card} />,
      ]}
    />
  );
}

/** The link stretches over the whole card, and is still read out as just the title. */
export function CardTitle({ card }: { card: EntryCard }): ReactNode {
  return (
    <a
      href={card.url ?? undefined}
      dir="auto"
      className="transition-colors after:absolute after:inset-0 hover:text-accent"
    >
      {card.title}
    </a>
  );
}
