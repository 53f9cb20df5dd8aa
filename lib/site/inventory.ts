import type { EntryFacts } from './access/gate';
import { hasMarker } from './access/members-marker';
import { withContents } from '@/lib/content/entries/entry-edits';
import type { ParsedFile } from '@/lib/content/formats/format-drivers';
import { groupBy } from '@/lib/text/group-by';
import type { Catalog } from './catalog/catalog';
import { newestFirst } from './catalog/sort-entries';
import type { SiteView } from './site-view';
import { describeHold, holdsOf } from './state/holds';

/** Every entry, drafts included, newest first. Only for a view with system access. */
export function inventory(view: SiteView, collection?: string): readonly EntryFacts[] {
  const catalog = ownersCatalog(view);
  const all = catalog.memo('inventory', () =>
    [...catalog.joined.values()].sort(newestFirst).map((joined) => catalog.gate.factsOf(joined)),
  );
  if (collection === undefined) return all;
  return (
    catalog.memo('inventory/collections', () => groupBy(all, (facts) => facts.collection)).get(collection) ??
    []
  );
}

/** The entries whose file holds each of these words, in any case. */
export function entriesMentioning(
  view: SiteView,
  words: string[],
  among: readonly EntryFacts[],
): EntryFacts[] {
  const { joined } = ownersCatalog(view);
  const wanted = words.map((word) => word.toLowerCase());
  return among.filter(({ id, title, slug }) => {
    const { data, body } = joined.get(id)?.entry.source ?? {};
    const text =
      `${title} ${slug} ${JSON.stringify(Object.values(data ?? {}))} ${body?.bytes.toString() ?? ''}`.toLowerCase();
    return wanted.every((word) => text.includes(word));
  });
}

/** Whether a file that said this would publish or unpublish its entry. Throws a SourceError where it could not be served. */
export function wouldChangeStatus(view: SiteView, id: string, contents: ParsedFile): boolean {
  const entry = ownersCatalog(view).joined.get(id)?.entry;
  return (
    entry !== undefined &&
    withContents(view.index, entry, contents).publishKeys.published !== entry.publishKeys.published
  );
}

/** How guests would find the entry, if it were live and its file said this. */
export function outlookOf(
  view: SiteView,
  id: string,
  contents: ParsedFile,
): { isPublic: boolean; hasMarker: boolean; isListed: boolean } | null {
  const { joined, gate, index } = ownersCatalog(view);
  const known = joined.get(id)?.entry;
  if (!known) return null;
  const entry = withContents(index, known, contents);
  const collection = index.collections.get(entry.collection);
  const isListedByDate =
    !collection?.isDated ||
    entry.date === null ||
    (entry.date > Date.now()
      ? collection.dateBehavior.future !== 'unlisted'
      : collection.dateBehavior.past === 'public');
  const isPlaced = entry.url !== null && !entry.placing?.isUnlisted && !entry.placing?.isPage;
  return {
    isPublic: gate.policyOf(entry).kind === 'public',
    hasMarker: hasMarker(entry.source),
    isListed: isListedByDate && isPlaced && gate.isListed(entry),
  };
}

/** Whether a file that said this would make its entry a draft, with no row to say otherwise. */
export function fileSaysDraft(view: SiteView, id: string, contents: ParsedFile): boolean {
  const entry = ownersCatalog(view).joined.get(id)?.entry;
  return entry !== undefined && withContents(view.index, entry, contents).publishKeys.published === false;
}

/** The key that a collection's files mark their drafts with, which is the one that its generator reads. */
export function draftKeyOf(view: SiteView, collection: string): 'published' | 'draft' {
  const entries = ownersCatalog(view).index.entries.filter((entry) => entry.collection === collection);
  const countOf = (key: string): number => entries.filter(({ source }) => key in source.data).length;
  return countOf('draft') > countOf('published') ? 'draft' : 'published';
}

/** Whether a translation is closed by a key or a members' marker in its origin's file. */
export function inheritsRule(view: SiteView, id: string): boolean {
  const { joined } = ownersCatalog(view);
  const entry = joined.get(id)?.entry;
  if (!entry) return false;
  const { lines, body } = entry.source;
  const isInOrigin = (key: string, originId: string | null): boolean => {
    const origin = joined.get(originId ?? '')?.entry;
    return origin !== undefined && (key in origin.source.lines || isInOrigin(key, origin.originId));
  };
  return (
    ['protect', '_protect'].some((key) => !(key in lines) && isInOrigin(key, entry.originId)) ||
    (body?.file !== entry.file && hasMarker(entry.source))
  );
}

/** Why an entry is held back, and what to do about it; null where it is not. */
export function holdOn(view: SiteView, id: string): string | null {
  const hold = holdsOf(ownersCatalog(view)).find(({ entries }) => entries.some((held) => held.id === id));
  return hold ? describeHold(hold) : null;
}

function ownersCatalog({ viewer, catalog }: SiteView): Catalog {
  if (!viewer.isSystem) throw new Error('Only system access may see every entry.');
  return catalog;
}
