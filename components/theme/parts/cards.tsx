import type { ReactNode } from 'react';
import type { EntryCard } from '@/lib/site/present/view-models';
import type { ThemeProps } from '../theme';
import { CardMeta, CardTitle, type CardProps } from './card-parts';
import { Picture } from './picture';
import { PictureGrid } from './picture-cards';

/** A line of a list. */
export function CardRow({
  heading: Heading = 'h2',
  ...props
}: CardProps & { heading?: 'h2' | 'h3' }): ReactNode {
  const { card } = props;
  return (
    <article className="relative flex items-start gap-5 border-t border-rule py-7 sm:gap-8 manual:py-5">
      <div className="min-w-0 grow">
        <Heading className="headline text-2xl leading-tight sm:text-[1.75rem] manual:text-[1.375rem]">
          <CardTitle card={card} />
        </Heading>
        {card.excerpt && (
          <p dir="auto" className="excerpt mt-2 manual:line-clamp-2">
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
          className="aspect-square w-20 shrink-0 rounded-md object-cover sm:aspect-4/3 sm:w-44 manual:sm:w-32"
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
          <p dir="auto" className="excerpt mt-4 text-[calc(1.25rem*var(--text-scale))]">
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
  const { preset } = theme.design;
  if (preset === 'magazine' && cards.some(({ hero, date }) => hero ?? date))
    return <PictureGrid {...{ theme, cards, commentCounts, columns }} />;
  return (
    <div
      className={`grid gap-x-10 sm:grid-cols-2 manual:gap-4 ${columns === 3 && preset !== 'manual' ? 'lg:grid-cols-3' : ''}`}
    >
      {cards.map((card) => (
        <article
          key={card.id}
          className="relative min-w-0 border-t border-rule py-6 manual:rounded-xl manual:border manual:p-5 manual:hover:border-edge"
        >
          <h3 className="headline text-2xl leading-tight manual:text-xl">
            <CardTitle card={card} />
          </h3>
          {card.excerpt && (
            <p dir="auto" className="excerpt mt-2 line-clamp-3 leading-snug manual:leading-normal">
              {card.excerpt}
            </p>
          )}
          <CardMeta theme={theme} card={{ ...card, authors: [] }} commentCount={commentCounts[card.id]} />
        </article>
      ))}
    </div>
  );
}
