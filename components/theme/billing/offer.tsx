import type { ReactNode } from 'react';
import { Icon } from '../parts/icon';
import type { ThemeProps } from '../theme';
import { periodsOnSale, priceOf, type Offer } from './prices';

/** What ends the teaser of an entry for paying members. */
export function OfferBox({
  theme,
  offer,
  loginUrl,
}: ThemeProps & { offer: Offer; loginUrl: string | null }): ReactNode {
  const { t, member } = theme;
  return (
    <aside className="mt-10 rounded-xl border border-rule bg-sheet px-6 py-10 text-center sm:px-10">
      <Icon name="lock" className="mx-auto size-6 text-accent" />
      <h2 className="headline mt-3 text-3xl">{t('offer_title')}</h2>
      <p className="mt-2 text-balance text-muted">{t('offer_text', { site: theme.title })}</p>
      <dl className="mx-auto mt-6 max-w-md divide-y divide-rule border-y border-rule text-start">
        {offer.tiers.map((tier) => (
          <div key={tier.handle} className="flex flex-wrap items-baseline justify-between gap-x-6 py-3">
            <dt dir="auto" className="font-semibold text-ink">
              {tier.title}
            </dt>
            <dd className="text-sm text-muted">
              {periodsOnSale(tier)
                .map((period) => priceOf(theme, tier, period))
                .join(' · ')}
            </dd>
          </div>
        ))}
      </dl>
      <p className="mt-6">
        <a href={offer.url} className="button">
          {t('offer_choose')}
        </a>
      </p>
      {!member && loginUrl && (
        <p className="mt-4 text-sm text-muted">
          {t('have_account')}{' '}
          <a href={loginUrl} className="link">
            {t('log_in')}
          </a>
        </p>
      )}
    </aside>
  );
}
