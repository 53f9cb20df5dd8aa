import { DateTime } from 'luxon';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import type { Field } from '@/lib/content/blueprints/blueprint';
import { fieldsOfTabs, withBlueprintKeys, type FormTab } from '@/lib/content/blueprints/form-schema';
import type { FileEdit } from '@/lib/content/edit/edit-file';
import type { Rows } from '@/lib/db/database';
import { changesTo } from '../data-file';
import { openEntryFile, type OpenedFile } from '../entry-file';
import { mergeValues } from '../merge-values';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { sha256 } from '@/lib/text/hash';
import { isBlank, type ValueMap } from '@/lib/text/values';
import { dateKey, entryForm } from './entry-form';

/** An entry as an editor sees it. Its values hold `slug`, `date` and the body as `content`, wherever the file has them. */
export interface EditorState {
  view: SiteView;
  opened: OpenedFile;
  facts: EntryFacts;
  copy: Rows.WorkingCopy | null;
  /** What the file says. */
  fileValues: ValueMap;
  /** The file with the working copy laid over it. */
  values: ValueMap;
  /** What it takes from its collection and its original. */
  inherited: ValueMap;
  /** The keys in which the working copy would undo a later change to the file. */
  clashes: string[];
  /** Of the file and the working copy together. */
  version: string;
  tabs: FormTab<Field>[];
}

export async function editorState(site: Site, id: string): Promise<EditorState> {
  const opened = await openEntryFile(site, id);
  const view = await site.view(SYSTEM);
  const { facts, entry } = opened;
  const copy = await site.database.workingCopy.findUnique({ where: { entryId: id } });
  const fileValues = editorValues(view, facts, entry.values, entry.body);
  const { values, clashes } = copy
    ? mergeValues(JSON.parse(copy.base), JSON.parse(copy.values), fileValues)
    : { values: fileValues, clashes: [] };
  const inherited = await inheritedValues(view, facts);
  return {
    ...{ view, opened, facts, copy, fileValues, values, clashes, inherited },
    version: sha256(entry.version, copy?.version ?? ''),
    tabs: entryForm(view.index, facts, { ...inherited, ...fileValues, ...values }),
  };
}

export function editorValues({ index }: SiteView, facts: EntryFacts, data: ValueMap, body: string): ValueMap {
  const isPlain = index.layout === 'plain';
  const hasOwnDate = isPlain && dateKey(index, data) in data;
  const date =
    facts.date === null || hasOwnDate || !index.collections.get(facts.collection)?.isDated
      ? null
      : DateTime.fromMillis(facts.date, { zone: index.settings.timezone, locale: 'en' });
  return {
    ...data,
    ...(!(isPlain && data.slug) && { slug: facts.slug }),
    ...(date && { date: date.toFormat(date.hour || date.minute ? 'yyyy-MM-dd HH:mm' : 'yyyy-MM-dd') }),
    ...(body.trim() && { content: body }),
  };
}

/** The edit that makes the file say these values. */
export function toFileEdit({ fileValues, tabs, opened }: EditorState, values: ValueMap): FileEdit {
  const changes = changesTo(fileValues, values);
  const { content, ...others } = changes;
  const fields = fieldsOfTabs(tabs);
  if (!('content' in changes)) return { values: withBlueprintKeys(changes, fields) };
  const stored = opened.entry.values.content;
  if (typeof content === 'object' && content !== null)
    return { values: withBlueprintKeys(changes, fields), ...(typeof stored !== 'string' && { body: '' }) };
  // Text is the body, unless the file keeps it under `content`. Null stops a translation from inheriting one.
  const isKeyLeft =
    content === null || (stored !== undefined && (typeof stored !== 'string' || isBlank(content)));
  return {
    values: withBlueprintKeys(
      isKeyLeft ? { ...others, content: content === null ? null : undefined } : others,
      fields,
    ),
    ...(!(typeof stored === 'string' && isBlank(content)) && { body: String(content ?? '') }),
  };
}

async function inheritedValues(view: SiteView, facts: EntryFacts): Promise<ValueMap> {
  const origin = await view.admit(facts.originId);
  const {
    id,
    origin: _origin,
    slug,
    published,
    draft,
    aliases,
    ...values
  } = origin.access === 'open' ? origin.source.data : {};
  const body = origin.access === 'open' ? origin.source.body : null;
  return {
    ...view.index.collections.get(facts.collection)?.inject,
    ...values,
    ...(body && { content: body.bytes.toString() }),
  };
}
