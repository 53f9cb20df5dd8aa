/** Something that is not an entry, which anyone who may see the site can find. */
export interface SearchItem {
  reference: string;
  title: string;
  url: string;
  text?: string;
  /** For an index that names its `fields`. */
  fields?: Record<string, string>;
}

/** `subset` is what follows the colon in a searchable such as `products:hats`, and null for `products` or `products:*`. */
export interface SearchProvider {
  list(subset: string | null): SearchItem[] | Promise<SearchItem[]>;
  /** Those that still exist, as they are now. */
  find(references: string[]): SearchItem[] | Promise<SearchItem[]>;
  owns(item: SearchItem, subset: string | null): boolean;
}

/** Changes one item in every index that has its provider. */
export interface SearchUpdates {
  update(item: SearchItem): Promise<void>;
  remove(reference: string): Promise<void>;
}

export interface SearchHit {
  reference: string;
  /** Of the document's content. */
  hash: string;
}

export interface SearchDocument extends SearchHit {
  title: string;
  /** Subtitle, summary, authors and terms. */
  labels: string;
  text: string;
}

/** Keeps one index. It may hold protected text: every hit goes through the gate afterwards. */
export interface SearchDriver {
  /** How much text to hand over at a time. */
  batchCharacters?: number;
  /** Everything that it holds. */
  list(): Promise<SearchHit[]>;
  write(documents: SearchDocument[], removed: string[]): Promise<void>;
  /** All the documents that have every word, the best first. `isFuzzy` is asked only when a plain search gave the viewer nothing. */
  search(query: string, options: { isFuzzy: boolean }): Promise<SearchHit[]>;
  /** Builds a new index beside the live one, and swaps them. */
  rebuild(batches: AsyncIterable<SearchDocument[]>): Promise<void>;
  close?(): void;
}
