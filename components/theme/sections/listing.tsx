import type { ReactNode } from 'react';
import type { ResolvedField } from '@/lib/content/blueprints/field-value';
import { pagePath } from '@/lib/site/routes/addresses';
import { CardRow } from '../parts/cards';
import { Pager } from '../parts/pager';
import type { ThemeProps } from '../theme';

export function Listing({ theme, listing }: ThemeProps & { listing: ResolvedField<'listing'> }): ReactNode {
  const { cards, url } = listing;
  return (
    <div>
      {cards.map((card) => (
        <CardRow key={card.id} theme={theme} card={card} />
      ))}
      {cards.length === 0 && <p className="text-muted">{theme.t('nothing_yet')}</p>}
      {url && <Pager theme={theme} pagination={{ ...listing, urlOf: (page) => pagePath(url, page) }} />}
    </div>
  );
}
