import { z } from 'zod';
import { can } from '@/lib/accounts/staff/roles';
import { isUserError, UserError } from '@/lib/config/user-error';
import { heirsOf, isReliedOn } from '@/lib/editing/dependents';
import { deleteEntry, listTrash, purgeEntry, restoreEntry } from '@/lib/editing/trash';
import { settleClash } from '@/lib/editing/git/clashes';
import { maySettle } from '@/lib/editing/panel/dashboard';
import { Denied, ownEntry } from '@/lib/editing/panel/admin-context';
import type { EntryFacts } from '@/lib/site/access/gate';
import { inheritsRule } from '@/lib/site/inventory';
import { parseDate } from '@/lib/text/parse-date';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { setOwner } from '@/lib/editing/publishing/ownership';
import { publishEntry, unpublishEntry, unscheduleCopy } from '@/lib/editing/publishing/publish-entry';
import { reviewEntry, type ReviewStatus } from '@/lib/editing/publishing/review';
import { change, id, ids, line, read, type Call } from '../operation';
import { subjectEntry, withScreen } from './entries';

const note = z.string().max(10_000).trim().default('');
/** "now", or a time in the site's zone. */
const time = z.string().max(80).optional();
const mail = z.boolean().optional();

function toDate({ view }: Call, typed: string | undefined): Date | null {
  if (!typed) return null;
  const parsed =
    typed === 'now' ? ({ ok: true, time: Date.now() } as const) : parseDate(typed, view.index.conventions);
  if (!parsed.ok) throw new UserError(parsed.reason);
  return new Date(parsed.time);
}

/** One that fails does not stop the rest, and is named with its reason. `act` may return a warning. */
async function forEach(
  entryIds: string[],
  act: (entryId: string) => Promise<string | null | undefined>,
): Promise<{ done: number; failures: string[]; warnings: string[] }> {
  const failures: string[] = [];
  const warnings: string[] = [];
  for (const entryId of entryIds) {
    try {
      const warning = await act(entryId);
      if (warning) warnings.push(warning);
    } catch (error) {
      if (entryIds.length === 1 || !(isUserError(error) || error instanceof Denied)) throw error;
      failures.push(error.message);
    }
  }
  return { done: entryIds.length - failures.length, failures, warnings };
}

async function review(
  call: Call,
  input: { id: string; version: string; text: string },
  status: ReviewStatus,
): Promise<Awaited<ReturnType<typeof withScreen>> & { mailedTo?: string | null }> {
  await subjectEntry(call, input.id);
  return call.site.exclusively(async () => {
    const state = await editorState(call.site, input.id);
    // A verdict is on the text that the reviewer saw.
    if (state.version !== input.version) return withScreen(call, input.id, { outcome: 'conflict' });
    const { mailedTo } = await reviewEntry(call.context, state, call.staff, { status, text: input.text });
    return { ...(await withScreen(call, input.id)), mailedTo };
  });
}

const verdict = { id, version: z.string(), text: note };

export const PUBLISHING_OPERATIONS = {
  'review/submit': change('write', verdict, (call, input) => review(call, input, 'needs-review')),
  'review/feedback': change('publish', verdict, (call, input) => review(call, input, 'feedback-sent')),
  'review/approve': change('publish', verdict, (call, input) => review(call, input, 'approved')),

  'entries/publish': change(
    'publish',
    { id, version: z.string(), message: line.default(''), at: time, until: time, mail },
    async (call, input) => {
      await subjectEntry(call, input.id);
      const until = input.until === 'never' ? input.until : toDate(call, input.until);
      const publishing = { ...input, actor: call.staff, at: toDate(call, input.at), until } as const;
      return withScreen(call, input.id, await publishEntry(call.site, input.id, publishing));
    },
  ),

  'entries/publish-all': change('publish', { ids, mail }, (call, input) =>
    forEach(input.ids, async (entryId) => {
      const { title } = await ownEntry(call, entryId);
      const result = await publishEntry(call.site, entryId, { actor: call.staff, mail: input.mail });
      if (result.outcome === 'invalid')
        throw new UserError(`${title}: ${Object.values(result.errors).join(' ')}`);
      if (result.outcome === 'conflict') throw new UserError(`${title} changed meanwhile. Try again.`);
      call.about(title);
      return result.warning;
    }),
  ),

  'entries/unpublish': change('publish', { ids }, (call, input) =>
    forEach(input.ids, async (entryId) => {
      await subjectEntry(call, entryId);
      return unpublishEntry(call.site, entryId, call.staff);
    }),
  ),

  'entries/unschedule': change('publish', { id }, async (call, input) => {
    await subjectEntry(call, input.id);
    await unscheduleCopy(call.site, input.id);
    return withScreen(call, input.id);
  }),

  'entries/assign': change('publish', { id, ownerId: id.nullable() }, async (call, input) => {
    await subjectEntry(call, input.id);
    await setOwner(call.site.database, input.id, input.ownerId);
    return withScreen(call, input.id);
  }),

  /** The translations that would be left without their origin, for a warning before it is deleted. */
  'entries/heirs': read('write', { ids }, async (call, input) => {
    const heirs = new Map<
      string,
      Pick<EntryFacts, 'id' | 'title' | 'language'> & { inheritsRule: boolean }
    >();
    for (const entryId of input.ids) {
      const origin = await ownEntry(call, entryId);
      for (const { id, title, language, isProtected } of heirsOf(call.view, origin))
        if (!input.ids.includes(id))
          heirs.set(id, { id, title, language, inheritsRule: isProtected && inheritsRule(call.view, id) });
    }
    return [...heirs.values()];
  }),

  'entries/delete': change('write', { ids }, (call, input) =>
    forEach(input.ids, async (entryId) => {
      const facts = await ownEntry(call, entryId);
      const { title, status } = facts;
      if (status !== 'draft' && !can(call.staff, 'publish'))
        throw new Denied(403, `"${title}" is not a draft, so only an editor can delete it.`);
      if (!can(call.staff, 'publish') && isReliedOn(call.view, facts))
        throw new Denied(403, `Pages that readers see rest on "${title}", so only an editor can delete it.`);
      if ((await deleteEntry(call.site, entryId, undefined, call.staff)).outcome === 'conflict')
        throw new UserError(`${title} changed meanwhile. Try again.`);
      call.about(title);
      return null;
    }),
  ),

  'clashes/settle': change(
    'publish',
    { file: z.string().max(2000), keep: z.enum(['ours', 'theirs']) },
    async ({ site, staff, about }, { file, keep }) => {
      if (!maySettle(staff, file)) throw new Denied(403, 'Only an admin can settle this file.');
      about(`${file}: ${keep}`);
      await settleClash(site, file, keep, staff);
    },
  ),
  'trash/list': read('publish', {}, ({ site }) => listTrash(site)),

  'trash/restore': change('publish', { id }, async (call, input) => {
    const result = await restoreEntry(call.site, input.id, call.staff);
    if (result.outcome === 'refused') throw new UserError(result.reasons.join(' '));
    call.about('entry' in result ? result.entry.file : input.id);
  }),

  'trash/purge': change('publish', { id }, async (call, input) => {
    call.about((await listTrash(call.site)).find((item) => item.id === input.id)?.title ?? input.id);
    await purgeEntry(call.site, input.id);
  }),
};
