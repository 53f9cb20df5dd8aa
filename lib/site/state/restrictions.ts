import type { Collection } from '@/lib/content/collections';
import { lastStated } from '@/lib/content/entries/describe-entry';
import type { Entry } from '@/lib/content/entries/entry';
import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import { dateInPath } from '@/lib/content/entries/file-name';
import type { Layer } from '@/lib/content/entries/lineage';
import { sha256 } from '@/lib/text/hash';
import { hasMarker } from '../access/members-marker';
import { standingAt, type PublishState } from './publish-state';

export type RestrictionKey =
  'protect' | '_protect' | 'marker' | 'draft' | 'date' | 'expiry' | 'date_behavior';

/** One thing that keeps an entry from guests, as its row remembers it. */
export interface Restriction {
  key: RestrictionKey;
  /** A hash of the value in force. */
  value: string | null;
  /** The file that said so. */
  file: string;
  from: Layer['kind'];
  originId: string | null;
  /** A hash of what the entry's own file said of this key, so that a later word there is known as a decision. */
  own: string | null;
  /** When it would have ended anyway. */
  until?: number;
  /** The held-back files with the entry's id. If one of them takes over, nobody has decided anything. */
  copies?: readonly string[];
}

interface Reading {
  inForce: (entry: Entry, collection: Collection) => unknown;
  /** What one file says of it. Undefined or null where it is silent. */
  statedBy: (layer: Layer, entry: Entry) => unknown;
}

const DRAFT_KEYS = ['published', 'draft', 'published_at', 'status'];

const READINGS: Record<RestrictionKey, Reading> = {
  protect: {
    inForce: ({ protection }) => protection.scheme,
    statedBy: ({ data }) => lastStated([data], 'protect'),
  },
  _protect: {
    inForce: ({ protection }) => protection.rules,
    statedBy: ({ data }) => lastStated([data], '_protect'),
  },
  marker: {
    inForce: ({ source }) => hasMarker(source) || null,
    statedBy: ({ data, file }, { source: { body } }) =>
      hasMarker({ data, lines: {}, body: body?.file === file ? body : null }) || null,
  },
  draft: {
    inForce: ({ publishKeys }) => publishKeys.published,
    statedBy: ({ data }) =>
      DRAFT_KEYS.some((key) => key in data) ? DRAFT_KEYS.map((key) => data[key]) : null,
  },
  date: {
    inForce: ({ publishKeys }) => publishKeys.date,
    statedBy: ({ data, file, kind }) =>
      findValue(data, [...KEYS.publishTime, ...KEYS.date]) ?? (kind === 'folder' ? null : dateInName(file)),
  },
  expiry: {
    inForce: ({ publishKeys }) => publishKeys.expiry,
    statedBy: ({ data }) => findValue(data, KEYS.expiry),
  },
  date_behavior: {
    inForce: (_, { isDated, dateBehavior }) => [isDated, dateBehavior],
    statedBy: ({ kind, file }) => (kind === 'folder' && /\.ya?ml$/i.test(file)) || null,
  },
};

const dateInName = (file: string): string | null =>
  /\d{4}-\d\d-\d\d[\d-]*/.exec(file)?.[0] ?? dateInPath(file);

const hashOf = (value: unknown): string | null =>
  value === undefined || value === null ? null : sha256(JSON.stringify(value)).slice(0, 16);

const ownLayer = ({ lineage }: Entry): Layer => lineage.layers.at(-1) as Layer;

export interface Circumstances {
  collection: Collection;
  copies: readonly string[] | undefined;
  now: number;
}

/** What closes an entry, and could be lost to an accident. */
export function restrictionsOf(
  entry: Entry,
  state: PublishState,
  circumstances: Circumstances,
): Restriction[] {
  const { collection, copies, now } = circumstances;
  const isAhead = standingAt(now, { ...state, published: true }, entry, collection).status === 'scheduled';
  const until = isAhead && !state.publishAtPinned ? state.publishAt?.getTime() : undefined;
  const hidesPast = collection.isDated && collection.dateBehavior.past === 'private';
  const applies: Record<RestrictionKey, boolean> = {
    protect: entry.protection.scheme !== undefined,
    _protect: entry.protection.rules !== undefined,
    marker: hasMarker(entry.source),
    draft: !state.published,
    date: until !== undefined,
    expiry: entry.expiresAt !== null && !state.expiresAtPinned,
    date_behavior: until !== undefined || hidesPast,
  };
  return (Object.keys(applies) as RestrictionKey[]).flatMap((key) => {
    if (!applies[key]) return [];
    const { inForce, statedBy } = READINGS[key];
    const isRowsOwn = key === 'draft' && entry.publishKeys.published !== false;
    const stating = isRowsOwn
      ? undefined
      : entry.lineage.layers.findLast((layer) => hashOf(statedBy(layer, entry)));
    const { file, kind, id } = stating ?? ownLayer(entry);
    const restriction: Restriction = {
      ...{ key, value: hashOf(inForce(entry, collection)), file, from: kind, originId: id },
      own: hashOf(statedBy(ownLayer(entry), entry)),
      ...((key === 'date' || (key === 'date_behavior' && !hidesPast)) && { until }),
      ...(kind === 'own' && copies && { copies }),
    };
    return kind === 'own' && !copies && !isLostInMove(key) ? [] : restriction;
  });
}

/** Taking `draft` out of a file as it is renamed is how many people publish. Nobody drops a password that way. */
function isLostInMove(key: RestrictionKey): boolean {
  return key === 'protect' || key === '_protect' || key === 'marker' || key === 'date';
}

const lastLost = new WeakMap<PublishState, { entry: Entry; lost: Restriction[] }>();

/** What the row remembers that no longer applies, though no edit to a readable file lifted it. */
export function lostRestrictions(
  entry: Entry,
  row: PublishState,
  collection: Collection,
  now: number,
): Restriction[] {
  if (row.restrictions === null) return [];
  let last = lastLost.get(row);
  if (last?.entry !== entry) {
    const lost = parseRestrictions(row).filter((restriction) => isLost(restriction, entry, collection));
    lastLost.set(row, (last = { entry, lost }));
  }
  return last.lost.filter(({ until }) => until === undefined || now < until);
}

function isLost(restriction: Restriction, entry: Entry, collection: Collection): boolean {
  const { key, value, file, from, originId, own, copies } = restriction;
  const { inForce, statedBy } = READINGS[key];
  const { layers, hasLostOrigin } = entry.lineage;
  if (layers.some((layer) => layer.file === file && layer.kind === from)) return false;
  if (hashOf(inForce(entry, collection)) === value) return false;
  const ownNow = hashOf(statedBy(ownLayer(entry), entry));
  if (from === 'own') return copies?.includes(entry.file) || (isLostInMove(key) && ownNow === null);
  if (ownNow !== own) return false;
  if (from === 'folder' || hasLostOrigin) return true;
  return layers.some((layer) => layer.id === originId && hashOf(statedBy(layer, entry)) === null);
}

export function parseRestrictions({ restrictions }: Pick<PublishState, 'restrictions'>): Restriction[] {
  return restrictions === null ? [] : (JSON.parse(restrictions) as Restriction[]);
}

export function serialiseRestrictions(restrictions: Restriction[]): string | null {
  return restrictions.length > 0 ? JSON.stringify(restrictions) : null;
}

/** The row without what this file once said. */
export function forgetting(row: PublishState, file: string): PublishState {
  const remaining = parseRestrictions(row).filter((restriction) => restriction.file !== file);
  return { ...row, restrictions: serialiseRestrictions(remaining) };
}
