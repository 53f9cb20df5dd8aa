import { isDeepStrictEqual } from 'node:util';
import { parseSettings, type Settings } from '@/lib/config/settings';
import { UserError } from '@/lib/config/user-error';
import { versionOf } from '@/lib/content/store/content-store';
import type { Site } from '@/lib/site/site';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import { isSourceError } from '@/lib/text/problem';
import { parseYaml } from '@/lib/text/parse-yaml';
import type { ValueMap } from '@/lib/text/values';
import { changesTo, openDataFile, replaceDataFile, type DataFile } from '../data-file';
import { editedBytes, parsedBytes } from '../entry-file';
import { recordChange, type Actor } from '../record-change';

/** These would let whoever has an admin's browser run a program on the server. */
const FILE_ONLY = (settings: Settings): unknown => [settings.git.binary, settings.git.root];

export async function openSettings(site: Site): Promise<DataFile & { text: string }> {
  const { settingsFile, layout } = site.index;
  const file = settingsFile ?? (layout === 'structured' ? 'content/site.yaml' : 'site.yaml');
  const kept = site.index.files.get(file)?.standIn;
  if (kept) {
    // Starting from a blank form, a new title would be saved as a site with no protection.
    const found = await site.store.read(file);
    const values = parsedBytes(site, file, kept).data;
    return {
      file,
      version: found && versionOf(found),
      values,
      bytes: kept,
      text: normaliseText(kept.toString()),
    };
  }
  const opened = await openDataFile(site, file);
  return { ...opened, text: normaliseText(decodeText(opened.bytes).text) };
}

/** Takes the values of the form, or the whole text of the file. */
export function saveSettings(
  site: Site,
  version: string | null,
  change: { values: ValueMap } | { text: string },
  actor: Actor,
): Promise<unknown> {
  return recordChange(site, { actor, commitAs: 'Update the settings' }, async () => {
    const opened = await openSettings(site);
    const bytes =
      'values' in change
        ? editedBytes(site, opened.file, opened.bytes, { values: changesTo(opened.values, change.values) })
        : change.text === opened.text
          ? opened.bytes
          : Buffer.from(opened.bytes.includes('\r\n') ? change.text.replace(/\r?\n/g, '\r\n') : change.text);
    if (!isDeepStrictEqual(FILE_ONLY(validated(bytes)), FILE_ONLY(site.index.settings)))
      throw new UserError(
        `git.binary and git.root choose what the server runs, so they can only be changed in ${opened.file} itself.`,
      );
    const saved = await replaceDataFile(
      site,
      { ...opened, bytes: (await site.store.read(opened.file)) ?? opened.bytes },
      version,
      opened.version ? bytes : Buffer.from(`${bytes.toString().trim()}\n`),
    );
    // An admin who empties the settings means it.
    if (!bytes.toString().trim() && site.index.holds.some(({ file }) => file === opened.file))
      await site.releaseHold(opened.file);
    return saved;
  });
}

function validated(bytes: Buffer): Settings {
  try {
    return parseSettings(parseYaml(normaliseText(decodeText(bytes).text)));
  } catch (error) {
    throw isSourceError(error)
      ? new UserError(`Nothing was saved. Line ${error.line}: ${error.message}`)
      : error;
  }
}
