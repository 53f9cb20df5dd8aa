import path from 'node:path';
import picomatch from 'picomatch';
import { decodePath, joinPath } from '@/lib/text/url-path';
import { asText, type Value } from '@/lib/text/values';

/** A folder from a setting, relative to the site and ending in a slash; empty for the site's own. */
export function toFolder(stated: Value | undefined, fallback: string, from = ''): string {
  const folder = path.posix.join(from, (asText(stated) ?? fallback).replaceAll('\\', '/'), '/');
  return folder.replace(/^\.?\//, '');
}

export function withoutExtension(file: string): string {
  return file.replace(/\.[^./]+$/, '');
}

export function lastSegment(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

/** Without a slash at its end. */
export function parentOf(file: string): string {
  return file.slice(0, Math.max(file.lastIndexOf('/'), 0));
}

/** `guide/install` for `guide/install.md`, and `guide` for its `index.md` or `README.md`. */
export function treePathOf(file: string): string {
  return withoutExtension(file).replace(/(^|\/)(_?index|readme)$/i, '');
}

export function isWithin(treePath: string, folder: string): boolean {
  return folder === '' || treePath === folder || treePath.startsWith(`${folder}/`);
}

/** What a generator wrote to disk or into a link, as a path of ours. */
export function toAddress(...parts: string[]): string {
  const joined = decodePath(parts.join('/')).replace(/\p{C}|[\\?#]/gu, '');
  return joinPath(joined.replace(/(^|\/)index\.html?$/, ''));
}

/** Whether a path matches one of these globs, or is inside a folder that does. */
export function globMatcher(globs: string[]): (file: string) => boolean {
  const patterns = globs.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).filter(Boolean);
  if (patterns.length === 0) return () => false;
  return picomatch(
    patterns.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true, nonegate: true },
  );
}

export function escapeRegExp(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}

/** A shell pattern whose `*` also crosses folders, as Ruby's and Python's do. */
export function looseGlob(glob: string): RegExp {
  const source = escapeRegExp(glob)
    .replace(/\\\*\\\*\//g, '\\*')
    .replace(/(\\\*)+/g, '.*')
    .replaceAll('\\?', '.')
    .replace(/\\\[(!?)([\w-]+)\\\]/g, (whole, not: string, set: string) =>
      isInOrder(set) ? `[${not && '^'}${set}]` : whole,
    );
  return new RegExp(`^${source}$`);
}

function isInOrder(set: string): boolean {
  return [...set.matchAll(/(.)-(.)/g)].every(([, from = '', to = '']) => from <= to);
}

export const UNDERSCORED = /(^|\/)_/;
