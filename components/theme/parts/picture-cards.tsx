import type { ReactNode } from 'react';
import type { EntryCard } from '@/lib/site/present/view-models';
import type { ThemeProps } from '../theme';
import { CardMeta, CardTitle } from './card-parts';
import { Cover } from './cover';
import { Picture } from './picture';

interface CardsProps extends ThemeProps {
  cards: EntryCard[];
  commentCounts: Record<string, number>;
}

const SIZES = {
  lead: { title: 'text-[2rem] leading-[1.08] sm:text-5xl', width: '(min-width: 64rem) 52rem, 100vw' },
  usual: { title: 'text-2xl leading-[1.15]', width: '(min-width: 40rem) 25rem, 100vw' },
};

/** The magazine's card: a picture, and the words below it. */
function PictureCard({
  theme,
  card,
  commentCounts,
  isLead,
  isBrief,
}: Omit<CardsProps, 'cards'> & { card: EntryCard; isLead?: boolean; isBrief?: boolean }): ReactNode {
  const { title, width } = SIZES[isLead ? 'lead' : 'usual'];
  const [topic] = card.terms.categories ?? card.terms.tags ?? [];
  const frame = `w-full object-cover transition-transform duration-500 motion-safe:group-hover:scale-[1.025] ${isLead || isBrief ? 'aspect-3/2 lg:aspect-video' : 'aspect-3/2'}`;
  return (
    <article className="group relative min-w-0">
      <div className="mb-4 overflow-hidden rounded-lg bg-wash">
        {card.hero ? (
          <Picture asset={card.hero} sizes={width} isFirst={isLead} isDecoration className={frame} />
        ) : (
          <Cover seed={card.id} className={frame} />
        )}
      </div>
      {topic && <p className="eyebrow mb-1.5 text-accent">{topic.title}</p>}
      <h3 className={`headline ${title}`}>
        <CardTitle card={card} />
      </h3>
      {card.excerpt && (
        <p
          dir="auto"
          className={
            isLead ? 'lead mt-3 line-clamp-3' : `excerpt mt-2 line-clamp-3 ${isBrief ? 'lg:hidden' : ''}`
          }
        >
          {card.excerpt}
        </p>
      )}
      <CardMeta
        theme={theme}
        card={isLead ? card : { ...card, authors: [] }}
        commentCount={commentCounts[card.id]}
      />
    </article>
  );
}

export function PictureGrid({ cards, columns, ...props }: CardsProps & { columns: 2 | 3 | 4 }): ReactNode {
  const wide = { 2: '', 3: 'lg:grid-cols-3', 4: 'lg:grid-cols-4' }[columns];
  return (
    <div className={`grid gap-x-8 gap-y-12 sm:grid-cols-2 ${wide}`}>
      {cards.map((card) => (
        <PictureCard key={card.id} card={card} {...props} />
      ))}
    </div>
  );
}

/** The newest post large, the next two beside it, and the rest in a row below. */
export function FrontPage({ cards: [lead, ...others], ...props }: CardsProps): ReactNode {
  const [beside, below] = [others.slice(0, 2), others.slice(2)];
  return (
    <>
      <div
        className={`grid gap-x-8 gap-y-12 ${beside.length > 0 ? 'lg:grid-cols-[2fr_1fr]' : 'mx-auto max-w-4xl'}`}
      >
        {lead && <PictureCard card={lead} isLead {...props} />}
        {beside.length > 0 && (
          <div className="grid content-start gap-x-8 gap-y-12 border-rule sm:grid-cols-2 lg:grid-cols-1 lg:gap-y-8 lg:border-s lg:ps-8">
            {beside.map((card) => (
              <PictureCard key={card.id} card={card} isBrief={beside.length > 1} {...props} />
            ))}
          </div>
        )}
      </div>
      {below.length > 0 && (
        <div className="mt-12 border-rule lg:border-t lg:pt-12">
          <PictureGrid cards={below} columns={below.length === 4 ? 4 : 3} {...props} />
        </div>
      )}
    </>
  );
}
