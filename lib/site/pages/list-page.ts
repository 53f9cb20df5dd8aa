import type { Link } from '@/lib/content/blueprints/field-value';
import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import type { CollectionBase } from '@/lib/content/routes/place-entries';
import { encodePath, joinPath } from '@/lib/text/url-path';
import { asText } from '@/lib/text/values';
import type { Term } from '../catalog/term-catalog';
import { presentCards } from '../present/present-card';
import { presentEntry } from '../present/present-entry';
import { presentTerm } from '../present/present-term';
import { baseOf, pagePath, taxonomyPath, termPath } from '../routes/addresses';
import type { ListRoute, TaxonomyRoute } from '../routes/route';
import { fetchPage } from '../hooks/fetched-entries';
import type { QueryParameters } from '../hooks/pipeline';
import type { SiteView } from '../site-view';
import { alternates } from './alternates';
import { admitToPage } from './entry-page';
import { listTitle } from './list-title';
import type { ListPage, ListSubject, PageOutcome, Pagination } from './page';
import { countedTerms, sidebarOf } from './sidebar';

/** A term is a word or two, so a page holds this many times as many as it does posts. */
const TERMS_PER_POST = 10;

export async function listPage(view: SiteView, route: ListRoute): Promise<PageOutcome> {
  const { catalog, index, settings } = view;
  const { base, filter, language } = route;
  // A list is the page of the entry that it is mounted on, and is refused or redirected with it.
  const mount =
    filter.by === 'nothing' || filter.by === 'section'
      ? catalog.live(index.byUrl.get(route.path))
      : undefined;
  const admitted = mount && (await admitToPage(view, mount));
  if (admitted && 'kind' in admitted) return admitted;
  if (admitted?.visible.access === 'locked') return { kind: 'refused', refusal: admitted.visible.refusal };

  const { items: cards, ...counts } = await fetchPage(
    view,
    {
      found: route.entries,
      present: async (found) => presentCards(view, await view.visible(found)),
      parameters: {
        source: 'list',
        collections: base ? [base.collection.handle] : [],
        language,
        conditions: conditionsOf(route),
      },
    },
    route.page,
    settings.blog.per_page,
  );
  if (route.page > counts.pageCount) return { kind: 'missing' };
  const pagination = { ...counts, urlOf: pageUrls(route) };
  const intro = admitted && route.page === 1 ? await presentEntry(view, admitted.visible) : null;
  const described =
    filter.by === 'term'
      ? asText(findValue(filter.term.data, KEYS.summary))
      : filter.by === 'section'
        ? filter.section.description
        : null;
  const page: ListPage = {
    kind: 'list',
    url: pagination.urlOf(route.page),
    template: filter.by === 'term' ? termTemplate(view, filter.term) : null,
    searchUrl: base?.hasList ? encodePath(joinPath(base.url, 'search')) : null,
    language,
    alternates: alternates(view, (other) => (route.page === 1 ? sameListIn(view, route, other) : null)),
    subject: await subjectOf(view, route),
    description: intro?.summary ?? described,
    intro,
    parent: filter.by === 'nothing' ? null : await parentLink(view, base),
    cards,
    pagination,
    sidebar: base ? sidebarOf(catalog, base) : { taxonomies: [], archive: [] },
  };
  return { kind: 'page', status: admitted?.status ?? 200, page };
}

export async function taxonomyPage(view: SiteView, route: TaxonomyRoute): Promise<PageOutcome> {
  const { catalog, index, settings } = view;
  const { taxonomy, base, language } = route;
  const paged = paginate(
    countedTerms(catalog, taxonomy, language, base),
    route,
    settings.blog.per_page * TERMS_PER_POST,
  );
  if (!paged) return { kind: 'missing' };
  const page = {
    url: paged.pagination.urlOf(route.page),
    language,
    alternates: alternates(view, (other) =>
      route.page === 1 && !base ? taxonomyPath(catalog, taxonomy, other, undefined) : null,
    ),
    handle: taxonomy,
    template: index.taxonomies.get(taxonomy)?.template ?? null,
    title: index.taxonomies.get(taxonomy)?.title ?? taxonomy,
    parent: await parentLink(view, base),
    terms: paged.items,
    pagination: paged.pagination,
  };
  return { kind: 'page', status: 200, page: { kind: 'taxonomy', ...page } };
}

/** Null past the last page. An empty list still has a first one. */
function paginate<Item>(
  all: Item[],
  { path, page }: { path: string; page: number },
  perPage: number,
): { items: Item[]; pagination: Pagination } | null {
  const pageCount = Math.max(Math.ceil(all.length / perPage), 1);
  if (page > pageCount) return null;
  return {
    items: all.slice((page - 1) * perPage, page * perPage),
    pagination: { page, pageCount, total: all.length, urlOf: pageUrls({ path }) },
  };
}

function pageUrls({ path }: { path: string }): Pagination['urlOf'] {
  return (number) => encodePath(pagePath(path, number));
}

function termTemplate({ index }: SiteView, { taxonomy, data }: Term): string | null {
  return (
    asText(data.template) ?? asText(data._template) ?? index.taxonomies.get(taxonomy)?.termTemplate ?? null
  );
}

/** What narrows a list, in the words of a query. */
function conditionsOf({ filter }: ListRoute): QueryParameters['conditions'] {
  const tests =
    filter.by === 'term'
      ? { [filter.term.taxonomy]: filter.term.key }
      : filter.by === 'author'
        ? { authors: filter.name }
        : filter.by === 'period'
          ? { year: filter.year, ...(filter.month !== null && { month: filter.month }) }
          : {};
  return Object.entries(tests).map(([field, value]) => ({ field, operator: '=', value }));
}

async function parentLink(view: SiteView, base: CollectionBase | undefined): Promise<Link | null> {
  return base?.hasList ? { title: await listTitle(view, base), url: encodePath(base.url) } : null;
}

async function subjectOf(view: SiteView, { filter, base, language, path }: ListRoute): Promise<ListSubject> {
  switch (filter.by) {
    case 'nothing':
      return { by: 'nothing', title: base ? await listTitle(view, base) : '' };
    case 'section':
      return { by: 'section', title: filter.section.title ?? path.slice(1) };
    case 'author':
      return { by: 'author', title: filter.name };
    case 'period':
      return filter;
    case 'term': {
      const { taxonomy, title, fields } = await presentTerm(view, filter.term, language, path);
      return {
        by: 'term',
        title,
        taxonomy,
        taxonomyTitle: view.index.taxonomies.get(taxonomy)?.title ?? taxonomy,
        fields,
      };
    }
  }
}

function sameListIn({ catalog }: SiteView, { base, filter }: ListRoute, language: string): string | null {
  const other = base && baseOf(catalog, base.collection.handle, language);
  if (filter.by === 'nothing') return other?.hasList ? other.url : null;
  if (filter.by !== 'term' || (base && !other)) return null;
  const term = catalog.terms(language).of(filter.term.taxonomy).get(filter.term.key);
  const isInUse =
    term &&
    (!other || catalog.listing(other.collection.handle, language).byTerm(term.taxonomy).has(term.key));
  return isInUse ? termPath(catalog, term, language, other) : null;
}
