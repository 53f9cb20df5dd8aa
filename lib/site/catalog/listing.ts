import { isDeepStrictEqual } from 'node:util';
import { Info } from 'luxon';
import type { Joined } from '../access/gate';
import { groupBy, replaced } from '@/lib/text/group-by';

interface Grouping {
  keysOf: (joined: Joined) => string | string[];
  groups: Map<string, Joined[]>;
}

/** One collection's listed entries in one language, with the lookups behind its pages. Each is built on first use. */
export class Listing {
  private readonly groupings = new Map<string, Grouping>();
  private ranks: Map<string, number> | undefined;

  constructor(
    /** In the order that the collection asks for. */
    readonly entries: Joined[],
    readonly newest: Joined[],
    private readonly timezone: string,
  ) {}

  /** By the slug that the entries use. */
  byTerm(taxonomy: string): Map<string, Joined[]> {
    return this.grouped(
      `term/${taxonomy}`,
      ({ entry }) => entry.terms[taxonomy]?.map(({ slug }) => slug) ?? [],
    );
  }

  get byAuthor(): Map<string, Joined[]> {
    return this.grouped('author', ({ entry }) => entry.authors.map(({ slug }) => slug));
  }

  get bySlug(): Map<string, Joined[]> {
    return this.grouped('slug', ({ entry }) => entry.slug.toLowerCase());
  }

  /** By "2024" and by "2024/11", in the site's time zone. */
  get byPeriod(): Map<string, Joined[]> {
    const zone = Info.normalizeZone(this.timezone);
    return this.grouped('period', ({ date }) => {
      if (date === null) return [];
      const [year = '', month] = new Date(date + zone.offset(date) * 60_000).toISOString().split('-');
      return [year, `${year}/${month}`];
    });
  }

  /** The entries published just before and just after this one. */
  neighboursOf(id: string): { older: Joined | undefined; newer: Joined | undefined } {
    this.ranks ??= new Map(this.newest.map(({ entry }, rank) => [entry.id, rank]));
    const rank = this.ranks.get(id) ?? NaN;
    return { older: this.newest[rank + 1], newer: this.newest[rank - 1] };
  }

  /** With one entry in the place of another that is sorted alike. A grouping in which they differ is built again. */
  replacing(was: Joined, is: Joined): Listing {
    const swap = (list: Joined[]): Joined[] => replaced(list, was, is);
    const listing = new Listing(swap(this.entries), swap(this.newest), this.timezone);
    listing.ranks = this.ranks;
    // Those by slug are as many as the entries, and seldom wanted.
    for (const [name, { keysOf, groups }] of this.groupings) {
      if (name === 'slug' || !isDeepStrictEqual(keysOf(was), keysOf(is))) continue;
      listing.groupings.set(name, {
        keysOf,
        groups: new Map([...groups].map(([key, group]) => [key, swap(group)])),
      });
    }
    return listing;
  }

  private grouped(name: string, keysOf: Grouping['keysOf']): Map<string, Joined[]> {
    let grouping = this.groupings.get(name);
    if (!grouping) this.groupings.set(name, (grouping = { keysOf, groups: groupBy(this.entries, keysOf) }));
    return grouping.groups;
  }
}
