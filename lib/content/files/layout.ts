import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '@/lib/config/user-error';

/** `structured` is Statamic's layout; `plain` is any other folder of Markdown. */
export type Layout = 'structured' | 'plain';

export function detectLayout(siteDir: string): Layout {
  if (!isDirectory(siteDir)) {
    throw new UserError(
      `${siteDir} is not a folder. Check the path, or make a new site with "looseleaf init <dir>".`,
    );
  }
  if (isDirectory(path.join(siteDir, 'content/collections'))) return 'structured';
  // Read as a plain folder, these files would lose the protection that their collections give them.
  const collections = path.join(siteDir, 'collections');
  const holdsCollection = (name: string): boolean =>
    name.endsWith('.yaml') && isDirectory(path.join(collections, path.basename(name, '.yaml')));
  if (isDirectory(collections) && fs.readdirSync(collections).some(holdsCollection)) {
    throw new UserError(
      `${siteDir} looks like the content folder of a site. Name the folder that holds "content" instead.`,
    );
  }
  return 'plain';
}

const STRUCTURED_FOLDERS =
  /^((content|public|users|resources\/(blueprints|fieldsets|forms|dictionaries))(\/|$)|(resources(\/sites\.ya?ml)?|site\.ya?ml|theme\.css|config(\/filesystems\.php)?)$)/;
const GENERATOR_FOLDERS = /^(_site|_layouts|_sass|archetypes|vendor)(\/|$)/;
/** The only files with a leading dot that are read, and the folders on the way to them. */
const HIDDEN_SETTINGS =
  /^(\.eleventy\.[cm]?js|([\w-]+\/)?\.eleventyignore|\.gitignore|([^./][^/]*\/)+\.meta\.yml|\.obsidian(\/(app|appearance|core-plugins|templates|daily-notes|publish)\.json)?|([\w-]+\/)?\.vitepress(\/(?!cache|dist|theme)[\w-]+(\/[\w-]+)?(\.m?[jt]s|\.json)?)?)$/;
const NEVER_CONTENT = /(^|\/)(\.(?!meta(\/|$))|~\$|#|(node_modules|__MACOSX)(\/|$))|~$/;

/** Whether a file or folder, named relative to the site, is one that Looseleaf looks at. */
export function belongsToSite(layout: Layout, relative: string): boolean {
  if (layout === 'plain' && HIDDEN_SETTINGS.test(relative)) return true;
  if (NEVER_CONTENT.test(relative)) return false;
  return layout === 'structured' ? STRUCTURED_FOLDERS.test(relative) : !GENERATOR_FOLDERS.test(relative);
}

/** Folders whose media anyone may fetch, each with the address that it is served under. */
export function publicFolders(layout: Layout): { folder: string; address: string }[] {
  const always = [{ folder: 'public', address: '/' }];
  if (layout === 'structured') return always;
  return [...always, { folder: 'static', address: '/' }, { folder: 'assets', address: '/assets' }];
}

/** What stands before `blueprints/`, `fieldsets/` and `forms/`. A later one wins. */
export function schemaRoots(layout: Layout): string[] {
  return layout === 'structured' ? ['content/', 'resources/'] : ['content/', ''];
}

function isDirectory(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}
