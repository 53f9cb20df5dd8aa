import { compareCodePoints, groupBy } from '@/lib/text/group-by';
import { dateOrder } from '@/lib/text/parse-date';
import { SourceError } from '@/lib/text/problem';
import { PLAIN_ROUTE } from '../collections';
import type { ContentIndex } from '../content-index';
import { describeEntry, type EntryContext, type EntryFile } from '../entries/describe-entry';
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
    const context = withNoProject(index);
    for (const entry of index.entries) {
      const file = index.entryFiles.get(entry.file);
      if (file && !ownAddresses.has(entry)) ownAddresses.set(entry, ownAddress(file, context));
    }
    const newestFirst = index.entries.toSorted(
      (a, b) => (b.date ?? 0) - (a.date ?? 0) || compareCodePoints(a.file, b.file),
    );
    lookup = groupBy(newestFirst, (entry) =>
      [ownAddresses.get(entry), entry.placing?.address, ...(entry.placing?.alsoAt ?? [])].flatMap(
        (address) => address?.toLowerCase().replace(/(\/index)?\.html?$/, '') ?? [],
      ),
    );
    lookups.set(index, lookup);
  }
  return lookup;
}

function withNoProject(index: ContentIndex): EntryContext {
  const settings = index.generator?.ownSettings ?? index.settings;
  const { timezone, locale, date_format } = settings;
  return {
    ...index,
    generator: null,
    settings,
    conventions: { timezone, locale, order: dateOrder(date_format, locale) },
  };
}

function ownAddress(file: EntryFile, context: EntryContext): string | null {
  const route = context.settings.route ?? PLAIN_ROUTE;
  try {
    const surroundings = { route, position: NO_TREE, parentPath: '', mountPath: '' };
    return entryPath(describeEntry(file, [], context), surroundings, context);
  } catch (error) {
    if (error instanceof SourceError) return null;
    throw error;
  }
}
