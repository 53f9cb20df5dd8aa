import { loadSecret } from '@/lib/config/data-dir';
import { isUserError, UserError } from '@/lib/config/user-error';
import { findFacts } from '../entry-file';
import { changedKeys } from '../merge-values';
import { recordChange, type Actor } from '../record-change';
import type { Transaction } from '@/lib/db/database';
import { PermanentFailure, queueJob, type JobHandler } from '@/lib/db/outbox/outbox';
import { cancelMailing } from '@/lib/mail/newsletter/mailings';
import { holdOn } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { StateChange } from '@/lib/site/state/change-state';
import { editorState } from './editor-state';
import { recordStatus } from './record-status';
import { clearReview } from './review';
import { discardCopy, errorsIn, writeValues, type SaveOutcome } from './save-entry';

export interface Publishing {
  actor: Actor;
  message?: string;
  /** The state that the editor saw. Without it, whatever is saved is published. */
  version?: string;
  /** When it goes live, or for a live entry when its working copy is applied. A time past dates the entry. */
  at?: Date | null;
  until?: Date | 'never' | null;
  /** False keeps it from being mailed to subscribers as it goes live. */
  mail?: boolean;
}

interface ScheduledCopy {
  id: string;
  at: number;
  actor: Actor;
  /** Set where the row makes it live at that time, and only its file is left to be told. */
  isArrival?: boolean;
}

/** Applies the working copy, if there is one, makes the entry live, and has its file say so. */
export function publishEntry(site: Site, id: string, publishing: Publishing): Promise<SaveOutcome> {
  return site.exclusively(() => publish(site, id, publishing));
}

async function publish(site: Site, id: string, publishing: Publishing): Promise<SaveOutcome> {
  const { actor, message = '', version, at = null } = publishing;
  const until = publishing.until === 'never' ? null : (publishing.until ?? null);
  if (until && until.getTime() <= Math.max(at?.getTime() ?? 0, Date.now()))
    throw new UserError('It must expire later than it goes live, and later than now.');
  const facts = await findFacts(site, id);
  const waits = facts?.status === 'published' && at !== null && at.getTime() > Date.now();
  const note = waits
    ? {}
    : ({ actor, message, action: 'publish', entryId: id, commitAs: `Publish "${facts?.title}"` } as const);
  const isStatusOnly = (await site.database.workingCopy.count({ where: { entryId: id } })) === 0;

  return recordChange(site, { ...note, isStatusOnly }, async (): Promise<SaveOutcome> => {
    const state = await editorState(site, id);
    if (version !== undefined && version !== state.version) return { outcome: 'conflict' };
    if (state.clashes.length > 0)
      throw new UserError(
        `The file of "${state.facts.title}" has changed in the same places as its working copy. Open it, compare them and save.`,
      );
    const changed = changedKeys(state.fileValues, state.values);
    const hold = holdOn(state.view, id);
    // A rule of its own is a decision, which takes the place of the one that was lost.
    if (hold && !changed.includes('protect')) throw new UserError(hold);
    // A fault that readers have been living with does not hold up a correction.
    const keys = state.facts.status === 'draft' ? undefined : changed;
    const errors = errorsIn(state, state.values, keys);
    if (Object.keys(errors).length > 0) return { outcome: 'invalid', errors };

    if (waits) {
      if (!state.copy)
        throw new UserError(
          'There are no changes to schedule. To take it down until then, unpublish it first.',
        );
      await scheduleCopy(site, { id, at: at.getTime(), actor }, state.facts.title, message);
      if (until) await site.changeState(id, { action: 'schedule', at: null, until });
    } else {
      if (state.copy && (await writeValues(site, state, state.values)).outcome === 'conflict')
        return { outcome: 'conflict' };
      await discardCopy(site, id);
      if (publishing.mail === false && state.facts.status !== 'published')
        await cancelMailing(site.database, id);
      const keepsItsDate = state.facts.status === 'published' || !at;
      if (keepsItsDate) await site.changeState(id, { action: 'publish' });
      if (!keepsItsDate || until)
        await site.changeState(id, { action: 'schedule', at: keepsItsDate ? null : at, until });
    }
    if (publishing.until === 'never') await site.changeState(id, { action: 'never-expire' });
    await clearReview(site, id);
    if (waits) return { outcome: 'saved' };
    if (at && at.getTime() > Date.now() && site.index.settings.publishing.update_files)
      await queuePublishing(
        site,
        site.database,
        { id, at: at.getTime(), actor, isArrival: true },
        `Mark ${state.facts.title} as published`,
      );
    return { outcome: 'saved', warning: await recordStatus(site, id) };
  });
}

