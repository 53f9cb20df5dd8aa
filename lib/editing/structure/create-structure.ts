import { UserError } from '@/lib/config/user-error';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import type { Site } from '@/lib/site/site';
import { slugify } from '@/lib/text/slug';
import type { ValueMap } from '@/lib/text/values';
import { findDataFile, saveDataFile } from '../data-file';
import { recordChange, type Actor } from '../record-change';

export interface NewCollection {
  title: string;
  /** Posts have dates, pages a tree, and a list neither. */
  kind: 'posts' | 'pages' | 'list';
  route?: string;
  taxonomies: string[];
}

export function toHandle(title: string): string {
  const handle = [...slugify(title, { romanise: true })].slice(0, 50).join('').replaceAll('-', '_');
  if (!handle) throw new UserError('Give it a title.');
  return handle;
}

export function createCollection(
  site: Site,
  { title, kind, route, taxonomies }: NewCollection,
  actor: Actor,
): Promise<string> {
  if (site.index.layout === 'plain')
    throw new UserError(
      'A plain folder is one collection. For more, move its posts into content/collections/blog/ and add content/collections/blog.yaml.',
    );
  const base = `/${toHandle(title).replaceAll('_', '-')}`;
  const pattern = route || (kind === 'pages' ? `${base}/{parent_uri}/{slug}` : `${base}/{slug}`);
  if (!/\{\s*(slug|id)\s*\}/.test(pattern))
    throw new UserError(`Each entry needs an address of its own. Put {slug} into it, as in ${base}/{slug}.`);
  if (isReservedPath(pattern, site.index.settings))
    throw new UserError(`Looseleaf itself answers at ${pattern}. Choose another address.`);
  return createConfig(site, 'content/collections', title, actor, {
    route: pattern,
    ...(kind === 'posts' && { date: true, date_behavior: { past: 'public', future: 'private' } }),
    ...(kind === 'pages' && { structure: { root: false } }),
    ...(taxonomies.length > 0 && { taxonomies }),
  });
}

/** Writes the file that declares a collection, a taxonomy, a navigation or the like, and returns its handle. */
export async function createConfig(
  site: Site,
  folder: string,
  title: string,
  actor: Actor,
  values: ValueMap = {},
): Promise<string> {
  const handle = toHandle(title);
  await recordChange(site, { actor, commitAs: `Add ${title}` }, async () => {
    const file = await findDataFile(site, `${folder}/${handle}`);
    if (file.version) throw new UserError(`${file.file} is there already. Choose another title.`);
    return saveDataFile(site, file, null, { title, ...values });
  });
  return handle;
}
