import type { Entry } from '@/lib/content/entries/entry';
import { sha256 } from '@/lib/text/hash';
import { pathOfAddress } from '@/lib/text/url-path';
import { stylesheetOf } from './design/design-files';
import { sitemapParts } from './feeds/sitemap';
import { frameFor } from './pages/frame';
import { archivePaths, countedTerms } from './pages/sidebar';
import { entryBlueprint } from './present/entry-blueprint';
import { feedPath, listedBases, taxonomyPath } from './routes/addresses';
import { guardedMedia } from './routes/media-access';
import type { SiteView } from './site-view';

/** Where an export starts. Further pages of lists, and images, are found by following links. */
export async function everyAddress(view: SiteView): Promise<string[]> {
  const { catalog, index } = view;
  const paths = [
    '/',
    '/sitemap.xml',
    ...(await sitemapParts(view.afresh())),
    '/robots.txt',
    ...Object.keys(index.settings.redirects).flatMap((from) =>
      from.endsWith('*') ? [] : pathOfAddress(from),
    ),
    ...index.languages.map(({ address }) => address),
    ...index.sections.filter(({ isPublic }) => isPublic).map(({ url }) => url),
  ];
  for (const { facts } of await view.visible([...catalog.joined.values()]))
    if (facts.url !== null) paths.push(facts.url, ...facts.aliases);
  for (const { handle: language } of index.languages) {
    for (const base of listedBases(catalog, language)) {
      paths.push(base.url, ...archivePaths(catalog, base));
      if (base.collection.isDated) paths.push(feedPath(base));
    }
    for (const base of [undefined, ...listedBases(catalog, language)]) {
      for (const taxonomy of base?.collection.taxonomies ?? index.taxonomies.keys()) {
        const terms = countedTerms(catalog, taxonomy, language, base);
        if (terms.length > 0)
          paths.push(
            taxonomyPath(catalog, taxonomy, language, base),
            ...terms.map(({ url }) => pathOfAddress(url)),
          );
      }
    }
  }
  return [...new Set([...paths, ...index.media.all.flatMap(({ publicPath }) => publicPath ?? [])])];
}

/** Changes with everything that a page can show without taking an entry through the gate. */
export async function shapeOfSite(view: SiteView): Promise<string> {
  const { catalog, index } = view;
  const places = [...catalog.joined.values()].map((joined) => {
    const { id, file, url, language, translationKey, terms, authors, aliases, parentId, order, protection } =
      joined.entry;
    return [
      id,
      file,
      url,
      language,
      translationKey,
      terms,
      authors,
      aliases,
      parentId,
      order,
      protection,
      joined.entry.placing,
      joined.status,
      joined.date,
      catalog.listed.has(joined),
    ];
  });
  return sha256(
    index.configKey,
    stylesheetOf(index)?.stamp ?? '',
    JSON.stringify([
      places,
      index.bases.map(({ collection, language }) =>
        catalog.listing(collection.handle, language).entries.map(({ entry }) => entry.id),
      ),
      [...index.collections.keys()].map((handle) =>
        entryBlueprint(index, handle, {}).fields.map((field) => field.handle + field.type),
      ),
      index.media.all.map((file) => [file.path, file.stamp, guardedMedia(catalog).has(file)]),
      await Promise.all(
        index.languages.map(async ({ handle }) => (await frameFor(view, handle, '')).globals),
      ),
    ]),
  );
}

const fingerprints = new WeakMap<Entry, string>();

/** Changes with anything that the gate could hand out of these entries. */
export function fingerprintOf({ index }: SiteView, entryIds: Iterable<string>): string {
  const of = (entry: Entry | undefined): string => {
    if (!entry) return '';
    if (!fingerprints.has(entry))
      fingerprints.set(
        entry,
        sha256(
          JSON.stringify([entry.title, entry.updatedAt, entry.source.data]),
          entry.source.body?.hash ?? '',
        ),
      );
    return fingerprints.get(entry) ?? '';
  };
  return sha256([...entryIds].map((id) => of(index.byId.get(id))).join()).slice(0, 20);
}
