import type { ValueMap, Value } from '@/lib/text/values';
import type { Body } from '../formats/body';
import type { Placing } from '../generators/project';
import type { Fingerprint } from './fingerprint';
import type { Lineage } from './lineage';
import type { SearchKeys } from './read-search-keys';

/** A term or an author, as an entry names it. */
export interface Label {
  slug: string;
  title: string;
}

/** What the file says about going live. The texts are as typed, and null where the file is silent. */
export interface PublishKeys {
  published: boolean | null;
  date: string | null;
  expiry: string | null;
}

/** The `protect` and `_protect` values in force, inherited ones included; undefined where there is none. */
export interface Protection {
  scheme: Value | undefined;
  rules: Value | undefined;
}

/** Everything that only the gate may hand out. */
export interface EntrySource {
  /** Its own keys over those of its origins over those that its collection injects, in lower case. */
  data: ValueMap;
  /** The line of each key that is in its own file. */
  lines: Record<string, number>;
  body: Body | null;
}

/** An entry as its file describes it, before it has a place in the site. */
export interface DescribedEntry {
  id: string;
  idIsDerived: boolean;
  collection: string;
  language: string;
  /** The entry that this one translates. */
  originId: string | null;
  /** Shared by an entry and all its translations: the id of the first of them. */
  translationKey: string;
  file: string;
  /** The file's name without date or extension, or its folder's for `index.md`. */
  fileName: string;
  slug: string;
  title: string;
  /** As the author wrote it; never taken from the body. */
  summary: string | null;
  searchKeys: SearchKeys | null;
  date: number | null;
  expiresAt: number | null;
  updatedAt: number | null;
  publishKeys: PublishKeys;
  authors: Label[];
  /** By taxonomy. */
  terms: Record<string, Label[]>;
  aliases: string[];
  template: string | null;
  /** The language tag that it states for its own page. */
  locale: string | null;
  protection: Protection;
  /** Where the tool that the site came from put it. */
  placing: Placing | null;
  lineage: Lineage;
  fingerprint: Fingerprint;
  source: EntrySource;
}

/** Where an entry stands in its collection's tree. */
export interface TreePosition {
  parentId: string | null;
  /** From 1 at the top level. */
  depth: number;
  /** Its rank in the whole tree, read from top to bottom; null where the collection has no tree. */
  order: number | null;
  isRoot: boolean;
}

export interface Entry extends DescribedEntry, TreePosition {
  url: string | null;
}

/** What the database remembers of an entry's file. It settles a clash between two files, and finds one that has moved. */
export interface KnownEntry {
  id: string;
  file: string;
  url: string | null;
  title: string | null;
  fileDate: string | null;
  contentHash: string | null;
  bodyHash: string | null;
  missingSince: Date | null;
}

export type KnownEntries = ReadonlyMap<string, KnownEntry>;

export type Claims = (id: string) => KnownEntry | undefined;
