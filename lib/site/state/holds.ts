import type { Entry } from '@/lib/content/entries/entry';
import { groupBy } from '@/lib/text/group-by';
import type { Catalog } from '../catalog/catalog';
import { orphanedMedia } from '@/lib/site/media/remembered-media';
import { guardedMedia } from '../routes/media-access';
import type { SiteView } from '../site-view';
import type { StateRow } from './publish-state';
import { lostRestrictions, type Restriction, type RestrictionKey } from './restrictions';

/** What stays closed because one file is lost, until that file is back or an admin releases it. */
export interface Hold {
  /** The lost file, which is what a hold is released by. */
  file: string;
  reason: string;
  /** The entries that it keeps back. None for a file of settings. */
  entries: Pick<Entry, 'id' | 'title' | 'file'>[];
  /** The public files that it keeps back. */
  media: string[];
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
    const ofSite = catalog.index.holds.map((hold): Hold => ({ ...hold, entries: [], media: [] }));
    const all = [...ofSite, ...entryHolds(catalog), ...mediaHolds(catalog)];
    return [...groupBy(all, ({ file }) => file)].map(([file, same]) => ({
      file,
      reason: same.map(({ reason }) => reason).join(' '),
      entries: same.flatMap(({ entries }) => entries),
      media: same.flatMap(({ media }) => media),
    }));
  });
}

/** These name entries that are not live, so they are for the log and for staff. */
export function holdsIn({ catalog }: SiteView): Hold[] {
  return holdsOf(catalog);
}

/** The rows of entries that were at this path, and still guard public files. */
export function goneGuards({ rows, joined }: Catalog, file: string): StateRow[] {
  return [...rows.values()].filter((row) => row.guardedMedia && row.file === file && !joined.has(row.id));
}

function entryHolds(catalog: Catalog): Hold[] {
  const { index, rows, joined } = catalog;
  const losses = [...joined.values()].flatMap(({ entry, status }) => {
    const [row, collection] = [rows.get(entry.id), index.collections.get(entry.collection)];
    if (status !== 'held' || !row || !collection) return [];
    return lostRestrictions(entry, row, collection, Date.now()).map((lost) => ({ entry, lost }));
  });
  return [...groupBy(losses, ({ lost }) => lost.file)].flatMap(([file, group]): Hold[] => {
    const entries = [...new Set(group.map(({ entry }) => entry))].map(({ id, title, file }) => ({
      id,
      title,
      file,
    }));
    return group[0] ? [{ file, reason: explain(catalog, group[0].lost, entries), entries, media: [] }] : [];
  });
}

function mediaHolds(catalog: Catalog): Hold[] {
  const { index, joined } = catalog;
  return [...orphanedMedia(catalog)].flatMap(([{ id, file }, files]): Hold[] => {
    const media = files.filter((one) => guardedMedia(catalog).get(one)?.length === 0).map(({ path }) => path);
    if (joined.has(id) || media.length === 0) return [];
    const [closed, them] =
      media.length === 1 ? [`${media[0]} stays`, 'it'] : [`${media.length} public files stay`, 'them'];
    const state = index.files.has(file) ? 'is not served' : 'is missing';
    return [
      { file, reason: `${closed} closed: ${file}, which guarded ${them}, ${state}.`, entries: [], media },
    ];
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
  return `${reason} Restore the file, or run: looseleaf holds release ${JSON.stringify(file)}`;
}
