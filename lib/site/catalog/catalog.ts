import { Gate, type Joined } from '../access/gate';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { isSectionFile } from '@/lib/content/sections';
import type { SiteCode } from '@/lib/site-code';
import { groupBy, replaced } from '@/lib/text/group-by';
import { standingOf } from '../state/next-state';
import { isSameState, reconcile, type PublishState, type StateRow } from '../state/publish-state';
import { Listing } from './listing';
import { byCollectionOrder, newestFirst } from './sort-entries';
import { TermCatalog } from './term-catalog';

/**
 * The files joined with their rows, and the lists that follow from them. It is the same for every viewer,
 * and lasts until a file or a row changes or the clock reaches the next publish or expiry time.
 */
export class Catalog {
  readonly gate: Gate;
  /** Every entry, live or not, by id. */
  readonly joined: Map<string, Joined> = new Map();
  /** The live entries that belong in lists. */
  readonly listed: Set<Joined> = new Set();
  readonly validUntil: number = Infinity;
  private readonly memos = new Map<string, unknown>();

  constructor(
    readonly index: ContentIndex,
    readonly rows: ReadonlyMap<string, StateRow>,
    private readonly builtAt: number,
    readonly code: SiteCode,
    previous: Catalog | null = null,
  ) {
    this.gate = new Gate(index.settings, code);
    const change = previous?.changeInPlace(index, rows, builtAt);
    if (previous && change) {
      const { was, is } = change;
      this.joined = new Map(previous.joined).set(is.entry.id, is);
      this.listed = new Set(replaced([...previous.listed], was, is));
      this.validUntil = previous.validUntil;
      for (const [key, value] of previous.memos) {
        if (key.startsWith('pages/')) this.memos.set(key, replaced(value as Joined[], was, is));
        if (value instanceof Listing) this.memos.set(key, value.replacing(was, is));
        if (value instanceof TermCatalog) this.memos.set(key, value.replacing(index, was, is));
      }
      return;
    }
    for (const entry of index.entries) {
      const collection = index.collections.get(entry.collection);
      if (!collection) continue;
      const state = rows.get(entry.id) ?? reconcile(entry);
      const { status, isListed, changesAt } = standingOf(builtAt, state, entry, collection);
      const joined = { entry, status, date: state.publishAt?.getTime() ?? null };
      this.joined.set(entry.id, joined);
      if (status === 'published' && isListed && !entry.placing?.isUnlisted && this.gate.isListed(entry))
        this.listed.add(joined);
      this.validUntil = Math.min(this.validUntil, changesAt);
    }
  }

  isCurrent(index: ContentIndex, rows: ReadonlyMap<string, PublishState>, now: number): boolean {
    return index === this.index && rows === this.rows && now >= this.builtAt && now < this.validUntil;
  }

  /** The one entry that differs, where it keeps its place in every order, so that the lists can be carried over. */
  private changeInPlace(
    { patched, version, languages, collections }: ContentIndex,
    rows: ReadonlyMap<string, PublishState>,
    now: number,
  ): { was: Joined; is: Joined } | null {
    if (!patched || version !== this.index.version + 1 || !this.isCurrent(this.index, this.rows, now))
      return null;
    if (!differOnlyInText(this.rows, rows, patched.is.id)) return null;
    const [was, collection] = [this.joined.get(patched.was.id), collections.get(patched.is.collection)];
    if (!was || !collection || patched.was.date !== patched.is.date) return null;
    // The edit may be what ends a hold, or what loses a rule.
    if (
      rows.get(patched.is.id)?.restrictions &&
      standingOf(now, rows.get(patched.is.id) as PublishState, patched.is, collection).status !== was.status
    )
      return null;
    if (this.gate.isListed(patched.was) !== this.gate.isListed(patched.is)) return null;
    const is = { ...was, entry: patched.is };
    return byCollectionOrder(collection, languages[0].locale)(was, is) === 0 ? { was, is } : null;
  }

  /** Works something out once for the life of this catalog. Keys must not come from a request. */
  memo<Value>(key: string, compute: () => Value): Value {
    if (!this.memos.has(key)) this.memos.set(key, compute());
    return this.memos.get(key) as Value;
  }

  /** The entry, if it is live. */
  live(entry: Entry | undefined): Joined | undefined {
    const joined = entry && this.joined.get(entry.id);
    return joined?.status === 'published' ? joined : undefined;
  }

  /** The listed entries of one language that have a page, newest first. */
  pages(language: string): Joined[] {
    return this.memo(`pages/${language}`, () =>
      [...this.listed]
        .filter(({ entry }) => entry.language === language && entry.url !== null)
        .sort(newestFirst),
    );
  }

  /** A collection's listed entries, without the page that it is mounted on. */
  listing(handle: string, language: string): Listing {
    return this.memo(`listing/${handle}/${language}`, () => {
      const { collections, bases, settings, languages } = this.index;
      const collection = collections.get(handle);
      const base = bases.find(
        (candidate) => candidate.collection === collection && candidate.language === language,
      );
      const isOwnFrontPage = ({ url, file }: Entry): boolean =>
        url === base?.url || (this.index.layout === 'plain' && (url === '/' || isSectionFile(file)));
      const newest = this.pages(language).filter(
        ({ entry }) => entry.collection === handle && !entry.placing?.isPage && !isOwnFrontPage(entry),
      );
      const ordered = collection
        ? newest.toSorted(byCollectionOrder(collection, languages[0].locale))
        : newest;
      return new Listing(ordered, newest, settings.timezone);
    });
  }

  terms(language: string): TermCatalog {
    return this.memo(`terms/${language}`, () => new TermCatalog(this.index, language, this.pages(language)));
  }

  /** An entry's listed children, in the order of the tree. */
  childrenOf(id: string): Joined[] {
    if (![...this.index.collections.values()].some(({ structure }) => structure)) return [];
    const children = this.memo('children', () =>
      groupBy(
        [...this.listed].sort((a, b) => (a.entry.order ?? 0) - (b.entry.order ?? 0)),
        ({ entry }) => entry.parentId ?? [],
      ),
    );
    return children.get(id) ?? [];
  }

  /** The live versions of an entry in all languages, itself included. */
  translationsOf({ translationKey }: Pick<Entry, 'translationKey'>): Joined[] {
    const groups = this.memo('translations', () =>
      groupBy(
        [...this.joined.values()].filter(({ status }) => status === 'published'),
        ({ entry }) => entry.translationKey,
      ),
    );
    return groups.get(translationKey) ?? [];
  }
}

/** Whether the only change is to what one entry's file is known by. */
function differOnlyInText(
  older: ReadonlyMap<string, PublishState>,
  newer: ReadonlyMap<string, PublishState>,
  id: string,
): boolean {
  const [was, is] = [older.get(id), newer.get(id)];
  if (!was || !is || older.size !== newer.size || was.restrictions !== is.restrictions) return false;
  const { title, contentHash, bodyHash } = is;
  if (!isSameState({ ...was, title, contentHash, bodyHash }, is)) return false;
  for (const [key, row] of newer) if (key !== id && older.get(key) !== row) return false;
  return true;
}
