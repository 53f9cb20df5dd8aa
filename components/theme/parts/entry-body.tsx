import type { ReactNode } from 'react';
import type { EntryPage } from '@/lib/site/pages/page';
import type { FullEntry } from '@/lib/site/present/view-models';
import { OfferBox } from '../billing/offer';
import type { Offer } from '../billing/prices';
import { FieldList } from '../sections/field-view';
import type { ThemeProps } from '../theme';
import { Carousel } from './carousel';
import { Contents } from './contents';
import { Icon } from './icon';
import { Breadcrumbs } from './links';
import { Picture } from './picture';
import { withReturn } from './with-return';

/** Where a locked entry sends its reader; null where nothing would help. */
export interface Unlock {
  url: string | null;
  /** Set where a tier that is on sale would open it. */
  offer?: Offer | null;
}

export function EntryHeader({
  theme,
  page,
  children,
}: ThemeProps & { page: EntryPage; children?: ReactNode }): ReactNode {
  const { title, subtitle, summary } = page.entry;
  const categories = page.entry.terms.categories ?? [];
  return (
    <header>
      <Breadcrumbs theme={theme} trail={[...page.breadcrumbs, ...categories.slice(0, 1)]} />
      <h1
        dir="auto"
        className="headline text-[2.375rem] leading-[1.08] sm:text-[3.375rem] magazine:lg:text-[4.25rem] manual:text-4xl manual:sm:text-[2.75rem]"
      >
        {title}
      </h1>
      {subtitle && (
        <p
          dir="auto"
          className="mt-4 font-text text-[calc(1.5rem*var(--text-scale))] leading-snug text-balance italic"
        >
          {subtitle}
        </p>
      )}
      {summary && (
        <p dir="auto" className="lead mt-4 text-muted magazine:text-balance">
          {summary}
        </p>
      )}
      {children}
    </header>
  );
}

export function Hero({ entry: { hero } }: { entry: FullEntry }): ReactNode {
  if (!hero) return null;
  return (
    <Picture
      asset={hero}
      isFirst
      sizes="(min-width: 76rem) 76rem, 100vw"
      className="mx-auto mt-10 max-h-[34rem] max-w-[min(100%,56rem)] rounded-lg object-cover magazine:max-h-[38rem] magazine:w-full magazine:max-w-full"
    />
  );
}

/** The text, the gallery, and for a locked entry the way in. */
export function EntryBody({
  theme,
  page,
  unlock,
  hasMargin = true,
}: ThemeProps & { page: EntryPage; unlock: Unlock | null; hasMargin?: boolean }): ReactNode {
  const { entry } = page;
  return (
    <div className="relative mt-10">
      {hasMargin && <Contents theme={theme} headings={entry.contents} />}
      <FieldList theme={theme} fields={entry.shown} />
      {entry.gallery.length > 1 && <Carousel theme={theme} images={entry.gallery} />}
      {entry.gallery.length === 1 && entry.gallery[0] && entry.gallery[0].url !== entry.hero?.url && (
        <Picture asset={entry.gallery[0]} className="mt-10 rounded-lg" />
      )}
      {unlock?.offer && <OfferBox theme={theme} offer={unlock.offer} loginUrl={unlock.url} />}
      {unlock && !unlock.offer && entry.lock && (
        <aside className="mt-10 rounded-xl border border-rule bg-sheet px-6 py-10 text-center">
          <Icon name="lock" className="mx-auto size-6 text-accent" />
          <h2 className="headline mt-3 text-3xl">{theme.t(`teaser_${entry.lock}_title`)}</h2>
          {entry.lock === 'login' && <p className="mt-2 text-muted">{theme.t('teaser_login_text')}</p>}
          {unlock.url && (
            <p className="mt-6 flex flex-wrap justify-center gap-3">
              <a href={unlock.url} className="button">
                {theme.t(entry.lock === 'login' ? 'log_in' : 'continue')}
              </a>
              {entry.lock === 'login' && theme.canRegister && (
                <a
                  href={withReturn(theme.hasNewsletter ? '/account/subscribe' : '/register', page.url)}
                  className="button-quiet"
                >
                  {theme.t(theme.hasNewsletter ? 'subscribe' : 'register')}
                </a>
              )}
            </p>
          )}
        </aside>
      )}
    </div>
  );
}
