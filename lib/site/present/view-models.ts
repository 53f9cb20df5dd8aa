import type { Remedy } from '../access/decide';
import type { Status } from '../access/gate';
import type { Asset, Block, Fields, Link, ResolvedField } from '@/lib/content/blueprints/field-value';
import type { SearchKeys } from '@/lib/content/entries/read-search-keys';
import type { Heading } from '@/lib/content/markdown/rendered';

/** An entry in a list. Every address in these types is encoded, ready for an `href`. */
export interface EntryCard {
  id: string;
  collection: string;
  language: string;
  slug: string;
  url: string | null;
  title: string;
  /** Always `published`, except with system access. */
  status: Status;
  date: Date | null;
  /** Plain text: the author's summary, or else the opening of what this viewer may read. */
  excerpt: string | null;
  authors: Link[];
  /** By taxonomy. */
  terms: Record<string, Link[]>;
  hero: Asset | null;
  /** Whether some visitors are refused it. */
  isProtected: boolean;
  /** What this viewer would need in order to read it; null where they can. */
  lock: Remedy | null;
}

/** An entry with all that this viewer may have of it. Where it is locked, that is its teaser at most. */
export interface FullEntry extends EntryCard {
  subtitle: string | null;
  summary: string | null;
  updatedAt: Date | null;
  template: string | null;
  /** The handle of its blueprint. */
  blueprint: string;
  /** The body, from Markdown, Bard or a Replicator. */
  content: Block[];
  /** Every field of its blueprint but `content`, typed and resolved. */
  fields: Fields;
  /** The body and the fields that belong on its page, in the blueprint's order. */
  shown: ResolvedField[];
  /** Empty where the text is too short to need a table of contents. */
  contents: Heading[];
  readingMinutes: number;
  gallery: Asset[];
  socialImage: Asset | null;
  searchKeys: SearchKeys | null;
}
