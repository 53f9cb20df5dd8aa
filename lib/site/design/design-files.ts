import path from 'node:path';
import type { ContentIndex } from '@/lib/content/content-index';
import type { SiteFile } from '@/lib/content/files/site-folder';
import type { MediaFile } from '@/lib/content/media-library';
import { sha256 } from '@/lib/text/hash';
import type { Route } from '../routes/route';

export const DESIGN_PREFIX = '/_design/';

/** The pictures that are made from the logo and the icon, by their names below that prefix. */
export const BRAND_PICTURES = ['logo.svg', 'logo.png', 'mail-logo.png', 'icon.png'] as const;
export type BrandPicture = (typeof BRAND_PICTURES)[number];

/** Where `theme.css` is, or would be: beside the settings. */
export function stylesheetPath({ settingsFile, layout }: ContentIndex): string {
  const folder = settingsFile ? path.posix.dirname(settingsFile) : layout === 'structured' ? 'content' : '.';
  return path.posix.join(folder, 'theme.css');
}

export function stylesheetOf(index: ContentIndex): SiteFile | undefined {
  return index.files.get(stylesheetPath(index));
}

/** The picture that `theme.logo` or `theme.icon` names, in any of the ways that an entry could. */
export function brandFile({ media, settingsFile }: ContentIndex, name?: string): MediaFile | undefined {
  const file = name ? (media.find(name, settingsFile ?? '') ?? media.find(`/${name}`, '')) : undefined;
  return file?.type.startsWith('image/') ? file : undefined;
}

/** With a mark of its version, for caches that do not ask again: those of static hosts, mail and social sites. */
export function designUrl(name: string, ...version: string[]): string {
  return `${DESIGN_PREFIX}${name}?v=${sha256(...version).slice(0, 8)}`;
}

/** A post's, or with none the site's own. */
export function sharingImageUrl({ settings }: ContentIndex, post?: { id: string; title: string }): string {
  const { preset, accent, fonts, logo } = settings.theme;
  const name = post ? `sharing/${Buffer.from(post.id).toString('base64url')}.jpg` : 'sharing.jpg';
  const words = [post?.title ?? settings.description, settings.title];
  return designUrl(name, JSON.stringify([words, preset, accent, fonts.headings, logo]));
}

export function designRoute(index: ContentIndex, address: string): Route {
  const name = address.slice(DESIGN_PREFIX.length);
  if (name === 'sharing.jpg') return { kind: 'sharing-image', entryId: null };
  const key = /^sharing\/([\w-]+)\.jpg$/.exec(name)?.[1];
  if (key) return { kind: 'sharing-image', entryId: Buffer.from(key, 'base64url').toString() };
  const stylesheet = name === 'theme.css' && stylesheetOf(index);
  if (stylesheet) return { kind: 'stylesheet', file: stylesheet };
  const picture = BRAND_PICTURES.find((known) => known === name);
  const file = picture && brandFile(index, index.settings.theme[picture === 'icon.png' ? 'icon' : 'logo']);
  return file && (picture !== 'logo.svg' || file.extension === '.svg')
    ? { kind: 'brand-picture', picture, file }
    : { kind: 'missing' };
}
