import { z } from 'zod';
import { can } from '@/lib/accounts/staff/roles';
import { UserError } from '@/lib/config/user-error';
import { findChoices } from '@/lib/editing/panel/choices';
import { ownEntry } from '@/lib/editing/panel/admin-context';
import { listEntries, SORTS, STATUSES } from '@/lib/editing/panel/entry-list';
import { entryScreen, type EntryScreen } from '@/lib/editing/panel/entry-screen';
import { readAudience } from '@/lib/text/audience';
import { isSourceError } from '@/lib/text/problem';
import { asBoolean } from '@/lib/text/values';
import { beginEntry, beginTranslation } from '@/lib/editing/publishing/begin-entry';
import { duplicateEntry } from '@/lib/editing/publishing/duplicate-entry';
import { endPresence, notePresence } from '@/lib/editing/publishing/presence';
import { explained } from '@/lib/editing/entry-file';
import { outlookOf } from '@/lib/site/inventory';
import { presentForm } from '@/lib/site/present/present-form';
import { countAudiences } from '@/lib/mail/newsletter/audience';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { historyOf, lastPublishedValues, openRevision } from '@/lib/editing/publishing/entry-history';
import { unsavedOf } from '@/lib/editing/publishing/preview';
import { previewPath, revokePreviews } from '@/lib/editing/publishing/preview-links';
import { clearReview, reopenReview, REVIEW_STATUSES } from '@/lib/editing/publishing/review';
import { discardCopy, saveEntry, type Save, type SaveOutcome } from '@/lib/editing/publishing/save-entry';
import { renderPreview } from '../../pages/serve-preview';
import { change, id, page, read, search, title, values, type Call } from '../operation';

const DAY = 86_400_000;
const MOST_PER_PAGE = 200;

/** The entry that a change is about, once it is known that this person may edit it. */
export async function subjectEntry(call: Call, entryId: string): Promise<void> {
  call.about((await ownEntry(call, entryId)).title);
}

/** Whatever came of it, the editor gets the entry as it is now. */
export async function withScreen(
  call: Call,
  entryId: string,
  result: SaveOutcome = { outcome: 'saved' },
): Promise<SaveOutcome & { entry: EntryScreen }> {
  return { ...result, entry: await entryScreen(call, entryId) };
}

async function save(call: Call, input: Save & { id: string }): ReturnType<typeof withScreen> {
  const { site, staff } = call;
  await subjectEntry(call, input.id);
  // In one turn, so that no scheduled time falls between the change and its return to review,
  // and so that the version that goes back is the one that this save made.
  return site.exclusively(async () => {
    const saved = await saveEntry(site, input.id, input, staff);
    if (saved.outcome === 'saved' && !can(staff, 'publish')) await reopenReview(site, input.id, staff.name);
    return withScreen(call, input.id, saved);
  });
}

