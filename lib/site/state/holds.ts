import type { Entry } from '@/lib/content/entries/entry';
import { groupBy } from '@/lib/text/group-by';
import type { Catalog } from '../catalog/catalog';
import { lostRestrictions, type Restriction, type RestrictionKey } from './restrictions';

/** What stays closed because one file is lost, until that file is back or an admin releases it. */
export interface Hold {
  /** The lost file, which is what a hold is released by. */
  file: string;
  reason: string;
  /** The entries that it keeps back. None for a file of settings. */
  entries: Pick<Entry, 'id' | 'title' | 'file'>[];
}

const RULES: Record<RestrictionKey, string> = {
  protect: 'protected',
  _protect: 'protected',
  marker: 'closed to guests',
  draft: 'kept unpublished',
  date: 'scheduled',
  expiry: 'set an expiry for',
  date_behavior: 'hid by date',
};

export function holdsOf(catalog: Catalog): Hold[] {
  return catalog.memo('holds', () => {
    const { index, rows, joined } = catalog;
    const losses = [...joined.values()].flatMap(({ entry, status }) => {
      const [row, collection] = [rows.get(entry.id), index.collections.get(entry.collection)];
      if (status !== 'held' || !row || !collection) return [];
      return lostRestrictions(entry, row, collection, Date.now()).map((lost) => ({ entry, lost }));
    });
    const ofEntries = [...groupBy(losses, ({ lost }) => lost.file)].flatMap(([file, group]): Hold[] => {
      const entries = [...new Set(group.map(({ entry }) => entry))].map(({ id, title, file }) => ({
        id,
        title,
        file,
      }));
      return group[0] ? [{ file, reason: explain(catalog, group[0].lost, entries), entries }] : [];
    });
    return [...index.holds.map((hold) => ({ ...hold, entries: [] })), ...ofEntries];
  });
}

function explain({ index }: Catalog, { key, file, from }: Restriction, entries: Hold['entries']): string {
  const [first] = entries;
  const held = entries.length === 1 && first ? first.file : `${entries.length} entries`;
  const stays = entries.length === 1 ? 'is held back' : 'are held back';
  if (from === 'own')
    return `${held} ${stays}: it has taken the place of ${file}, and lacks the rule that closed that.`;
  const isInUse = index.sections.some((section) => section.file === file) || index.byFile.has(file);
  const hasKeys = [...index.collections.values()].some(
    (one) => one.file === file && Object.keys(one.lines).length > 0,
  );
  const state = !index.files.has(file)
    ? 'is missing'
    : isInUse || hasKeys
      ? 'no longer covers the place'
      : 'is empty or cannot be read';
  return `${held} ${stays}: ${file}, which ${RULES[key]} ${entries.length === 1 ? 'it' : 'them'}, ${state}.`;
}

export function describeHold({ file, reason }: Hold): string {
  return `${reason} Put the file back, or run: looseleaf holds release ${JSON.stringify(file)}`;
}
