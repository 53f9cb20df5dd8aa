import { can } from '@/lib/accounts/staff/roles';
import { toFormTabs, type FormTab } from '@/lib/content/blueprints/form-schema';
import { revisionsOf } from '../revisions/record-revisions';
import { inventory } from '@/lib/site/inventory';
import type { ValueMap } from '@/lib/text/values';
import { editorState } from '../publishing/editor-state';
import type { ReviewStatus } from '../publishing/review';
import type { AdminContext } from './admin-context';
import { rowMaker, type EntryRow } from './entry-list';

export interface EntryScreen extends EntryRow {
  file: string;
  version: string;
  values: ValueMap;
  fileValues: ValueMap;
  inherited: ValueMap;
  clashes: string[];
  tabs: FormTab[];
  isTranslation: boolean;
  /** Begun in the control panel, and never published. */
  isNew: boolean;
  /** Null where the last change was made on disk or by a program. */
  lastEditor: string | null;
  expiresAt: Date | null;
  copy: { author: string | null; updatedAt: Date } | null;
  notes: { id: string; status: ReviewStatus; author: string; text: string; createdAt: Date }[];
  /** One for each of its collection's other languages. */
  translations: { language: string; id: string | null }[];
  ownerId: string | null;
  /** Of the site, as its readers reach it. */
  origin: string;
  /** The hosts whose players the site shows. */
  iframeHosts: string[];
  /** Whom it can be given to. */
  writers: { id: string; name: string }[];
}

export async function entryScreen(admin: AdminContext, id: string): Promise<EntryScreen> {
  const { database } = admin.site;
  const { view, facts, copy, version, values, fileValues, inherited, clashes, tabs } = await editorState(
    admin.site,
    id,
  );
  const where = { entryId: id };
  const ownerId = (await database.entryWorkflow.findUnique({ where }))?.ownerId ?? null;
  const notes = await database.reviewNote.findMany({ where, orderBy: { createdAt: 'desc' } });
  const twins = inventory(view, facts.collection).filter(
    ({ translationKey }) => translationKey === facts.translationKey,
  );
  const languages = view.index.collections.get(facts.collection)?.languages ?? [];
  const history = await revisionsOf(admin.site).list(id);
  return {
    ...(await rowMaker(admin))(facts),
    ...{ file: facts.file, version, values, fileValues, inherited, clashes, ownerId },
    tabs: toFormTabs(tabs),
    origin: admin.context.sender.origin,
    iframeHosts: view.settings.markdown.iframe_hosts,
    isTranslation: facts.originId !== null,
    lastEditor: history[0]?.author ?? null,
    isNew:
      facts.status === 'draft' &&
      history.at(-1)?.action === 'save' &&
      !history.some(({ action }) => action === 'publish'),
    expiresAt: (await database.entryState.findUnique({ where: { id } }))?.expiresAt ?? null,
    copy: copy && { author: copy.author, updatedAt: copy.updatedAt },
    notes: notes as EntryScreen['notes'],
    translations: languages
      .filter((language) => language !== facts.language)
      .map((language) => ({ language, id: twins.find((twin) => twin.language === language)?.id ?? null })),
    writers: can(admin.staff, 'publish')
      ? await database.staff.findMany({
          where: { role: { not: 'moderator' } },
          select: { id: true, name: true },
          orderBy: { name: 'asc' },
        })
      : [],
  };
}
