import { UserError } from '@/lib/config/user-error';
import { parsedBytes } from '../entry-file';
import { withValues } from '../merge-values';
import { recordDiskEdits, recordFileAsItIs, revisionsOf } from '../revisions/record-revisions';
import type { Revision, RevisionSummary } from '../revisions/revision-store';
import { KEYS } from '@/lib/content/entries/entry-keys';
import { STATUS_KEYS } from '@/lib/content/entries/status-line';
import type { Site } from '@/lib/site/site';
import { isBlank, own, type ValueMap } from '@/lib/text/values';
import { editorValues, type EditorState } from './editor-state';
import { FIXED_KEYS } from './entry-form';

/** Newest first, and up to date with the disk. Empty for an entry that has never been edited. */
export function historyOf(site: Site, id: string): Promise<RevisionSummary[]> {
  return site.exclusively(async () => {
    await recordDiskEdits(site);
    if ((await revisionsOf(site).list(id)).length > 0) await recordFileAsItIs(site, id);
    return revisionsOf(site).list(id);
  });
}

/** A revision's text, the text before it, and its values as the editor should have them back. */
export async function openRevision(
  site: Site,
  state: EditorState,
  number: number,
): Promise<{ text: string; earlierText: string; values: ValueMap; earlierValues: ValueMap }> {
  const store = revisionsOf(site);
  const revision = await store.read(state.facts.id, number);
  if (!revision) throw new UserError('This entry has no such revision.');
  const earlier = (await store.list(state.facts.id)).find(
    (other) => other.number < number && (revision.action === 'working' || other.action !== 'working'),
  );
  const before = earlier && (await store.read(state.facts.id, earlier.number));
  return {
    ...{ text: revision.text, values: valuesOf(site, state, revision) },
    ...{ earlierText: before?.text ?? '', earlierValues: before ? valuesOf(site, state, before) : {} },
  };
}

/** What readers last saw, for a reviewer to compare with. Nothing for a draft that was never published. */
export async function lastPublishedValues(site: Site, state: EditorState): Promise<ValueMap> {
  if (state.facts.status !== 'draft' || state.copy) return state.fileValues;
  const last = (await revisionsOf(site).list(state.facts.id)).find(
    ({ action }) => action === 'publish' || action === 'unpublish',
  );
  const revision = last && (await revisionsOf(site).read(state.facts.id, last.number));
  return revision ? valuesOf(site, state, revision) : {};
}

/** Going back to an old text changes neither its status nor the addresses that lead to it. */
function valuesOf(site: Site, { view, facts, fileValues }: EditorState, { file, text }: Revision): ValueMap {
  const { data, body } = parsedBytes(site, file, Buffer.from(text));
  // A time in `published_at` is only a date; its absence is a status.
  const statusKeys = STATUS_KEYS.filter(
    (key) => key !== 'published_at' || isBlank(data[key]) || isBlank(fileValues[key]),
  );
  const kept = [...FIXED_KEYS, ...statusKeys, ...KEYS.aliases, ...KEYS.address, 'slug'].map((key) => [
    key,
    own(fileValues, key),
  ]);
  return withValues(editorValues(view, facts, data, body), Object.fromEntries(kept));
}
