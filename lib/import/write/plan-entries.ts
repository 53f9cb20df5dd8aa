import { DateTime } from 'luxon';
import type { Collection } from '@/lib/content/collections';
import { toSlug } from '@/lib/editing/entry-names';
import { listTrash } from '@/lib/editing/trash';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { parseDate } from '@/lib/text/parse-date';
import { slugify } from '@/lib/text/slug';
import { asText } from '@/lib/text/values';
import { importedId, type ImportedEntry, type ImportOptions } from '../imported';
import { fileFor, postCollection } from './places';

/** On an entry that an import replaced, and that kept its own id: the id by which a later run knows it. */
export const IMPORT_KEY = '_imported_as';
const MOST_DEPTH = 20;

export interface Placed {
  entry: ImportedEntry;
  id: string;
  file: string;
  collection: Collection;
  /** Its slug, and for a page those of the pages above it too. */
  path: string;
  parentId: string | null;
  time: number;
  present?: EntryFacts;
}

export type Plan =
  | ({ action: 'add' | 'replace' | 'keep' } & Placed)
  | { action: 'trashed'; entry: ImportedEntry }
  | { action: 'refuse'; entry: ImportedEntry; reason: string };

/** Decides what becomes of each entry, and changes nothing. `leaving` are the ids of entries that give way. */
export async function planEntries(
  site: Site,
  entries: ImportedEntry[],
  leaving: Set<string>,
  options: ImportOptions,
): Promise<Plan[]> {
  const view = await site.view(SYSTEM);
  const isPlain = site.index.layout === 'plain';
  const posts = postCollection(site, options.collection);
  const pages = (!isPlain && site.index.collections.get('pages')) || posts;
  // On a dry run the collection of pages may not be there yet.
  const isNested = isPlain || pages === posts || pages.structure !== null;
  const existing = inventory(view).filter(({ id }) => !leaving.has(id));
  const known = new Map(existing.map((facts) => [facts.id, facts]));
  const takenBy = holdersOfPaths(existing, known, { posts, pages, isPlain });
  for (const facts of existing) {
    const admission = await view.admit(facts.id);
    const importedAs = admission.access === 'open' && asText(admission.source.data[IMPORT_KEY]);
    if (importedAs) known.set(importedAs, facts);
  }
  const trashed = new Set((await listTrash(site)).map(({ id }) => id));
  const claimed = new Set(entries.map(({ key }) => known.get(importedId(key))));
  const files = new Set(existing.map(({ file }) => file.toLowerCase()));
  const byKey = new Map(entries.toReversed().map((entry) => [entry.key, entry]));
  const plans = new Map<ImportedEntry, Plan>();

  function plan(entry: ImportedEntry, depth = 0): Plan {
    const made = plans.get(entry) ?? decide(entry, depth);
    if (!plans.has(entry)) plans.set(entry, made);
    return plans.get(entry) ?? made;
  }

  function decide(entry: ImportedEntry, depth: number): Plan {
    const { key, kind, title } = entry;
    const id = importedId(key);
    if (byKey.get(key) !== entry)
      return { action: 'refuse', entry, reason: 'an earlier entry of the export has its id.' };
    if (trashed.has(id)) return { action: 'trashed', entry };
    const time = timeOf(site, entry);
    if (typeof time === 'string') return { action: 'refuse', entry, reason: time };

    const above = kind === 'page' ? byKey.get(entry.place?.parentKey ?? '') : undefined;
    if (above && !isNested)
      entry.findings.push({
        what: 'Pages put at the top level, because "pages" has no "structure"',
        example: `"${title}"`,
      });
    const parent = above?.kind === 'page' && isNested && depth < MOST_DEPTH ? plan(above, depth + 1) : null;
    const [parentId, prefix] = parent && 'id' in parent ? [parent.id, `${parent.path}/`] : [null, ''];
    const stem = toSlug(site, slugify(entry.slug ?? title) || kind);
    const collection = kind === 'page' ? pages : posts;
    const holder = takenBy.get(`${kind} ${prefix}${stem}`);
    const present =
      known.get(id) ?? (options.overwrite && holder && !claimed.has(holder) ? holder : undefined);
    if (present) {
      claimed.add(present);
      const placed = {
        entry,
        present,
        parentId,
        time,
        id: present.id,
        file: present.file,
        path: prefix + present.slug,
      };
      return {
        ...placed,
        collection: site.index.collections.get(present.collection) ?? collection,
        action: options.overwrite ? 'replace' : 'keep',
      };
    }

    let slug = stem;
    for (let number = 2; takenBy.has(`${kind} ${prefix}${slug}`); number++)
      slug = `${stem.slice(0, 50)}-${number}`;
    takenBy.set(`${kind} ${prefix}${slug}`, null);
    if (slug !== stem)
      entry.findings.push({
        what: 'Entries whose slug was taken, and was given a number',
        example: slug,
        remedy: 'To replace an entry that the site has, use --overwrite.',
      });
    const fileNamed = (name: string): string =>
      fileFor(site, collection, name, kind === 'post' ? new Date(time).toISOString() : null);
    let file = fileNamed(slug);
    // Pages below different parents may share a slug.
    for (let number = 2; files.has(file.toLowerCase()); number++)
      file = fileNamed(`${slug}${isPlain ? '-' : '.'}${number}`);
    files.add(file.toLowerCase());
    return { action: 'add', entry, id, file, collection, parentId, time, path: prefix + slug };
  }

  return entries.map((entry) => plan(entry));
}

/** By kind and path. Null is for a path that this import takes. */
function holdersOfPaths(
  existing: EntryFacts[],
  byId: Map<string, EntryFacts>,
  { posts, pages, isPlain }: { posts: Collection; pages: Collection; isPlain: boolean },
): Map<string, EntryFacts | null> {
  const pathOf = ({ slug, parentId }: EntryFacts): string => {
    const parent = byId.get(parentId ?? '');
    return parent ? `${pathOf(parent)}/${slug}` : slug;
  };
  const holders = new Map<string, EntryFacts | null>();
  // Of two with one slug, the newest holds it.
  for (const facts of existing.toReversed()) {
    const collection = [posts, pages].find(({ handle }) => handle === facts.collection);
    if (collection && facts.language !== collection.languages[0]) continue;
    if (isPlain) holders.set(`page ${facts.url?.slice(1)}`, facts);
    else if (collection && collection !== posts) holders.set(`page ${pathOf(facts)}`, facts);
    const isPage = isPlain && facts.date === null && facts.file.startsWith('pages/');
    if (collection === posts && !isPage) holders.set(`post ${facts.slug}`, facts);
  }
  return holders;
}

/** The time, or why it cannot be read. */
function timeOf({ index }: Site, entry: ImportedEntry): number | string {
  const example = `"${entry.title}"`;
  if (entry.date === null && entry.kind === 'post')
    entry.findings.push({ what: "Posts that have no date, and were given today's", example });
  const stated =
    entry.date === null
      ? ({ ok: true, time: Date.now() } as const)
      : parseDate(entry.date, index.conventions);
  if (!stated.ok) return stated.reason;
  const local =
    entry.localDate && stated.time < Date.now() ? parseDate(entry.localDate, index.conventions) : null;
  const day = DateTime.fromMillis(stated.time, { zone: index.settings.timezone }).toISODate();
  // Where the old site's clock was not this one's, the day that its readers saw counts for more than the instant.
  return local?.ok && local.time < Date.now() && !entry.localDate?.startsWith(day ?? '')
    ? local.time
    : stated.time;
}
