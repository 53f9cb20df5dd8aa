import type { ReactNode } from 'react';
import type { ListPage, TaxonomyPage } from '@/lib/site/pages/page';
import { ListTemplate, NarrowListTemplate, WideListTemplate } from './list';
import type { TemplateProps } from './registry';
import { TaxonomyTemplate, WideTaxonomyTemplate } from './taxonomy';

type Props<Page> = Pick<TemplateProps, 'theme' | 'site' | 'commentCounts'> & { page: Page };
type Template<Page> = (props: Props<Page>) => ReactNode | Promise<ReactNode>;

export type ListTemplateProps = Props<ListPage>;
export type TaxonomyTemplateProps = Props<TaxonomyPage>;

/** For a term's page, by the name in its `template`, or else in its taxonomy's `term_template` or `template`. */
const LIST_TEMPLATES = new Map<string | null, Template<ListPage>>([
  ['page', NarrowListTemplate],
  ['wide', WideListTemplate],
]);

/** For the page of all a taxonomy's terms, by the name in its `template`. */
const TAXONOMY_TEMPLATES = new Map<string | null, Template<TaxonomyPage>>([['wide', WideTaxonomyTemplate]]);

export function listTemplateFor({ template }: ListPage): Template<ListPage> {
  return LIST_TEMPLATES.get(template) ?? ListTemplate;
}

export function taxonomyTemplateFor({ template }: TaxonomyPage): Template<TaxonomyPage> {
  return TAXONOMY_TEMPLATES.get(template) ?? TaxonomyTemplate;
}
