import { randomUUID } from 'node:crypto';
import { fieldErrors, fieldsOfTabs, type FieldErrors } from '@/lib/content/blueprints/form-schema';
import { UserError } from '@/lib/config/user-error';
import { editedBytes, explained, parsedBytes } from '../entry-file';
import { changedKeys } from '../merge-values';
import { recordChange, type Actor } from '../record-change';
import { updateEntry } from '../update-entry';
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
}

export type SaveOutcome =
  { outcome: 'saved' | 'unchanged' | 'conflict' } | { outcome: 'invalid'; errors: FieldErrors };

/** A draft is written to its file. Anything that readers may see gets a working copy instead. */
export function saveEntry(
  site: Site,
  id: string,
  { version, values }: Save,
  actor: Actor,
): Promise<SaveOutcome> {
  return recordChange(site, { actor, entryId: id }, async (): Promise<SaveOutcome> => {
    const state = await editorState(site, id);
    if (version !== state.version) return { outcome: 'conflict' };
    if (changedKeys(state.values, values).length === 0 && state.clashes.length === 0)
      return { outcome: 'unchanged' };
    const errors = errorsIn(state, values, changedKeys(state.fileValues, values));
    if (Object.keys(errors).length > 0) return { outcome: 'invalid', errors };
    if (state.facts.status === 'draft' && !state.copy) return writeValues(site, state, values);
    await saveCopy(site, state, values, actor?.name ?? null);
    return { outcome: 'saved' };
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
  const fixed = changedKeys(fileValues, values).find((key) => FIXED_KEYS.includes(key.toLowerCase()));
  if (fixed) throw new UserError(`"${fixed}" cannot be changed here.`);
  if (explained(facts.file, () => wouldChangeStatus(view, facts.id, parsedBytes(site, facts.file, bytes))))
    throw new UserError(
      'This change would publish or unpublish the entry. Undo it, and use Publish or Unpublish instead.',
    );
  return bytes;
}

export async function writeValues(site: Site, state: EditorState, values: ValueMap): Promise<SaveOutcome> {
  bytesWith(site, state, values);
  const result = await updateEntry(site, state.facts.id, {
    ...toFileEdit(state, values),
    version: state.opened.entry.version,
  });
  if (result.outcome === 'refused') throw new UserError(result.reasons.join(' '));
  return { outcome: result.outcome };
}

/** A copy that says what the file does is no copy. */
export async function saveCopy(
  site: Site,
  state: EditorState,
  values: ValueMap,
  author: string | null,
  message = '',
): Promise<void> {
  const { id: entryId, file } = state.facts;
  if (changedKeys(state.fileValues, values).length === 0) return discardCopy(site, entryId);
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
    : await site.database.workingCopy.create({ data: { entryId, ...copy } });
  if (!isSaved)
    throw new UserError(
      'Someone else saved this entry at the same moment. Save again to see what they changed.',
    );
}

export async function discardCopy(site: Site, entryId: string): Promise<void> {
  await site.database.workingCopy.deleteMany({ where: { entryId } });
}
