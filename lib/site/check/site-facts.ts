import type { SiteFacts } from '@/lib/blueprints/field-types/field-type';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { groupBy } from '@/lib/text/group-by';
import { asTextList, own } from '@/lib/text/values';

/** Answers validation's questions about the rest of the site, for one entry or for none. */
export function siteFacts(index: ContentIndex): (entry: Entry | null) => SiteFacts {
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
