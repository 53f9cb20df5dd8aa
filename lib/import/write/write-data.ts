import { isUserError } from '@/lib/config/user-error';
import { saveDataFile, type DataFile } from '@/lib/editing/data-file';
import { recordChange } from '@/lib/editing/record-change';
import type { Value } from '@/lib/text/values';
import type { Run } from './write-site';

/** Changes some keys of a YAML file. One that the site refuses is a warning, and the import goes on. */
export async function writeData(
  { site, options, tally, files }: Run,
  opened: DataFile,
  changes: Record<string, Value>,
): Promise<boolean> {
  if (options.dryRun) return true;
  try {
    await recordChange(site, { actor: options.actor, message: 'Imported' }, () =>
      saveDataFile(site, opened, opened.version, changes),
    );
    files.push(opened.file);
    return true;
  } catch (error) {
    if (!isUserError(error)) throw error;
    tally.warn(`${opened.file}: ${error.message}`);
    return false;
  }
}
