import type { ReactNode } from 'react';
import { Comments as Thread } from '@/components/theme/comments/comments';
import { SiteFormView } from '@/components/theme/forms/site-form';
import { EntryBody as Body } from '@/components/theme/parts/entry-body';
import { SubscribeBox } from '@/components/theme/parts/subscribe-box';
import { FieldList } from '@/components/theme/sections/field-view';
import { encodePath } from '@/lib/text/url-path';
import { currentTheme, currentVisit } from './get-site';

// Each takes an id or a handle, and goes through the gate itself, so no page can hand it more than its visitor may see.
// Every page imports this module, so what they need for that is loaded on demand.

/** An entry's text and fields, or its teaser and the way in. Nothing where the visitor may see neither. */
export async function EntryBody({ id }: { id: string }): Promise<ReactNode> {
  const { visit, theme } = await currentVisit();
  const admission = await visit.view.admit(id);
  if (!('facts' in admission)) return null;
  const [{ presentEntry }, { destinationOf }, { unlockFor }] = await Promise.all([
    import('@/lib/site/present/present-entry'),
    import('@/lib/site/routes/open-route'),
    import('@/lib/server/billing/offers'),
  ]);
  const { url } = admission.facts;
  if (!url) return <FieldList theme={theme} fields={(await presentEntry(visit.view, admission)).shown} />;
  const outcome = await destinationOf(visit.view, url).open(visit.view);
  if (outcome.kind !== 'page' || outcome.page.kind !== 'entry') return null;
  const { page } = outcome;
  const unlock = page.refusal && unlockFor(visit, page.refusal, theme.currentUrl, id);
  return <Body theme={theme} page={page} unlock={unlock} hasMargin={false} />;
}

/** An entry's comments, and the form for a new one. */
export async function Comments({ id }: { id: string }): Promise<ReactNode> {
  const { visit, theme } = await currentVisit();
  const admission = await visit.view.admit(id);
  const url = 'facts' in admission && admission.facts.url;
  visit.view.dependencies.comments.add(id);
  const { commentsOn } = await import('@/lib/server/pages/content-screen');
  const thread = url && (await commentsOn(visit, { id, url: encodePath(url) }, theme));
  return thread ? <Thread {...thread} /> : null;
}

/** One of the site's forms. */
export async function Form({ handle }: { handle: string }): Promise<ReactNode> {
  const { visit, theme } = await currentVisit();
  if (await visit.view.admitToSite()) return null;
  const { presentForm } = await import('@/lib/site/present/present-form');
  const form = await presentForm(visit.view, handle);
  if (!form)
    throw new Error(
      `There is no form "${handle}". The site has: ${[...visit.view.index.forms.keys()].join(', ') || 'none'}.`,
    );
  return <SiteFormView theme={theme} form={form} />;
}

/** A box that leads to the site's search page. */
export async function Search(): Promise<ReactNode> {
  const { t, hasSearch } = await currentTheme();
  return (
    hasSearch && (
      <form role="search" action="/search" className="flex gap-2">
        <input type="search" name="q" aria-label={t('search_for')} dir="auto" className="input" />
        <button className="button">{t('search')}</button>
      </form>
    )
  );
}

/** The newsletter's sign-up, where the site has one. */
export async function Subscribe(props: { title?: string; text?: string }): Promise<ReactNode> {
  const theme = await currentTheme();
  return theme.hasNewsletter && <SubscribeBox theme={theme} scope="own-subscribe" {...props} />;
}
