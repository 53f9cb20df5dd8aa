import type { ReactNode } from 'react';
import type { Link } from '@/lib/content/blueprints/field-value';
import { CardGrid } from '../parts/cards';
import { EntryBody, EntryHeader, Hero } from '../parts/entry-body';
import { Day, Dotted, LockBadge } from '../parts/entry-meta';
import { LinkList } from '../parts/links';
import { SubscribeBox } from '../parts/subscribe-box';
import { TermChips } from '../parts/term-chips';
import type { TemplateProps } from './registry';

export function PostTemplate({ theme, page, comments, commentCounts, unlock }: TemplateProps): ReactNode {
  const { entry, older, newer, related } = page;
  return (
    <>
      <article>
        <div className="mx-auto max-w-text magazine:max-w-4xl magazine:text-center magazine:[&_ol]:justify-center">
          <EntryHeader theme={theme} page={page}>
            <Dotted
              className="mt-6 magazine:[&_li]:before:hidden magazine:[&>ul]:justify-center"
              items={[
                entry.authors.length > 0 && (
                  <span className="font-medium text-ink">
                    <LinkList links={entry.authors} className="hover:text-accent" />
                  </span>
                ),
                entry.date && <Day theme={theme} date={entry.date} />,
                !entry.lock && theme.t('reading_time', { count: entry.readingMinutes }),
                entry.isProtected && <LockBadge theme={theme} entry={entry} />,
              ]}
            />
          </EntryHeader>
          {!entry.hero && (
            <hr className="mt-8 border-rule magazine:mx-auto magazine:mt-10 magazine:w-16 magazine:border-t-4 magazine:border-button" />
          )}
        </div>
        <Hero entry={entry} />
        <div className="mx-auto max-w-text">
          <EntryBody theme={theme} page={page} unlock={unlock} />
          <TermChips entry={entry} counts={page.termCounts} />
        </div>
      </article>
      <div className="mx-auto max-w-text print:hidden">
        {(older ?? newer) && (
          <nav
            aria-label={`${theme.t('older_post')}, ${theme.t('newer_post')}`}
            className="mt-12 grid gap-4 sm:grid-cols-2"
          >
            {older && <Neighbour link={older} rel="prev" label={theme.t('older_post')} />}
            {newer && <Neighbour link={newer} rel="next" label={theme.t('newer_post')} />}
          </nav>
        )}
        {theme.hasNewsletter && (
          <div className="mt-12">
            <SubscribeBox theme={theme} />
          </div>
        )}
        {comments}
      </div>
      {related.length > 0 && (
        <section className="mt-20 print:hidden">
          <h2 className="eyebrow mb-3 text-ink">{theme.t('related')}</h2>
          <CardGrid theme={theme} cards={related} commentCounts={commentCounts} columns={3} />
        </section>
      )}
    </>
  );
}

function Neighbour({ link, rel, label }: { link: Link; rel: 'prev' | 'next'; label: string }): ReactNode {
  return (
    <a
      href={link.url ?? undefined}
      rel={rel}
      className={`min-w-0 rounded-lg border border-rule p-5 transition-colors hover:border-ink ${rel === 'next' ? 'sm:col-start-2 sm:text-end' : ''}`}
    >
      <span className="eyebrow block">{label}</span>
      <span className="headline mt-2 block text-xl leading-tight">{link.title}</span>
    </a>
  );
}
