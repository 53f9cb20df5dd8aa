import { isDeepStrictEqual } from 'node:util';
import type { Joined } from '../access/gate';
import type { ContentIndex } from '@/lib/content/content-index';
import type { TermFile } from '@/lib/content/taxonomies';
import { replaced } from '@/lib/text/group-by';
import { termSlug, titleFromSlug } from '@/lib/text/slug';
import { asText, type ValueMap } from '@/lib/text/values';

export interface Term {
  taxonomy: string;
  /** The slug that entries name it by, in every language. */
  key: string;
  /** The slug in its address, which may be translated. */
  slug: string;
  title: string;
  /** The values of its file, if it has one, in this language. */
  data: ValueMap;
  file: string | null;
  /** The listed entries that have it, in all collections, newest first. */
  entries: Joined[];
}

/** The terms of one language: those with a file, and those that a listed entry names. */
export class TermCatalog {
  private readonly byTaxonomy = new Map<string, Map<string, Term>>();

  constructor(
    private readonly index: ContentIndex,
    private readonly language: string,
    private readonly newest: Joined[],
  ) {}

  /** By key, in order of title. */
  of(taxonomy: string): Map<string, Term> {
    let terms = this.byTaxonomy.get(taxonomy);
    if (!terms && this.index.taxonomies.has(taxonomy))
      this.byTaxonomy.set(taxonomy, (terms = this.gather(taxonomy)));
    return terms ?? new Map();
  }

  /** Finds a term by its slug, its key, or any spelling of its title. */
  find(taxonomy: string, typed: string): Term | undefined {
    const terms = this.of(taxonomy);
    const key = termSlug(typed, { romanise: this.index.layout === 'structured' });
    const direct = terms.get(key);
    return direct?.slug === key ? direct : ([...terms.values()].find(({ slug }) => slug === key) ?? direct);
  }

  /** With one entry in the place of another. A taxonomy in which they differ is gathered again. */
  replacing(index: ContentIndex, was: Joined, is: Joined): TermCatalog {
    const catalog = new TermCatalog(index, this.language, replaced(this.newest, was, is));
    const swap = (term: Term): Term => ({ ...term, entries: replaced(term.entries, was, is) });
    for (const [taxonomy, terms] of this.byTaxonomy)
      if (isDeepStrictEqual(was.entry.terms[taxonomy], is.entry.terms[taxonomy]))
        catalog.byTaxonomy.set(taxonomy, new Map([...terms].map(([key, term]) => [key, swap(term)])));
    return catalog;
  }

  private gather(taxonomy: string): Map<string, Term> {
    const terms = new Map<string, Term>();
    for (const [key, file] of this.index.taxonomies.get(taxonomy)?.termFiles ?? [])
      terms.set(key, this.fromFile(taxonomy, key, file));
    for (const joined of this.newest) {
      for (const { slug: key, title } of joined.entry.terms[taxonomy] ?? []) {
        const term = terms.get(key) ?? { taxonomy, key, slug: key, title, data: {}, file: null, entries: [] };
        // The oldest entry comes last and has the last word, so a new post never respells a term.
        if (term.file === null) term.title = title;
        term.entries.push(joined);
        terms.set(key, term);
      }
    }
    const collator = new Intl.Collator(
      this.index.languages.find(({ handle }) => handle === this.language)?.locale,
      { numeric: true },
    );
    return new Map([...terms].sort(([, a], [, b]) => collator.compare(a.title, b.title)));
  }

  private fromFile(taxonomy: string, key: string, { file, data: shared, localizations }: TermFile): Term {
    const local = localizations.get(this.language);
    const data = { ...shared, ...local };
    const slug = termSlug(asText(local?.slug) ?? key, { romanise: true });
    return { taxonomy, key, slug, title: asText(data.title) ?? titleFromSlug(key), data, file, entries: [] };
  }
}
