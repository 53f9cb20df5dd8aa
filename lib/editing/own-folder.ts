import path from 'node:path';
import picomatch from 'picomatch';
import { belongsToSite, publicFolders } from '@/lib/content/files/layout';
import { MARKDOWN_EXTENSIONS } from '@/lib/content/formats/format-drivers';
import type { EntryFacts } from '@/lib/site/access/gate';
import { entriesMentioning, inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { encodePath } from '@/lib/text/url-path';

/** Where sites keep the files of all their entries. */
const COMMON_NAMES = /^(images?|imgs?|media|uploads|files|attachments|assets)$/i;
const SITE_FOLDERS = ['blueprints', 'fieldsets', 'forms', 'dictionaries', 'words', 'content', 'src'];
const CONTENT_EXTENSIONS = [...MARKDOWN_EXTENSIONS, '.yaml', '.yml'];

/** Whether the folder that bears an entry's name holds its own files and nothing else, so that it may move with it. */
export function isOwnFolder(site: Site, view: SiteView, facts: EntryFacts, folder: string): boolean {
  const { settings, globals } = view.index;
  const isBundle = facts.file.startsWith(`${folder}/`);
  const files = site.filesBelow(folder).filter((file) => file !== facts.file && !file.includes('/.meta/'));
  if (isReserved(site, folder)) return false;
  if (!isBundle && (files.length === 0 || COMMON_NAMES.test(path.posix.basename(folder)))) return false;

  const others = inventory(view).filter(({ id }) => id !== facts.id);
  const isIgnored = picomatch(settings.ignore.flatMap((rule) => [rule, `${rule.replace(/\/$/, '')}/**`]));
  const isContent = (file: string): boolean =>
    CONTENT_EXTENSIONS.includes(path.posix.extname(file).toLowerCase()) || isIgnored(file);
  if (files.some(isContent) || others.some(({ file }) => file.startsWith(`${folder}/`))) return false;

  const parent = folder.slice(0, folder.lastIndexOf('/') + 1);
  const siteValues = JSON.stringify([settings, globals.map(({ values }) => [...values.values()])]);
  const suspects = mentioning(view, `${folder.slice(parent.length)}/`, others);
  return !files
    .map((file) => file.slice(parent.length))
    .some((name) => siteValues.includes(name) || mentioning(view, name, suspects).length > 0);
}

/** Whether the entry names a file of this folder, which it would lose by moving away alone. */
export function usesFolder(site: Site, view: SiteView, facts: EntryFacts, folder: string): boolean {
  return site.filesBelow(folder).some((file) => {
    const name = file.slice(folder.length + 1);
    const spelledOut = `${path.posix.basename(folder)}/${name}`;
    return mentioning(view, name, [facts]).length > mentioning(view, spelledOut, [facts]).length;
  });
}

/** Whether an entry at this path, given without its extension, would come by a folder that is something else's. */
export function isFolderTaken(site: Site, stem: string): boolean {
  const { dir, base } = path.posix.parse(stem);
  if (!/^_?index$/i.test(base)) return isReserved(site, stem) || site.filesBelow(stem).length > 0;
  // These two names stand for the folder that they are in.
  return site.index.layout === 'plain'
    ? stem !== 'index'
    : site.filesBelow(dir).some((file) => site.index.media.atSitePath(file));
}

function isReserved({ index: { layout } }: Site, folder: string): boolean {
  const reserved = [...publicFolders(layout).map((open) => open.folder), ...SITE_FOLDERS];
  return reserved.includes(folder.toLowerCase()) || !belongsToSite(layout, folder);
}

function mentioning(view: SiteView, name: string, among: readonly EntryFacts[]): EntryFacts[] {
  const spellings = new Set([name, encodePath(name)]);
  return [...new Set([...spellings].flatMap((spelling) => entriesMentioning(view, [spelling], among)))];
}
