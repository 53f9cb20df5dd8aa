import type { ReactNode } from 'react';
import type { EntryPage } from '@/lib/site/pages/page';
import type { SiteView } from '@/lib/site/site-view';
import type { Unlock } from '../parts/entry-body';
import type { ThemeProps } from '../theme';
import { HomeTemplate } from './home';
import { PageTemplate, PasswordFormTemplate, WideTemplate } from './page';
import { PostTemplate } from './post';

export interface TemplateProps extends ThemeProps {
  page: EntryPage;
  /** For queries, which find what this visitor may see. */
  site: Pick<SiteView, 'query'>;
  /** The entry's comments and their form, ready to place. */
  comments: ReactNode;
  commentCounts: Record<string, number>;
  /** Set where only the teaser shows. */
  unlock: Unlock | null;
  /** The page of this site that sent the visitor here, from the query string. */
  returnTo: string | null;
}

/** Renders an entry. It may be async, to run queries first. */
export type Template = (props: TemplateProps) => ReactNode | Promise<ReactNode>;

/** By the name in an entry's or a collection's `template`. To add one, add a file here and a line below. */
const TEMPLATES = new Map<string, Template>([
  ['home', HomeTemplate],
  ['post', PostTemplate],
  ['page', PageTemplate],
  ['wide', WideTemplate],
  ['password', PasswordFormTemplate],
  ['password_form', PasswordFormTemplate],
]);

/** A name that is not listed, such as that of an Antlers view, falls back to what suits the entry. */
export function templateFor({ entry, role }: EntryPage): Template {
  return TEMPLATES.get(entry.template ?? role) ?? TEMPLATES.get(role) ?? PageTemplate;
}
