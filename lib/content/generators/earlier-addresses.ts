import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import { compareCodePoints, groupBy } from '@/lib/text/group-by';
import { dateOrder } from '@/lib/text/parse-date';
import { SourceError } from '@/lib/text/problem';
import { PLAIN_ROUTE } from '../collections';
import type { ContentIndex } from '../content-index';
import { describeEntry, type EntryContext } from '../entries/describe-entry';
import type { Entry } from '../entries/entry';
import { entryPath } from '../routes/entry-path';
import { NO_TREE } from '../routes/trees';

const ownAddresses = new WeakMap<Entry, string | null>();
const lookups = new WeakMap<ContentIndex, Map<string, Entry[]>>();

/**
 * By address, in lower case and without `.html`: the entries that the old tool had there, or that Looseleaf has there
 * when it recognises no project. The one with the best claim is first. It is worked out on first use.
 */
export function earlierAddresses(index: ContentIndex): Map<string, Entry[]> {
  let lookup = lookups.get(index);
  if (!lookup) {
    const newestFirst = index.entries.toSorted(
      (a, b) => (b.date ?? 0) - (a.date ?? 0) || compareCodePoints(a.file, b.file),
    );
    lookup = groupBy(newestFirst, (entry) =>
      [ownAddress(index, entry), entry.placing?.address, ...(entry.placing?.alsoAt ?? [])].flatMap(
        (address) => address?.toLowerCase().replace(/(\/index)?\.html?$/, '') ?? [],
      ),
    );
    lookups.set(index, lookup);
  }
  return lookup;
}

function ownAddress(index: ContentIndex, entry: Entry): string | null {
  if (!ownAddresses.has(entry)) {
    const settings = index.generator?.ownSettings ?? DEFAULT_SETTINGS;
    const { timezone, locale, date_format, route = PLAIN_ROUTE } = settings;
    const conventions = { timezone, locale, order: dateOrder(date_format, locale) };
    const context: EntryContext = { ...index, generator: null, settings, conventions };
    const file = index.entryFiles.get(entry.file);
    const surroundings = { route, position: NO_TREE, parentPath: '', mountPath: '' };
    try {
      ownAddresses.set(
        entry,
        file ? entryPath(describeEntry(file, [], context), surroundings, context) : null,
      );
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      ownAddresses.set(entry, null);
    }
  }
  return ownAddresses.get(entry) ?? null;
}
