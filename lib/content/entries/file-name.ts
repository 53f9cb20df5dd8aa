import path from 'node:path';
import type { Layout } from '../files/layout';

export interface FileName {
  /** The date at the start of the name, as typed. */
  date: string | null;
  /** What the slug is made from. */
  name: string;
}

/** `pathInCollection` of `2023-10-08-slug.md`, `2023-10-08_slug.md`, `2023-10-08.slug.md` or `slug/index.md`. */
export function parseFileName(pathInCollection: string, layout: Layout): FileName {
  const { dir, name } = path.posix.parse(pathInCollection);
  const stem = /^_?index$/i.test(name) && dir ? path.posix.basename(dir) : name;
  const dated =
    /^(\d{4}-\d\d-\d\d(?:-\d{4}(?:\d\d)?(?=\.))?)[-_. ]+(.+)$/.exec(stem) ?? /^(\d{4}-\d\d-\d\d)$/.exec(stem);
  const rest = dated?.[2] ?? stem;
  // Statamic tells files of one slug apart with a suffix after a dot.
  return { date: dated?.[1] ?? null, name: layout === 'structured' ? (rest.split('.')[0] ?? rest) : rest };
}

/** The day in an address or a path, such as `2019/09/25/welcome`. */
export function dateInPath(text: string): string | null {
  const found = /(?:^|\/)(\d{4})[/-](\d\d)[/-](\d\d)(?=[/_-]|$)/.exec(text);
  return found && found.slice(1).join('-');
}

/** The folder as a generator puts it into an address: without `content/`, `_posts` or a bundle's own folder. */
export function addressFolder(pathInCollection: string): string {
  const { dir, name } = path.posix.parse(pathInCollection);
  const folder = /^index$/i.test(name) ? path.posix.dirname(dir) : dir;
  return folder.replace(/^(src\/)?content(\/|$)|^\.$/, '').replace(/(^|\/)_(posts|drafts|pages)(?=\/|$)/, '');
}