/** Takes an entry down, and has its file say so. Returns why the file does not. */
export async function unpublishEntry(site: Site, id: string, actor: Actor): Promise<string | null> {
  const { update_files: isFileChanged } = site.index.settings.publishing;
  const commitAs = isFileChanged ? `Unpublish "${(await findFacts(site, id))?.title}"` : undefined;
  const { warning } = await recordChange(
    site,
    { actor, action: 'unpublish', entryId: id, commitAs, isStatusOnly: true },
    async () => {
      await changeStatus(site, id, { action: 'unpublish' }, actor);
      return { outcome: 'saved', warning: await recordStatus(site, id) };
    },
  );
  return warning;
}

/** Changes only the row. A working copy stays as it is, and with it any review. */
export async function changeStatus(
  site: Site,
  id: string,
  change: StateChange,
  actor: Actor = null,
): Promise<void> {
  const action = change.action === 'unpublish' ? 'unpublish' : 'publish';
  await recordChange(
    site,
    { actor, action, entryId: id, commitAs: action === 'publish' ? `Publish ${id}` : undefined },
    async () => {
      await site.changeState(id, change);
      if (action === 'unpublish') await unscheduleCopy(site, id);
      else if ((await site.database.workingCopy.count({ where: { entryId: id } })) === 0)
        await clearReview(site, id);
      return { outcome: 'saved' };
    },
  );
}

export async function unscheduleCopy(site: Site, entryId: string): Promise<void> {
  await site.database.workingCopy.updateMany({ where: { entryId }, data: { applyAt: null, message: '' } });
}

export function scheduledCopyHandler(site: Site): JobHandler {
  return async (payload) => {
    const { id, at, actor, isArrival } = payload as ScheduledCopy;
    if (isArrival) return recordArrival(site, id, at, actor);
    const copy = await site.database.workingCopy.findUnique({ where: { entryId: id } });
    // It was published, discarded or given another time meanwhile, or its entry was deleted.
    if (copy?.applyAt?.getTime() !== at || !(await findFacts(site, id))) return;
    const result = await publishEntry(site, id, { actor, message: copy.message }).catch((error: unknown) => {
      throw isUserError(error) ? new PermanentFailure(error.message) : error;
    });
    if (result.outcome === 'invalid') throw new PermanentFailure(Object.values(result.errors).join(' '));
    if (result.outcome === 'conflict') throw new Error('The file changed while it was being written.');
  };
}

function scheduleCopy(site: Site, payload: ScheduledCopy, title: string, message: string): Promise<void> {
  return site.database.$transaction(async (transaction) => {
    await transaction.workingCopy.update({
      where: { entryId: payload.id },
      data: { applyAt: new Date(payload.at), message },
    });
    await queuePublishing(site, transaction, payload, `Publish the changes to ${title}`);
  });
}

async function queuePublishing(
  site: Site,
  transaction: Transaction,
  payload: ScheduledCopy,
  summary: string,
): Promise<void> {
  const job = { kind: 'publish', recipient: 'site', summary, payload, runAt: new Date(payload.at) } as const;
  await queueJob(transaction, loadSecret(site.environment), job);
}

async function recordArrival(site: Site, id: string, at: number, actor: Actor): Promise<void> {
  const facts = await findFacts(site, id);
  // It was taken down or given another time meanwhile.
  if (facts?.status !== 'published' || facts.date !== at) return;
  const note = { actor, entryId: id, commitAs: `Publish "${facts.title}"`, isStatusOnly: true };
  await recordChange(site, note, async () => {
    const warning = await recordStatus(site, id);
    if (warning) throw new PermanentFailure(warning);
    return { outcome: 'saved' };
  });
}
