import type { ReactNode } from 'react';
import { PasswordForm } from '../accounts/password-form';
import { CardGrid } from '../parts/cards';
import { EntryBody, EntryHeader, Hero } from '../parts/entry-body';
import { ManualSidebar, ManualSteps } from '../parts/manual-nav';
import { MenuTree } from '../parts/menu-tree';
import { TermChips } from '../parts/term-chips';
import type { TemplateProps } from './registry';

export function PageTemplate(props: TemplateProps): ReactNode {
  const { theme, page } = props;
  // That preset has a sidebar on every page.
  if (theme.design.preset === 'manual') return <PageContent {...props} hasMargin />;
  if (page.manual)
    return (
      <div className="grid gap-x-10 gap-y-8 lg:grid-cols-[13rem_minmax(0,42rem)] xl:-ms-4">
        <ManualSidebar theme={theme} manual={page.manual} />
        <div className="min-w-0">
          <PageContent {...props} hasMargin />
        </div>
      </div>
    );
  const menu = Object.values(props.theme.menus).find(({ items }) =>
    items.some((item) => item.isCurrent || item.holdsCurrent),
  );
  if (!menu)
    return (
      <div className="mx-auto max-w-text">
        <PageContent {...props} hasMargin />
      </div>
    );
  return (
    <div className="grid gap-x-12 gap-y-12 lg:grid-cols-[11rem_minmax(0,42rem)] xl:-ms-4">
      <div className="min-w-0 lg:order-2">
        <PageContent {...props} hasMargin />
      </div>
      <nav
        aria-label={menu.title}
        data-beside-text
        className="text-sm max-lg:border-t max-lg:border-rule max-lg:pt-6 lg:sticky lg:top-8 lg:max-h-[calc(100dvh-4rem)] lg:self-start lg:overflow-y-auto lg:p-1"
      >
        <p className="eyebrow mb-2">{menu.title}</p>
        <MenuTree items={menu.items} />
      </nav>
    </div>
  );
}

/** The full width of the page, for a page built of sections. */
export function WideTemplate(props: TemplateProps): ReactNode {
  return <PageContent {...props} hasMargin={false} />;
}

/** For a page that `password_form_url` names. */
export function PasswordFormTemplate(props: TemplateProps): ReactNode {
  const form = (
    <div className="mt-8 max-w-sm">
      <PasswordForm theme={props.theme} returnTo={props.returnTo} />
    </div>
  );
  return <PageTemplate {...props} comments={form} />;
}

function PageContent({
  theme,
  page,
  comments,
  unlock,
  hasMargin,
}: TemplateProps & { hasMargin: boolean }): ReactNode {
  return (
    <>
      <article>
        <EntryHeader theme={theme} page={page} />
        <Hero entry={page.entry} />
        <EntryBody theme={theme} page={page} unlock={unlock} hasMargin={hasMargin} />
        <TermChips entry={page.entry} />
      </article>
      {page.children.length > 0 && (
        <section className="mt-14">
          <h2 className="eyebrow mb-3 text-ink">{theme.t('in_this_section')}</h2>
          <CardGrid theme={theme} cards={page.children} columns={2} />
        </section>
      )}
      {page.manual && <ManualSteps theme={theme} manual={page.manual} />}
      {comments}
    </>
  );
}
