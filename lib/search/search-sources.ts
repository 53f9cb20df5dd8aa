import { inTime } from '@/lib/site/access/decide';
import { log } from '@/lib/config/log';
import type { Settings } from '@/lib/config/settings';
import type { SearchHit, SearchItem, SearchProvider } from './search-driver';
import type { SiteCode } from '@/lib/site-code';
import { publicTerms } from '@/lib/site/present/present-term';
import { placeOf, searchables, type Searchable } from '@/lib/site/searchable';
import { OWN_SOURCES } from '@/lib/site/search-names';
import type { SiteView } from '@/lib/site/site-view';
import { sha256 } from '@/lib/text/hash';
import { messageOf } from '@/lib/text/problem';
import { own } from '@/lib/text/values';

const LIST_SECONDS = 60;

export type IndexSettings = Settings['search']['indexes'][string];

/** Something that an index should hold. */
export interface SearchRecord extends SearchHit, Pick<Searchable, 'title' | 'document'> {
  entry?: Searchable;
  term?: { taxonomy: string; key: string; language: string; url: string };
  item?: SearchItem;
}

/** `collection:blog` as its two halves. A missing subset, or `*`, is null. */
export function readSearchable(searchable: string): [source: string, subset: string | null] {
  const [, source = '', subset] = /^([^:]*)(?::\s*(.+))?$/.exec(searchable) ?? [];
  return [source, subset === undefined || subset === '*' ? null : subset];
}

export function covers({ searchables }: IndexSettings, source: string, subset: string): boolean {
  return searchables
    .map(readSearchable)
    .some(([name, part]) => own(OWN_SOURCES, name) === source && (part ?? subset) === subset);
}

/** A provider of the site's own keeps its name. */
export function coversMembers({ searchProviders = {} }: SiteCode, { searchables }: IndexSettings): boolean {
  return searchables
    .map(readSearchable)
    .some(([name]) => own(OWN_SOURCES, name) === 'members' && !own(searchProviders, name));
}

/** The site's own entries and terms. With `isEverything`, whatever the index's searchables say. */
export function siteRecords(view: SiteView, settings: IndexSettings, isEverything: boolean): SearchRecord[] {
  const entries = searchables(view, settings.fields)
    .filter(({ id }) => isEverything || covers(settings, 'collection', placeOf(view, id)?.collection ?? ''))
    .map((entry) => ({
      reference: `${entry.access}:${entry.id}`,
      hash: entry.hash,
      title: entry.title,
      document: entry.document,
      entry,
    }));
  const taxonomies = [...view.index.taxonomies.keys()].filter(
    (handle) => isEverything || covers(settings, 'taxonomy', handle),
  );
  const terms = view.index.languages.flatMap(({ handle: language }) =>
    taxonomies.flatMap((taxonomy) =>
      publicTerms(view, taxonomy, language).map(({ key, title, url }) => ({
        ...{ reference: `term:${language}/${taxonomy}/${key}`, hash: sha256(title).slice(0, 20), title },
        document: () => ({ title, labels: '', text: '' }),
        term: { taxonomy, key, language, url },
      })),
    ),
  );
  return [...entries, ...terms];
}

export function itemReference(provider: string, reference: string): string {
  return `item:${provider}:${reference}`;
}

export function itemRecord(provider: string, item: SearchItem, { fields }: IndexSettings): SearchRecord {
  const document = {
    title: String(item.title),
    labels: fields.flatMap((name) => own(item.fields ?? {}, name) ?? []).join(' · '),
    text: String(item.text ?? '').slice(0, 200_000),
  };
  return {
    reference: itemReference(provider, item.reference),
    hash: sha256(JSON.stringify(document)).slice(0, 20),
    title: document.title,
    document: () => document,
    item,
  };
}

export function providersOf(
  { searchProviders = {} }: SiteCode,
  { searchables }: IndexSettings,
): { name: string; subset: string | null; provider: SearchProvider }[] {
  return searchables.map(readSearchable).flatMap(([name, subset]) => {
    const provider = own(searchProviders, name);
    return provider ? { name, subset, provider } : [];
  });
}

/** `failed` names the providers that did not answer, whose items should be left as they are. */
export async function providedRecords(
  code: SiteCode,
  settings: IndexSettings,
): Promise<{ records: SearchRecord[]; failed: string[] }> {
  const found: { records: SearchRecord[]; failed: string[] } = { records: [], failed: [] };
  for (const { name, subset, provider } of providersOf(code, settings)) {
    try {
      found.records = found.records.concat(
        (await inTime(provider.list(subset), LIST_SECONDS)).map((item) => itemRecord(name, item, settings)),
      );
    } catch (error) {
      log.warn(`The search provider "${name}" failed: ${messageOf(error)}`);
      found.failed.push(name);
    }
  }
  return found;
}
