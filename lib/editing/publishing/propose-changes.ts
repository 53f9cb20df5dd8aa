import { UserError } from '@/lib/config/user-error';
import { changedKeys, withValues } from '../merge-values';
import { recordChange } from '../record-change';
import type { Site } from '@/lib/site/site';
import { lowerCaseKeys, type Value, type ValueMap } from '@/lib/text/values';
import { editorState } from './editor-state';
import { unscheduleCopy } from './publish-entry';
import { setReview } from './review';
import { errorsIn, saveCopy } from './save-entry';

export interface Proposal {
  /** Keys that are not named stay, and `undefined` removes one. */
  values?: Readonly<Record<string, Value | undefined>>;
  body?: string;
  /** When the outside data last changed. */
  changedAt: Date;
  /** Shown as the author in the history and the review log. */
  source?: string;
}

/** `skipped` where the data is not newer than the last that was proposed. */
export type ProposalResult =
  { outcome: 'proposed' | 'skipped' | 'unchanged' } | { outcome: 'refused'; reasons: string[] };

export function proposeChanges(
  site: Site,
  entryId: string,
  { values = {}, body, changedAt, source = 'Import' }: Proposal,
): Promise<ProposalResult> {
  return recordChange(site, {}, async (): Promise<ProposalResult> => {
    if (Number.isNaN(changedAt?.getTime?.() ?? NaN))
      throw new UserError('"changedAt" must be a Date: when the outside data last changed.');
    const { database } = site;
    const state = await editorState(site, entryId);
    const last = (await database.entryWorkflow.findUnique({ where: { entryId } }))?.importedAt;
    if (last && changedAt <= last) return { outcome: 'skipped' };
    if (state.clashes.length > 0)
      return {
        outcome: 'refused',
        reasons: ['Its working copy clashes with its file. An editor must open and save it first.'],
      };

    const wanted = withValues(state.values, {
      ...lowerCaseKeys(values as ValueMap),
      ...(body !== undefined && { content: body }),
    });
    const changed = changedKeys(state.values, wanted);
    const reasons = Object.values(errorsIn(state, wanted, changed));
    if (reasons.length > 0) return { outcome: 'refused', reasons };
    if (changed.length > 0) {
      await unscheduleCopy(site, entryId);
      if ((await saveCopy(site, state, wanted, source)) === 'conflict')
        return { outcome: 'refused', reasons: ['Someone saved this entry at the same moment. Try again.'] };
    }
    await database.$transaction(async (transaction) => {
      if (changed.length > 0)
        await setReview(transaction, entryId, {
          status: 'needs-review',
          author: source,
          text: `Proposed a change to: ${changed.join(', ')}.`,
        });
      await transaction.entryWorkflow.upsert({
        where: { entryId },
        create: { entryId, importedAt: changedAt },
        update: { importedAt: changedAt },
      });
    });
    return { outcome: changed.length > 0 ? 'proposed' : 'unchanged' };
  });
}
