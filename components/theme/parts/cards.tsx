import type { ReactNode } from 'react';
import type { EntryCard } from '@/lib/site/present/view-models';
import type { ThemeProps } from '../theme';
import { Day, Dotted, LockBadge } from './entry-meta';
import { LinkList } from './links';
import { Picture } from './picture';

interface CardProps extends ThemeProps {
  card: EntryCard;
  commentCount?: number;
}

function CardMeta({ theme, card, commentCount }: CardProps): ReactNode {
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
function CardTitle({ card }: { card: EntryCard }): ReactNode {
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

/** A line of a list. */
export function CardRow(props: CardProps): ReactNode {
  const { card } = props;
  return (
    <article className="relative flex items-start gap-5 border-t border-rule py-7 sm:gap-8">
      <div className="min-w-0 grow">
        <h2 className="headline text-2xl leading-tight sm:text-[1.75rem]">
          <CardTitle card={card} />
        </h2>
        {card.excerpt && (
          <p dir="auto" className="mt-2 font-serif text-lg leading-normal">
            {card.excerpt}
          </p>
        )}
        <CardMeta {...props} />
      </div>
      {card.hero && (
        <Picture
          asset={card.hero}
          sizes="(min-width: 40rem) 11rem, 8rem"
          isDecoration
          className="aspect-square w-20 shrink-0 rounded-md object-cover sm:aspect-4/3 sm:w-44"
        />
      )}
    </article>
  );
}

/** The newest post, on a home page. */
export function FeaturedCard(props: CardProps): ReactNode {
  const { card } = props;
  return (
    <article
      className={`relative grid items-center gap-x-12 gap-y-6 py-8 sm:py-10 ${card.hero ? 'md:grid-cols-[7fr_5fr]' : ''}`}
    >
      {card.hero && (
        <Picture
          asset={card.hero}
          sizes="(min-width: 48rem) 38rem, 100vw"
          isFirst
          isDecoration
          className="aspect-16/10 w-full rounded-lg object-cover"
        />
      )}
      <div className="max-w-3xl min-w-0">
        <h3 className="headline text-3xl leading-[1.1] sm:text-[2.75rem]">
          <CardTitle card={card} />
        </h3>
        {card.excerpt && (
          <p dir="auto" className="mt-4 font-serif text-xl leading-normal">
            {card.excerpt}
          </p>
        )}
        <CardMeta {...props} />
      </div>
    </article>
  );
}

export function CardGrid({
  theme,
  cards,
  commentCounts = {},
  columns,
}: ThemeProps & { cards: EntryCard[]; commentCounts?: Record<string, number>; columns: 2 | 3 }): ReactNode {
  return (
    <div className={`grid gap-x-10 sm:grid-cols-2 ${columns === 3 ? 'lg:grid-cols-3' : ''}`}>
      {cards.map((card) => (
        <article key={card.id} className="relative min-w-0 border-t border-rule py-6">
          <h3 className="headline text-2xl leading-tight">
            <CardTitle card={card} />
          </h3>
          {card.excerpt && (
            <p dir="auto" className="mt-2 line-clamp-3 font-serif text-lg leading-snug">
              {card.excerpt}
            </p>
          )}
          <CardMeta theme={theme} card={{ ...card, authors: [] }} commentCount={commentCounts[card.id]} />
        </article>
      ))}
    </div>
  );
}
