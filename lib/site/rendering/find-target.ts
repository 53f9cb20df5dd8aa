import path from 'node:path';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import type { Target } from '@/lib/content/markdown/dialects/dialect';
import { groupBy } from '@/lib/text/group-by';
import { encodePath, joinPath } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import { findRoute } from '../routes/find-route';

interface Named {
  /** Its path in lower case, without what a link may leave out. */
  stem: string;
  file: string;
  /** Null for a media file. */
  entry: Entry | null;
}

const byLastName = new WeakMap<ContentIndex, Map<string, Named[]>>();

/**
 * What a wiki link, Hugo's `ref` or Jekyll's `link` and `post_url` names: by its path from the page or from the root,
 * else by the end of its path. Null where that is not live. A name may end in `?` and a language.
 */
export function findTarget(
  catalog: Catalog,
  written: string,
  fromFile: string,
  language: string,
): Target | null {
  const { index } = catalog;
  const [, post, name = '', wanted = language] = /^(post:)?(.*?)(?:\?([\w-]+))?$/s.exec(written) ?? [];
  const stem = stemOf(index, name);
  const exact = [path.posix.dirname(fromFile), index.generator?.root ?? '', ''].map((folder) =>
    stemOf(index, path.posix.join(folder, name)),
  );
  if (name.startsWith('/')) exact.shift();
  const rankOf = (named: Named): number => {
    const place = exact.indexOf(named.stem);
    const isForeign = named.entry !== null && named.entry.language !== wanted.toLowerCase();
    return (isForeign ? 1000 : 0) + (place === -1 ? 10 + named.stem.split('/').length : place);
  };
  const endings = [
    `/${stem}`,
    ...(post ? [`/${path.posix.join(path.posix.dirname(stem), '_posts', path.posix.basename(stem))}`] : []),
  ];
  const [best] = [...new Set([stem, ...exact].map((each) => path.posix.basename(each)))]
    .flatMap((last) => namesOf(index).get(last) ?? [])
    .filter(
      (named) => exact.includes(named.stem) || endings.some((ending) => `/${named.stem}`.endsWith(ending)),
    )
    .sort((a, b) => rankOf(a) - rankOf(b));
  if (best && !best.entry) return { url: encodePath(`/${best.file}`), file: best.file, entryId: null };
  const live = catalog.live(best?.entry ?? undefined)?.entry;
  if (live?.url) return { url: encodePath(live.url), file: live.file, entryId: live.id };
  // Hugo's sections and terms have pages with no entry.
  const isList =
    !best && index.generator?.name === 'hugo' && findRoute(catalog, joinPath(stem)).kind !== 'missing';
  return isList ? { url: encodePath(joinPath(stem)), file: name, entryId: null } : null;
}

function namesOf(index: ContentIndex): Map<string, Named[]> {
  let names = byLastName.get(index);
  if (names) return names;
  const all = [
    ...index.entries.map((entry) => ({ file: entry.file, entry })),
    ...index.media.all.map((file) => ({ file: file.path, entry: null })),
  ].map((named) => ({ ...named, stem: stemOf(index, named.file) }));
  byLastName.set(index, (names = groupBy(all, ({ stem }) => path.posix.basename(stem))));
  return names;
}

function stemOf({ generator, languages }: ContentIndex, file: string): string {
  const stem = file
    .normalize('NFC')
    .toLowerCase()
    .replace(/^\.?\/|\/$|\.(?:md|markdown|mdown|mkd|mdx)$/g, '');
  if (generator?.name !== 'hugo') return stem;
  const suffix = path.posix.extname(stem);
  const isTranslation = languages.some(({ handle }) => `.${handle}` === suffix);
  return (isTranslation ? stem.slice(0, -suffix.length) : stem).replace(/(?:^|\/)_?index$/, '');
}