export const ENTRY_OPERATIONS = {
  'entries/list': read(
    'write',
    {
      ...{
        collection: id,
        search,
        page,
        perPage: z.int().min(1).max(MOST_PER_PAGE).optional(),
        term: z.union([id, z.array(id).max(20)]).optional(),
        author: id.optional(),
        language: id.optional(),
      },
      ...{ status: z.enum(STATUSES).optional(), review: z.enum(REVIEW_STATUSES).optional() },
      ...{ sort: z.enum(SORTS).optional(), direction: z.enum(['asc', 'desc']).default('desc') },
    },
    listEntries,
  ),

  choices: read(
    'write',
    {
      source: z.enum(['entries', 'terms', 'users']),
      within: z.array(z.string()).default([]),
      chosen: z.array(z.string()).default([]),
      search,
      from: id.optional(),
    },
    findChoices,
  ),

  'entries/create': change(
    'write',
    { collection: id, title, blueprint: id.optional(), language: id.optional() },
    async (call, input) => {
      call.about(input.title);
      return { id: await beginEntry(call.site, call.staff, input) };
    },
  ),

  'entries/translate': change('write', { id, language: id }, async (call, input) => {
    await subjectEntry(call, input.id);
    return { id: await beginTranslation(call.site, call.staff, input.id, input.language) };
  }),

  'entries/open': read('write', { id }, async (call, input) =>
    entryScreen(call, (await ownEntry(call, input.id)).id),
  ),

  'entries/duplicate': change('write', { id }, async (call, input) => {
    await subjectEntry(call, input.id);
    return { id: await duplicateEntry(call.site, call.staff, input.id) };
  }),

  'entries/save': change('write', { id, version: z.string(), values }, (call, input) => save(call, input)),

  'entries/autosave': change('write', { id, version: z.string(), values }, async (call, input) => {
    const result = await save(call, { ...input, isAutomatic: true });
    return result.outcome === 'saved' ? { ...result, outcome: 'autosaved' as const } : result;
  }),

  /** The names of the others who have it open. Asking says that you have. */
  'entries/presence': read('write', { id, isLeaving: z.boolean().default(false) }, async (call, input) => {
    const { site, staff } = call;
    if (input.isLeaving) return endPresence(site.database, input.id, staff.id).then((): string[] => []);
    return notePresence(site.database, (await ownEntry(call, input.id)).id, staff.id);
  }),

  /** What a visitor sees of a form, for the editor to render it in a text. */
  'entries/form': read('write', { handle: id }, async ({ view }, { handle }) => ({
    form: await presentForm(view, handle),
  })),

  /** What publishing these values, or else the saved ones, would come to. */
  'entries/outlook': read('publish', { id, values: values.optional() }, async (call, input) => {
    const state = await editorState(call.site, (await ownEntry(call, input.id)).id);
    const asked = input.values ?? state.values;
    const { contents } = unsavedOf(call.site, state, asked);
    const { database } = call.site;
    const row = await database.entryState.findUnique({ where: { id: input.id } });
    return {
      ...explained(state.facts.file, () => outlookOf(state.view, input.id, contents)),
      isMailDecided:
        Boolean(row?.newsletter) || (await database.mailing.count({ where: { entryId: input.id } })) > 0,
      /** Whom its own settings would have it mailed to. */
      audience: asBoolean(asked.newsletter) === false ? null : readAudience(asked.newsletter),
      audiences: await countAudiences(database),
      hasTiers: Object.keys(state.view.settings.tiers).length > 0,
    };
  }),

  'entries/discard': change('write', { id }, async (call, input) => {
    await subjectEntry(call, input.id);
    await discardCopy(call.site, input.id);
    await clearReview(call.site, input.id);
    return withScreen(call, input.id);
  }),

  'entries/preview': read('write', { id, values }, async (call, input) => {
    const state = await editorState(call.site, (await ownEntry(call, input.id)).id);
    try {
      return {
        html: await (
          await renderPreview(call.visit, input.id, unsavedOf(call.site, state, input.values))
        ).text(),
      };
    } catch (error) {
      throw isSourceError(error) || (error instanceof Error && error.name === 'UnrenderableText')
        ? new UserError(error.message)
        : error;
    }
  }),

  'entries/share': change('write', { id, days: z.number().positive().max(90) }, async (call, input) => {
    await subjectEntry(call, input.id);
    const until = new Date(Date.now() + input.days * DAY);
    const path = await previewPath(call.site.database, call.visit.runtime.secret, input.id, until);
    return { url: call.visit.publicOrigin + path, until };
  }),

  'entries/unshare': change('write', { id }, async (call, input) => {
    await subjectEntry(call, input.id);
    await revokePreviews(call.site.database, input.id);
  }),

  'entries/history': read('write', { id }, async (call, input) =>
    historyOf(call.site, (await ownEntry(call, input.id)).id),
  ),

  'entries/revision': read(
    'write',
    {
      id,
      number: z
        .int()
        .min(1)
        .max(2 ** 30),
    },
    async (call, input) =>
      openRevision(
        call.site,
        await editorState(call.site, (await ownEntry(call, input.id)).id),
        input.number,
      ),
  ),

  'entries/published': read('write', { id }, async (call, input) => ({
    values: await lastPublishedValues(
      call.site,
      await editorState(call.site, (await ownEntry(call, input.id)).id),
    ),
  })),
};
