import { randomUUID } from 'node:crypto';
import { fieldErrors, fieldsOfTabs, type FieldErrors } from '@/lib/content/blueprints/form-schema';
import { isOnlyMissing } from '@/lib/content/blueprints/rules';
import { UserError } from '@/lib/config/user-error';
import { MAX_FILE_BYTES } from '@/lib/content/formats/read-document';
import { isUniqueViolation, type Rows } from '@/lib/db/database';
import { isReliedOn, keepingAddresses, MOVES_LIVE_PAGES } from '../dependents';
import { editedBytes, explained, parsedBytes } from '../entry-file';
import { changedKeys } from '../merge-values';
import { recordChange, type Actor } from '../record-change';
import { updateEntry, type UpdateRules } from '../update-entry';
import { WHILE_WRITING } from '../revisions/automatic-saves';
import { addRevision, recordFileAsItIs } from '../revisions/record-revisions';
import { siteFactsFor } from '@/lib/site/check/site-facts';
import { wouldChangeStatus } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import type { ValueMap } from '@/lib/text/values';
import { editorState, toFileEdit, type EditorState } from './editor-state';
import { FIXED_KEYS } from './entry-form';

export interface Save {
  /** The state that the editor opened. */
  version: string;
  values: ValueMap;
  /** Made by the editor itself, as someone writes. */
  isAutomatic?: boolean;
}

export type SaveOutcome =
  | { outcome: 'saved' | 'unchanged' | 'conflict'; warning?: string | null }
  | { outcome: 'invalid'; errors: FieldErrors };

/** Publishing may add a line or two: the status, an id, an old address. */
const ROOM_TO_PUBLISH = 2048;

/** A draft is written to its file. Anything that readers may see, if only through another entry, gets a working copy. */
export function saveEntry(
  site: Site,
  id: string,
  { version, values, isAutomatic }: Save,
  actor: Actor,
): Promise<SaveOutcome> {
  const message = isAutomatic ? WHILE_WRITING : '';
  return recordChange(site, { actor, entryId: id, message, isAutomatic }, async (): Promise<SaveOutcome> => {
    const state = await editorState(site, id);
    if (version !== state.version) return { outcome: 'conflict' };
    // Its working copy may be due to go live, and must not do so with half a sentence.
    if (isAutomatic && state.facts.status !== 'draft') return { outcome: 'conflict' };
    if (changedKeys(state.values, values).length === 0 && state.clashes.length === 0)
      return { outcome: 'unchanged' };
    const faults = Object.entries(errorsIn(state, values, changedKeys(state.fileValues, values)));
    // Only publishing needs every value, but a file needs a name.
    const errors = faults.filter(([key, sentence]) => key === 'slug' || !isOnlyMissing(sentence));
    if (errors.length > 0) return { outcome: 'invalid', errors: Object.fromEntries(errors) };
    if (state.facts.status === 'draft' && !state.copy && !isReliedOn(state.view, state.facts)) {
      const written = await writeValues(site, state, values, {
        veto: await keepingAddresses(site),
        isUnfinished: true,
      });
      if (written.outcome !== 'vetoed') return { outcome: written.outcome };
    }
    return { outcome: await saveCopy(site, state, values, actor?.name ?? null, message) };
  });
}

export function errorsIn(
  { view, facts, tabs, inherited }: EditorState,
  values: ValueMap,
  keys?: string[],
): FieldErrors {
  const errors = fieldErrors(
    fieldsOfTabs(tabs),
    { title: facts.title, ...inherited, ...values },
    siteFactsFor(view.index, facts.id),
    keys,
  );
  return keys?.includes('slug') && !values.slug ? { ...errors, slug: 'Slug is required.' } : errors;
}

/** The file as it would be with these values. Throws where that would do what only publishing may. */
export function bytesWith(site: Site, state: EditorState, values: ValueMap): Buffer {
  const { view, facts, opened, fileValues } = state;
  const bytes = editedBytes(site, facts.file, opened.bytes, toFileEdit(state, values));
  if (bytes.length > Math.max(MAX_FILE_BYTES - ROOM_TO_PUBLISH, opened.bytes.length))
    throw new UserError(
      `This comes to ${(bytes.length / 2 ** 20).toFixed(1)} MB, and an entry must be under ${MAX_FILE_BYTES / 2 ** 20} MB, so it was not saved. Your text is still in the editor: split it, or upload the images that are pasted into it.`,
    );
  const fixed = changedKeys(fileValues, values).find((key) => FIXED_KEYS.includes(key.toLowerCase()));
  if (fixed) throw new UserError(`"${fixed}" cannot be changed here.`);
  if (explained(facts.file, () => wouldChangeStatus(view, facts.id, parsedBytes(site, facts.file, bytes))))
    throw new UserError(
      'This change would publish or unpublish the entry. Undo it, and use Publish or Unpublish instead.',
    );
  return bytes;
}

export async function writeValues(
  site: Site,
  state: EditorState,
  values: ValueMap,
  rules?: UpdateRules,
): Promise<{ outcome: 'saved' | 'unchanged' | 'conflict' | 'vetoed' }> {
  bytesWith(site, state, values);
  const result = await updateEntry(
    site,
    state.facts.id,
    {
      ...toFileEdit(state, values),
      version: state.opened.entry.version,
    },
    rules,
  );
  if (result.outcome !== 'refused') return { outcome: result.outcome };
  if (result.reasons.includes(MOVES_LIVE_PAGES)) return { outcome: 'vetoed' };
  throw new UserError(result.reasons.join(' '));
}

/** A copy that says what the file does is no copy. */
export async function saveCopy(
  site: Site,
  state: EditorState,
  values: ValueMap,
  author: string | null,
  message = '',
): Promise<'saved' | 'conflict'> {
  const { id: entryId, file } = state.facts;
  if (changedKeys(state.fileValues, values).length === 0)
    return discardCopy(site, entryId).then(() => 'saved');
  const text = normaliseText(decodeText(bytesWith(site, state, values)).text);
  const copy = {
    base: JSON.stringify(state.fileValues),
    values: JSON.stringify(values),
    version: randomUUID(),
    author,
    updatedAt: new Date(),
  };
  await recordFileAsItIs(site, entryId);
  await addRevision(site, entryId, { file, text }, { action: 'working', author, message });
  // Only the copy that was opened is replaced, whatever another process has done meanwhile.
  const isSaved = state.copy
    ? (
        await site.database.workingCopy.updateMany({
          where: { entryId, version: state.copy.version },
          data: copy,
        })
      ).count === 1
    : await createCopy(site, { entryId, ...copy });
  return isSaved ? 'saved' : 'conflict';
}

/** False where another server has made one first. */
async function createCopy(
  { database }: Site,
  data: Omit<Rows.WorkingCopy, 'applyAt' | 'message'>,
): Promise<boolean> {
  try {
    await database.workingCopy.create({ data });
    return true;
  } catch (error) {
    if (isUniqueViolation(error)) return false;
    throw error;
  }
}

export async function discardCopy(site: Site, entryId: string): Promise<void> {
  await site.database.workingCopy.deleteMany({ where: { entryId } });
}
