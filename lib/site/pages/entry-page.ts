import type { EntryFacts, Joined, Visible } from '../access/gate';
import type { Fields, Link, ResolvedField } from '@/lib/content/blueprints/field-value';
import { encodePath } from '@/lib/text/url-path';
import { asBoolean, asText, type ValueMap } from '@/lib/text/values';
import { relatedEntries } from '../catalog/related';
import { sharingImageUrl } from '../design/design-files';
import { asPlainPage } from '../manual/manual-page';
import { presentCards, resolverFor } from '../present/present-card';
import { termCounts } from '../present/entry-labels';
import { presentEntry } from '../present/present-entry';
import { baseOf, pagePath } from '../routes/addresses';
import type { SiteView } from '../site-view';
import { entryAlternates } from './alternates';
import { entryResponse } from './entry-response';
import { latestPosts } from './home-page';
import { listTitle } from './list-title';
import type { EntryPage, PageOutcome } from './page';
import { shownListing } from './shown-listing';

const MOST_CHILDREN = 200;
const RECENT_POSTS = 50;

/** `number` is the page of its listing, where it has one that is split into pages. */
export async function entryPage(view: SiteView, joined: Joined, number = 1): Promise<PageOutcome> {
  const admitted = await admitToPage(view, joined);
  if ('kind' in admitted) return admitted;
  const { settings } = view;
  const { visible, status } = admitted;
  const { facts } = visible;
  const isHome = facts.url === view.language(facts.language).address;
  const role = isHome ? 'home' : view.index.collections.get(facts.collection)?.isDated ? 'post' : 'page';
  const listing = role === 'post' ? await shownListing(view, facts.collection, facts.language) : null;
  const neighbours = listing?.neighboursOf(facts.id);

  const entry = await presentEntry(view, visible, undefined, number);
  if (number > pagesOfListings(entry.shown)) return { kind: 'missing' };
  const page: EntryPage = {
    kind: 'entry',
    role,
    url: encodePath(pagePath(facts.url ?? '/', number)),
    language: facts.language,
    alternates: await entryAlternates(view, facts),
    entry,
    termCounts: await termCounts(view, facts),
    refusal: visible.access === 'locked' ? visible.refusal : null,
    breadcrumbs: isHome ? [] : await breadcrumbs(view, facts),
    children: await presentCards(view, await childrenOf(view, facts)),
    older: await linkTo(view, neighbours?.older),
    newer: await linkTo(view, neighbours?.newer),
    related: await presentCards(
      view,
      await view.visible(listing ? relatedEntries(facts, listing, settings.blog.related) : []),
    ),
    latest: isHome ? await latestPosts(view, facts.language) : null,
    isIndexed: visible.access === 'locked' || (!facts.isProtected && wantsIndexing(visible.source.data)),
    sharingImage:
      listing && !entry.socialImage
        ? {
            url: sharingImageUrl(view.index, facts),
            isRecent: listing.newest.slice(0, RECENT_POSTS).some((post) => post.entry.id === facts.id),
          }
        : null,
  };
  return { kind: 'page', status, page: { ...page, ...(await asPlainPage(view, joined, visible)) } };
}

/** The gate comes first, so that a redirect never tells where a hidden page leads. */
export async function admitToPage(
  view: SiteView,
  joined: Joined,
): Promise<{ visible: Visible; status: number } | PageOutcome> {
  const admission = await view.pass(joined);
  if (admission.access === 'absent') return { kind: 'missing' };
  if (admission.access === 'open') {
    const { redirect, status } = entryResponse(admission.source.data);
    if (!redirect) return { visible: admission, status };
    const url = redirect === '404' ? null : await resolverFor(view, admission.facts).link(redirect);
    return url && url !== encodePath(admission.facts.url ?? '')
      ? { kind: 'redirect', status, url }
      : { kind: 'missing' };
  }
  const { refusal } = admission;
  const isTurnedAway = refusal.remedy === 'none' && refusal.detours?.noAccessUrl;
  // Under site-wide protection the page around a teaser would show what the lists hide.
  if (
    admission.access === 'concealed' ||
    !admission.teaser ||
    isTurnedAway ||
    view.catalog.gate.sitePolicy.kind !== 'public'
  )
    return { kind: 'refused', refusal };
  return { visible: admission, status: refusal.remedy === 'none' ? 403 : 200 };
}

function pagesOfListings(fields: ResolvedField[]): number {
  const counts = fields.map((field) =>
    field.kind === 'listing'
      ? field.pageCount
      : pagesOfListings(innerFields(field).flatMap((inner) => Object.values(inner))),
  );
  return Math.max(1, ...counts);
}

function innerFields(field: ResolvedField): Fields[] {
  if (field.kind === 'blocks')
    return field.blocks.flatMap((block) => (block.kind === 'set' ? [block.fields] : []));
  return field.kind === 'grid' ? field.rows : field.kind === 'group' ? [field.fields] : [];
}

export function wantsIndexing(data: ValueMap): boolean {
  return (
    asBoolean(data.noindex) !== true &&
    asBoolean(data.sitemap) !== false &&
    !asText(data.robots)?.includes('noindex')
  );
}

async function childrenOf(view: SiteView, { id }: EntryFacts): Promise<Visible[]> {
  const all = view.catalog.childrenOf(id);
  // Closed children must not use up the places of open ones.
  const candidates = (await view.isLetIn()) ? all.slice(0, MOST_CHILDREN) : all;
  return (await view.visible(candidates)).slice(0, MOST_CHILDREN);
}

async function linkTo(view: SiteView, joined: Joined | undefined): Promise<Link | null> {
  const [visible] = await view.visible([joined]);
  return visible?.facts.url ? { title: visible.facts.title, url: encodePath(visible.facts.url) } : null;
}

async function breadcrumbs(view: SiteView, facts: EntryFacts): Promise<Link[]> {
  const { catalog } = view;
  const trail: Link[] = [];
  for (
    let parent = catalog.joined.get(facts.parentId ?? '');
    parent;
    parent = catalog.joined.get(parent.entry.parentId ?? '')
  ) {
    const link = await linkTo(view, parent);
    if (link) trail.unshift(link);
  }
  const base = baseOf(catalog, facts.collection, facts.language);
  if (!base?.hasList || !(await view.isLetIn()) || trail.some(({ url }) => url === encodePath(base.url)))
    return trail;
  return [{ title: await listTitle(view, base), url: encodePath(base.url) }, ...trail];
}
