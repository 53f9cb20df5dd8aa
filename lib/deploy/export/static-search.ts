import type * as Pagefind from 'pagefind';
import { UserError } from '@/lib/config/user-error';
import { covers } from '@/lib/search/search-sources';
import { mayFind, searchables, USUAL_SEARCH_FIELDS, type Searchable } from '@/lib/site/searchable';
import type { SiteView } from '@/lib/site/site-view';
import { groupBy } from '@/lib/text/group-by';
import { sha256 } from '@/lib/text/hash';
import { encodePath } from '@/lib/text/url-path';
import { own } from '@/lib/text/values';
import type { KeptTexts } from './kept-texts';
import type { OutFolder } from './out-folder';

const PAGES_PER_SHARD = 100;
const MOST_SHARDS = 8;
/** Kept in words, so that a search for C++ does not find C#. The underscore is Pagefind's own default. */
const WORD_SIGNS = '_+#';

/** By its folder, the hash of what each shard holds and its files. */
export type Shards = Record<string, { hash: string; files: string[] }>;

/** Writes Pagefind's index of what a guest can find. It can only be built whole, so it is split, and an edit builds one part. */
export async function exportSearch(
  view: SiteView,
  out: OutFolder,
  before: Shards,
  kept: KeptTexts,
): Promise<Shards> {
  const { fields, searchables: sources } = view.settings.search.indexes.default ?? {
    fields: USUAL_SEARCH_FIELDS,
    searchables: [],
  };
  const pages: { url: string; entry: Searchable }[] = [];
  for (const entry of searchables(view, fields)) {
    const admission = (await mayFind(view, entry)) && (await view.admit(entry.id));
    if (
      admission &&
      'facts' in admission &&
      covers({ fields, searchables: sources, driver: undefined }, 'collection', admission.facts.collection)
    )
      pages.push({ url: encodePath(admission.facts.url ?? '/'), entry });
  }
  const count = Math.min(2 ** Math.ceil(Math.log2(Math.max(pages.length / PAGES_PER_SHARD, 1))), MOST_SHARDS);
  const language = view.language().locale.slice(0, 2);
  const shards: Shards = {};
  let pagefind: typeof Pagefind | undefined;
  try {
    for (const [number, members] of groupBy(pages, ({ url }) =>
      String(parseInt(sha256(url).slice(0, 4), 16) % count),
    )) {
      const folder = `pagefind/${number}`;
      const hash = sha256(
        language,
        WORD_SIGNS,
        ...members.map(({ url, entry }) => url + entry.title + entry.hash),
      );
      const last = own(before, folder);
      if (last?.hash === hash && out.keep(last.files)) {
        shards[folder] = last;
        continue;
      }
      const texts = kept.of(
        number,
        members.map(({ entry }) => entry),
      );
      const records = members.map(({ url, entry: { title, hash: key } }) => ({
        url,
        language,
        meta: { title },
        content: [title, texts[key]].filter(Boolean).join('. '),
      }));
      pagefind ??= await import('pagefind');
      shards[folder] = { hash, files: await buildShard(pagefind, records, language, folder, out) };
    }
  } finally {
    await pagefind?.close();
  }
  out.write(
    'pagefind/shards.json',
    JSON.stringify(
      Object.keys(shards)
        .sort()
        .map((folder) => `/${folder}/`),
    ),
  );
  return shards;
}

async function buildShard(
  pagefind: typeof Pagefind,
  records: Pagefind.CustomRecord[],
  language: string,
  folder: string,
  out: OutFolder,
): Promise<string[]> {
  const checked = <Answer extends { errors: string[] }>(answer: Answer): Answer => {
    if (answer.errors.length > 0)
      throw new UserError(`Pagefind could not build the search: ${answer.errors[0]}`);
    return answer;
  };
  const { index } = checked(
    await pagefind.createIndex({ forceLanguage: language, includeCharacters: WORD_SIGNS }),
  );
  if (!index) return [];
  // Not awaited one by one: while pages are rendered, each round trip would wait its turn on this thread.
  const added = records.map((record) => index.addCustomRecord(record));
  (await Promise.all(added)).forEach(checked);
  // Our own page renders the results, so Pagefind's interfaces are left out.
  const files = checked(await index.getFiles()).files.filter((file) => !/-ui\.|highlight/.test(file.path));
  await index.deleteIndex();
  for (const file of files) out.write(`${folder}/${file.path}`, file.content);
  return files.map((file) => `${folder}/${file.path}`);
}
