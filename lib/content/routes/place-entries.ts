import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '@/lib/text/group-by';
import { joinPath } from '@/lib/text/url-path';
import type { Collection } from '../collections';
import type { ConfigFiles } from '../config-files';
import type { EntryContext } from '../entries/describe-entry';
import type { DescribedEntry, Entry, TreePosition } from '../entries/entry';
import { parseFileName } from '../entries/file-name';
import type { Languages } from '../languages';
import { entryPath, type Surroundings } from './entry-path';
import { fixedPrefix } from './route-pattern';
import { NO_TREE, placeInTree } from './trees';

/** Where a collection's own pages start in one language. */
export interface CollectionBase {
  collection: Collection;
  language: string;
  url: string;
  /** Whether its entries are listed there: it is dated, mounted, or its route starts with a fixed part. */
  hasList: boolean;
}

export interface PlacementInput {
  entries: DescribedEntry[];
  brokenFiles: ReadonlyMap<string, string | null>;
  collections: Collection[];
  languages: Languages;
  context: EntryContext;
}

const placements = new WeakMap<DescribedEntry, { key: string; path: string | null; entry: Entry }>();

const surroundingsOf = new WeakMap<Entry, { surroundings: Surroundings; path: string | null }>();

/** A new description in the place of an entry. Null where it would get another address. */
export function placeLike(entry: Entry, described: DescribedEntry, context: EntryContext): Entry | null {
  const place = surroundingsOf.get(entry);
  if (!place || entryPath(described, place.surroundings, context) !== place.path) return null;
  // The old tool's menus and sidebars are read with the whole site.
  if (context.generator?.sources.has(entry.file) || !isDeepStrictEqual(entry.placing, described.placing))
    return null;
  const placed = toEntry(described, place.surroundings.position, entry.url);
  surroundingsOf.set(placed, place);
  return placed;
}

/** Gives each entry its position and address. An entry for which neither changed stays the same object. */
export function placeEntries(
  input: PlacementInput,
  configs: ConfigFiles,
): { entries: Entry[]; bases: CollectionBase[] } {
  const { entries, collections, languages, context } = input;
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const brokenNames = new Map(
    [...input.brokenFiles].map(([file, id]) => [id, parseFileName(file, context.layout).name]),
  );
  const positions = findPositions(input, new Set(brokenNames.keys()), configs);
  const collectionsByHandle = new Map(collections.map((collection) => [collection.handle, collection]));
  const paths = new Map<string, string | null>();
  const mounts = new Map<string, string | null>();
  const prefixOf = (language: string): string =>
    languages.find(({ handle }) => handle === language)?.address ?? '/';

  function pathOf(id: string | null): string | null {
    if (id === null) return null;
    if (!paths.has(id)) {
      // Set first, so that a collection mounted on one of its own entries does not loop.
      paths.set(id, null);
      const entry = byId.get(id);
      paths.set(id, entry ? place(entry).path : pathOfBroken(id));
    }
    return paths.get(id) ?? null;
  }

  /** A fair guess, which keeps the pages below a broken one where they were. */
  function pathOfBroken(id: string): string | null {
    const name = brokenNames.get(id);
    const position = positions.get(id);
    return name === undefined
      ? null
      : position?.isRoot
        ? '/'
        : joinPath(pathOf(position?.parentId ?? null) ?? '', name);
  }

  function mountPath({ handle, mount }: Collection, language: string): string | null {
    const key = `${handle}/${language}`;
    if (mount !== null && !mounts.has(key)) {
      const translationKey = byId.get(mount)?.translationKey;
      const local = entries.find(
        (entry) => entry.translationKey === translationKey && entry.language === language,
      );
      mounts.set(key, pathOf(local?.id ?? mount));
    }
    return mounts.get(key) ?? null;
  }

  function place(described: DescribedEntry): { path: string | null; entry: Entry } {
    const collection = collectionsByHandle.get(described.collection);
    const route = collection?.routes.get(described.language);
    const position = positions.get(described.id) ?? NO_TREE;
    const surroundings: Surroundings = {
      route,
      position,
      parentPath: pathOf(position.parentId) ?? '',
      mountPath: (collection && route?.includes('mount') && mountPath(collection, described.language)) || '',
    };
    const key = [surroundings.parentPath, surroundings.mountPath, ...Object.values(position)].join();
    let last = placements.get(described);
    if (last?.key !== key) {
      const path = entryPath(described, surroundings, context);
      const url =
        path === null || context.layout === 'plain' ? path : joinPath(prefixOf(described.language), path);
      placements.set(described, (last = { key, path, entry: toEntry(described, position, url) }));
      surroundingsOf.set(last.entry, { surroundings, path });
    }
    return last;
  }

  const bases = collections.flatMap((collection) => {
    if (collection.mount && !byId.has(collection.mount) && !brokenNames.has(collection.mount)) {
      configs.warn(
        collection,
        'mount',
        `"mount" names "${collection.mount}", which no entry has as its id. Correct or remove it.`,
      );
    }
    return collection.languages.flatMap((language) => {
      const route = collection.routes.get(language);
      if (route === undefined || collection.isBroken) return [];
      const fixed = joinPath(fixedPrefix(route));
      const chosen = mountPath(collection, language) ?? (fixed === '/' ? null : fixed);
      const url = joinPath(prefixOf(language), chosen ?? collection.handle.replaceAll('_', '-'));
      return { collection, language, url, hasList: collection.isDated || chosen !== null };
    });
  });
  return { entries: entries.map((entry) => place(entry).entry), bases };
}

/** An object that opens with a spread gets a hidden class of its own from V8, which slows every later read of it. */
function toEntry(described: DescribedEntry, position: TreePosition, url: string | null): Entry {
  return { url, ...position, ...described };
}

function findPositions(
  { entries, collections }: PlacementInput,
  brokenIds: ReadonlySet<string | null>,
  configs: ConfigFiles,
): Map<string, TreePosition> {
  const structured = collections.filter(({ structure, isBroken }) => structure && !isBroken);
  const groups = groupBy(
    structured.length > 0 ? entries : [],
    (entry) => `${entry.collection}/${entry.language}`,
  );
  return new Map(
    structured.flatMap((collection) =>
      collection.languages.flatMap((language) => [
        ...placeInTree(
          { collection, language, entries: groups.get(`${collection.handle}/${language}`) ?? [], brokenIds },
          configs,
        ),
      ]),
    ),
  );
}
