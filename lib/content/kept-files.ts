import { sha256 } from '@/lib/text/hash';
import type { ContentIndex } from './content-index';
import type { Layout } from './files/layout';
import { readBytes, type SiteFile } from './files/site-folder';
import { decodeText } from '@/lib/text/decode-text';
import { isSettingsFile } from './read-settings';

/** A file of settings that closes something, as it last was while it could be read. */
export interface KeptFile {
  file: string;
  text: string;
  /** A hash of what it closes, by which it is known under another name. */
  closes: string;
}

/** What the database keeps of a site, so that an accident to its files opens nothing. */
export interface KeptSite {
  layout: Layout;
  files: KeptFile[];
}

/** Something that is kept closed because the file that closed it is gone. An admin can release it. */
export interface SiteHold {
  file: string;
  reason: string;
}

export const NOTHING_KEPT: KeptSite = { layout: 'plain', files: [] };

/** The kept files that an index made from the files as they are no longer follows, though nobody edited them. */
export function lostFiles({ files: kept }: KeptSite, { settingsInUse, files }: ContentIndex): KeptFile[] {
  const closed = new Set(settingsInUse.values());
  const isInUse = (file: string): boolean => settingsInUse.has(file) && !isBlankFile(files.get(file));
  return kept.filter(({ file, closes }) => !isInUse(file) && !closed.has(closes));
}

/** The site's files, with the kept text in the place of each lost one. */
export function withStandIns(
  files: ReadonlyMap<string, SiteFile>,
  lost: KeptFile[],
  locate: (file: string) => string,
): Map<string, SiteFile> {
  const hidesRivals = lost.some(({ file }) => isSettingsFile(file));
  const result = new Map([...files].filter(([file]) => !(hidesRivals && isSettingsFile(file))));
  for (const { file, text } of lost) {
    const standIn = Buffer.from(text);
    result.set(file, {
      path: file,
      absolute: locate(file),
      extension: file.replace(/^.*(?=\.)/, '').toLowerCase(),
      size: standIn.length,
      modifiedAt: 0,
      stamp: sha256(standIn),
      standIn,
    });
  }
  return result;
}

export function toKeep(
  { layout, collections, settingsInUse, files }: ContentIndex,
  before: KeptSite,
): KeptSite {
  return {
    // An empty `content/collections` may be a slip, and guards nothing. One that has been emptied still counts.
    layout: before.layout === 'structured' || collections.size === 0 ? before.layout : layout,
    files: [...settingsInUse].flatMap(([name, closes]) => {
      const file = files.get(name);
      if (!file || closes === null) return [];
      // It can have gone since the index was made, and the next listing will say so.
      const text = isBlankFile(file) ? null : textOfFile(file);
      return text === null ? before.files.filter((kept) => kept.file === name) : { file: name, text, closes };
    }),
  };
}

/** `actual` is the index of the files as they are. */
export function fileHold({ file }: KeptFile, actual: ContentIndex): SiteHold {
  const found = actual.files.get(file);
  const rival = isSettingsFile(file) && actual.settingsFile !== file ? actual.settingsFile : null;
  const state = !found
    ? 'is missing'
    : isBlankFile(found)
      ? 'is empty'
      : rival
        ? 'is hidden'
        : 'cannot be read';
  const instead = rival ? `, and ${rival} does not close what it closed` : '';
  return { file, reason: `${file} ${state}${instead}, so its last good settings stay in force.` };
}

export const LAYOUT_HOLD: SiteHold = {
  file: 'content/collections',
  reason:
    'content/collections is missing. Read as a plain folder, the rest would lose the rules of its collections, so no entry is served.',
};

const texts = new WeakMap<SiteFile, string>();

/** Read once for each version. Null where it cannot be. */
function textOfFile(file: SiteFile): string | null {
  let text = texts.get(file);
  try {
    text ??= decodeText(readBytes(file)).text;
  } catch {
    return null;
  }
  texts.set(file, text);
  return text;
}

function isBlankFile(file: SiteFile | undefined): boolean {
  return !file || /^[\s\0]*$/.test(textOfFile(file) ?? 'unreadable');
}
