import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { UserError } from '@/lib/config/user-error';
import type { Collection } from '@/lib/content/collections';
import { toNameDate } from '@/lib/editing/entry-names';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';

const PAGES_FILE = 'content/collections/pages.yaml';
const PAGES_SETTINGS = "title: Pages\nroute: '{parent_uri}/{slug}'\nstructure:\n  root: false\n";

export function postCollection({ index }: Site, handle: string | undefined): Collection {
  const collection = handle
    ? index.collections.get(handle)
    : [...index.collections.values()].find(({ isDated }) => isDated);
  if (!collection)
    throw new UserError(
      `Name the collection for the posts with --collection. The site has: ${[...index.collections.keys()].join(', ')}.`,
    );
  return collection;
}

/** Gives a structured site what it lacks to take pages, and names the files that it wrote. */
export async function providePages(site: Site): Promise<string[]> {
  const view = await site.view(SYSTEM);
  const pages = view.index.collections.get('pages');
  // The first page of an empty tree would become the home page.
  const needsHome = pages?.structure?.hasRoot && inventory(view, 'pages').length === 0;
  if (view.index.layout === 'plain' || (pages && !needsHome)) return [];
  const [file, text] = pages
    ? [fileFor(site, pages, 'home', null), `---\nid: ${randomUUID()}\ntitle: Home\n---\n`]
    : [PAGES_FILE, PAGES_SETTINGS];
  return (await site.store.write(file, Buffer.from(text), null)) ? [file] : [];
}

/** `date` is null for a page. */
export function fileFor(
  site: Site,
  { folder, isDated, languages }: Collection,
  name: string,
  date: string | null,
): string {
  const { layout, languages: all } = site.index;
  const prefix = date === null || !isDated ? null : toNameDate(site, date);
  if (layout === 'plain') return prefix ? `posts/${prefix.slice(0, 10)}-${name}.md` : `pages/${name}.md`;
  return path.posix.join(
    folder,
    all.length > 1 ? (languages[0] ?? '') : '',
    `${prefix ? `${prefix}.` : ''}${name}.md`,
  );
}
