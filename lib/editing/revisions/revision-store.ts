/**
 * What made a revision. `original` is the file before its first edit, and `disk` a change made outside Looseleaf.
 * `working` is the only kind whose text was never the file's.
 */
export type RevisionAction = 'original' | 'disk' | 'save' | 'working' | 'publish' | 'unpublish' | 'delete';

export interface RevisionSummary {
  /** From 1, for each entry. */
  number: number;
  action: RevisionAction;
  author: string | null;
  message: string;
  file: string;
  /** Of the text. */
  hash: string;
  createdAt: Date;
}

export interface Revision extends RevisionSummary {
  text: string;
}

/** Where history is kept. It goes by the entry's id, so it follows a rename. */
export interface RevisionStore {
  add(entryId: string, revision: Omit<Revision, 'number'>): Promise<void>;
  /** Puts this in the place of the revision with its number. Without it, each automatic save is a revision. */
  replace?(entryId: string, revision: Revision): Promise<void>;
  /** Newest first. */
  list(entryId: string): Promise<RevisionSummary[]>;
  read(entryId: string, number: number): Promise<Revision | null>;
  /** Without it, `revisions.keep` removes nothing. */
  remove?(entryId: string, numbers: number[]): Promise<void>;
  erase(entryId: string): Promise<void>;
}
