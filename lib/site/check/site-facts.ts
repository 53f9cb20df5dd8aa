import type { SiteFacts } from '@/lib/content/blueprints/field-types/field-type';
import { readFilter } from '@/lib/content/blueprints/filter';
import type { ContentIndex } from '@/lib/content/content-index';
import { builtInItems, dictionaryConfig } from '@/lib/content/dictionaries/listed-items';
import type { Entry } from '@/lib/content/entries/entry';
import { groupBy } from '@/lib/text/group-by';
import { asTextList, own } from '@/lib/text/values';
import { filterFaults } from '../query/filter-fields';

type Place = Pick<Entry, 'collection' | 'language' | 'parentId'>;

/** Answers validation's questions about the rest of the site, for one entry, for the place of a new one, or for none. */
export function siteFacts(index: ContentIndex): (entry: Place | null) => SiteFacts {
  const lookups = new Map<string, Map<string, Entry[]>>();
  const entriesWith = (collection: string, handle: string, value: string): Entry[] => {
    const key = `${collection}/${handle}`;
    const valuesOf = (entry: Entry): string[] =>
      handle === 'id' || handle === 'slug'
        ? [entry[handle]]
        : asTextList(own(entry.source.data, handle.toLowerCase()));
    if (!lookups.has(key))
      lookups.set(
        key,
        groupBy(
          index.entries.filter((entry) => entry.collection === collection),
          valuesOf,
        ),
      );
    return lookups.get(key)?.get(value) ?? [];
  };
  return (entry) => ({
    conventions: index.conventions,
    hasEntry: (id) => index.byId.has(id),
    hasForm: (handle) => index.forms.has(handle),
    filterFaults: (stored) => filterFaults(index, readFilter(stored, index.settings.filters)),
    dictionaryFaults: (config, keys) => {
      const items = builtInItems(index, dictionaryConfig(config));
      if (typeof items === 'string') return [`has no dictionary, because ${items}`];
      return keys
        .filter((key) => items?.every(({ value }) => value !== key))
        .map((key) => `has "${key}", which is not in its dictionary`);
    },
    // Many repositories leave their users out.
    hasUser: (id) => index.userNames.size === 0 || index.userNames.has(id),
    isTaken: (handle, value) =>
      entry !== null &&
      entriesWith(entry.collection, handle, value).some(
        (other) => other !== entry && other.language === entry.language && other.parentId === entry.parentId,
      ),
    exists: (source, handle, value) => {
      const terms = index.taxonomies.get(source)?.termFiles;
      return terms
        ? terms.has(value)
        : !index.collections.has(source) || entriesWith(source, handle, value).length > 0;
    },
  });
}

export function siteFactsFor(index: ContentIndex, entryId: string | null): SiteFacts {
  return siteFacts(index)(index.byId.get(entryId ?? '') ?? null);
}
