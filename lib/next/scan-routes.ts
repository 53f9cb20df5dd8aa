import fs from 'node:fs';
import path from 'node:path';
import type { AppRoute } from '../server/routing/app-routes';

const SOURCE = /\.(?:[jt]sx?|mdx?)$/;
const SHOWS_CONTENT = /\b(?:Content|Account|Admin)Page\b[^;]*from ['"]looseleaf\/next['"]/;
/** Next serves these files of `app/` at addresses of its own making. */
const METADATA_FILE =
  /^(favicon|icon|apple-icon|opengraph-image|twitter-image|manifest|robots|sitemap)\d*\.\w+$/;
const GENERATED_AS: Record<string, string> = { manifest: '.webmanifest', robots: '.txt', sitemap: '.xml' };
/** The rest of `public/` may be the site's media, which go through the gate. */
const OPEN_PUBLIC_FILE = /^(?:[^/]+\.(?:txt|json|webmanifest|xml|html|js|css)|\.well-known\/.+)$/;

/** The routes of the Next app in this folder. The proxy runs before Next has matched one, and must know them. */
export function scanRoutes(appDir: string): AppRoute[] {
  const folderOf = (name: string): string =>
    [name, `src/${name}`]
      .map((folder) => path.join(/* turbopackIgnore: true */ appDir, folder))
      .find(fs.existsSync) ?? '';
  const app = folderOf('app');
  return [
    ...filesIn(app).flatMap((file) => appRouteOf(app, file) ?? []),
    ...filesIn(folderOf('pages'))
      .filter((file) => SOURCE.test(file) && !file.startsWith('_'))
      .map((file) => other(`/${file.replace(SOURCE, '').replace(/(^|\/)index$/, '')}`)),
    ...filesIn(folderOf('public'), (folder) => folder.startsWith('.well-known'))
      .filter((file) => OPEN_PUBLIC_FILE.test(file))
      .map((file) => other(`/${file}`)),
  ].sort((a, b) => (rankOf(a) < rankOf(b) ? -1 : 1));
}

function appRouteOf(app: string, file: string): AppRoute | null {
  const folders = file.split('/');
  const name = folders.pop() ?? '';
  if (folders.some((folder) => /^(_|\(\.+\))/.test(folder))) return null;
  const segments = folders
    .filter((folder) => !/^[(@]/.test(folder))
    .map((folder) => folder.replace(/^%5F/i, '_'));
  const stem = name.replace(SOURCE, '');
  const addressOf = (...last: string[]): string => `/${[...segments, ...last].join('/')}`;
  if (METADATA_FILE.test(name)) return other(addressOf(stem + (GENERATED_AS[stem] ?? '')));
  if (stem === name) return null;
  if (stem === 'route') return other(addressOf());
  if (stem !== 'page' || folders.some((folder) => folder.startsWith('@'))) return null;
  const source = fs.readFileSync(path.join(/* turbopackIgnore: true */ app, file), 'utf8');
  return { path: addressOf(), kind: SHOWS_CONTENT.test(source) ? 'content' : 'page' };
}

function other(address: string): AppRoute {
  return { path: address, kind: 'other' };
}

/** Segment by segment, a name comes before a parameter, and that before a catch-all. */
function rankOf(route: AppRoute): string {
  const rank = (segment: string): number =>
    ['[', '[...', '[[...'].findLastIndex((start) => segment.startsWith(start));
  return route.path
    .split('/')
    .map((segment) => rank(segment) + 1)
    .join('');
}

function filesIn(root: string, isWanted = (_folder: string): boolean => true, below = ''): string[] {
  if (!root) return [];
  return fs
    .readdirSync(path.join(/* turbopackIgnore: true */ root, below), { withFileTypes: true })
    .flatMap((child) => {
      const name = below + child.name;
      if (!child.isDirectory()) return name;
      return isWanted(name) ? filesIn(root, isWanted, `${name}/`) : [];
    });
}
