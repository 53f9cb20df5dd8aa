import fs from 'node:fs';
import path from 'node:path';
import type { FileEdit } from '@/lib/content/edit/edit-file';
import type { MediaFile } from '@/lib/content/media-library';
import type { OpenedFile } from '@/lib/editing/entry-file';
import type { Move } from '@/lib/editing/entry-names';
import type { EntryFacts } from '@/lib/site/access/gate';
import { inventory } from '@/lib/site/inventory';
import { guardsByPath, isNamedByOthers, keptForOthers, usersOf } from '@/lib/site/media/media-questions';
import { folderPictures, isGalleryNamed } from '@/lib/site/present/entry-images';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { encodePath } from '@/lib/text/url-path';
import { isMap, lowerCaseKeys, type Value, type ValueMap } from '@/lib/text/values';

export type GalleryPlan = { edit: FileEdit; moves: Move[] } | { taken: string };

/** What it takes for a post to keep its folder of pictures under a new slug. `edit` is the rest of the change. */
export function planGalleryMove(
  site: Site,
  view: SiteView,
  { facts, entry }: OpenedFile,
  edit: FileEdit,
  slug: string | undefined,
): GalleryPlan {
  if (slug === undefined || slug === facts.slug) return { edit, moves: [] };
  const pictures = folderPictures(view.index, facts);
  const from = folderOf(pictures);
  const guards = guardsByPath(view);
  const awaiting = folderPictures(view.index, { ...facts, slug });
  const isFamily = ({ translationKey }: EntryFacts): boolean => translationKey === facts.translationKey;
  // It would open the pictures that another entry keeps closed.
  if (awaiting.some((file) => guards.has(file.path) && !usersOf(view, file).some(isFamily)))
    return { taken: folderOf(awaiting) };
  // A translation finds its original's folder whatever its own slug.
  if (pictures.length === 0 || (folderOf(awaiting) === from && facts.originId !== null))
    return { edit, moves: [] };

  const values = { ...entry.values, ...lowerCaseKeys((edit.values ?? {}) as ValueMap) };
  const isBorrowed = facts.status === 'draft' && pictures.some((file) => !guards.has(file.path));
  if (isBorrowed || isSharedFolder(site, view, facts, from)) {
    // The folder stays where the others find it, and the post names its pictures.
    const gallery = pictures.map(({ publicPath }) => encodePath(publicPath ?? ''));
    return {
      edit: isGalleryNamed(values) ? edit : { ...edit, values: { ...edit.values, gallery } },
      moves: [],
    };
  }
  const move = { from, to: path.posix.join(path.posix.dirname(from), slug) };
  if (!makeRoom(site, move.to)) return { taken: move.to };
  return { edit: withMovedAddresses(edit, values, edit.body ?? entry.body, move), moves: [move] };
}

function folderOf([first]: MediaFile[]): string {
  return first ? path.posix.dirname(first.path) : '';
}

function isSharedFolder(site: Site, view: SiteView, facts: EntryFacts, folder: string): boolean {
  const family = inventory(view).filter(({ translationKey }) => translationKey === facts.translationKey);
  const kept = keptForOthers(
    view,
    family.map(({ id }) => id),
  );
  return site
    .filesBelow(folder)
    .flatMap((file) => view.index.media.atSitePath(file) ?? [])
    .some(
      (file) =>
        kept.has(file) ||
        isNamedByOthers(view, file, facts.id) ||
        usersOf(view, file).some(
          ({ translationKey, status }) => translationKey !== facts.translationKey && status !== 'draft',
        ),
    );
}

/** An empty folder in the way is removed. */
function makeRoom(site: Site, folder: string): boolean {
  if (site.filesBelow(folder).length > 0) return false;
  try {
    if (!site.isOverlaid && fs.existsSync(site.index.locate(folder))) fs.rmdirSync(site.index.locate(folder));
    return true;
  } catch {
    return false;
  }
}

/** The edit, with the post's own links into the folder following it. */
function withMovedAddresses(edit: FileEdit, values: ValueMap, body: string, { from, to }: Move): FileEdit {
  // A field's container may be `images`, which its values then leave out.
  const [was, is] = [from, to].map((folder) => `${folder.split('/').slice(-2).join('/')}/`) as [
    string,
    string,
  ];
  const inText = (text: string): string =>
    text.replace(/[^\s("'<[=|]+/g, (word) =>
      /^(https?:)?\/\//.test(word)
        ? word
        : [(name: string) => name, encodePath].reduce((moved, spell) => {
            const at = moved.indexOf(spell(was));
            const isInFolder = at !== -1 && /(^|(^|\/)images\/|images::)$/.test(moved.slice(0, at));
            return isInFolder ? moved.slice(0, at) + spell(is) + moved.slice(at + spell(was).length) : moved;
          }, word),
    );
  const inValue = (value: Value): Value => {
    if (typeof value === 'string') return inText(value);
    if (Array.isArray(value)) return value.map(inValue);
    return isMap(value)
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, inValue(inner)]))
      : value;
  };
  const spellingOf = (key: string): string =>
    Object.keys(edit.values ?? {}).find((typed) => typed.toLowerCase() === key) ?? key;
  const moved = Object.entries(values).flatMap(([key, value]) =>
    JSON.stringify(inValue(value)) === JSON.stringify(value)
      ? []
      : [[spellingOf(key), inValue(value)] as const],
  );
  return {
    values: { ...edit.values, ...Object.fromEntries(moved) },
    body: inText(body) === body ? edit.body : inText(body),
  };
}
