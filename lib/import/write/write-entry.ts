import { DateTime } from 'luxon';
import { stringify } from 'yaml';
import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import { raiseCounter } from '@/lib/db/counters';
import { findFacts, openEntryFile } from '@/lib/editing/entry-file';
import { recordChange } from '@/lib/editing/record-change';
import { updateEntry } from '@/lib/editing/update-entry';
import type { Site } from '@/lib/site/site';
import { asList, asTextList, type ValueMap } from '@/lib/text/values';
import { importedId, type ImportedEntry, type ImportOptions } from '../imported';
import { IMPORT_KEY, type Placed } from './plan-entries';

/** What places a replaced entry in this site, of which an export knows nothing. */
const KEPT_KEYS = ['slug', ...KEYS.address, 'blueprint', 'origin', 'newsletter'];

/** The entry as it may be written here: never live before its time, nor more open than the one that it replaces. */
export async function keptClosed(
  site: Site,
  { entry, present, collection, time }: Placed,
): Promise<ImportedEntry> {
  const closed = { ...entry, values: { ...entry.values } };
  const note = (what: string, remedy?: string): void =>
    void entry.findings.push({ what, remedy, example: `"${entry.title}"` });
  const canWait = entry.kind === 'post' && collection.isDated && collection.dateBehavior.future === 'private';
  if (entry.isPublished && time > Date.now() && !canWait) {
    closed.isPublished = false;
    note(
      'Entries kept as drafts, because their date is still to come and they would be live at once',
      'Schedule them in the control panel.',
    );
  }
  if (!present) return closed;
  if (
    closed.isPublished &&
    present.status !== 'published' &&
    !(present.status === 'scheduled' && time > Date.now())
  ) {
    closed.isPublished = false;
    note(
      'Entries kept as drafts, because those that they replace were not live',
      'Publish any that should be live.',
    );
  }
  const { values, body } = (await openEntryFile(site, present.id)).entry;
  const hasOwnRule = entry.values.protect !== undefined || entry.values._protect !== undefined;
  const isClosedByMarker =
    !hasOwnRule && /<!--\s*members\s*-->/i.test(body) && !findValue(values, ['_protect']);
  const rules = {
    protect: findValue(values, ['protect']) ?? (isClosedByMarker ? 'logged_in' : undefined),
    _protect: findValue(values, ['_protect']),
  };
  const inherited = Object.entries(rules).filter(
    ([key, rule]) => rule !== undefined && entry.values[key] === undefined,
  );
  if (inherited.length > 0) note('Entries that keep the protection of those that they replace');
  return {
    ...closed,
    oldPaths: [...asTextList(findValue(values, KEYS.aliases)), ...entry.oldPaths],
    values: {
      ...Object.fromEntries(KEPT_KEYS.flatMap((key) => (key in values ? [[key, values[key]]] : []))),
      ...Object.fromEntries([
        ...Object.entries(entry.values).filter(([, value]) => value !== undefined),
        ...inherited,
      ]),
      [IMPORT_KEY]: present.id === importedId(entry.key) ? undefined : importedId(entry.key),
    },
  };
}

/** Gives the file that holds it, or null where another file is in the way. */
export async function writeEntry(
  site: Site,
  placed: Placed,
  { actor }: ImportOptions,
): Promise<string | null> {
  const { entry, id, file, time, present, collection } = placed;
  const date =
    DateTime.fromMillis(time, { zone: site.index.settings.timezone }).toISO({ suppressMilliseconds: true }) ??
    '';
  const bytes = bytesOf(site, placed, date);
  if (entry.isPublished && time <= Date.now()) await markAsOld(site, id, file);
  if (!present) return (await site.store.write(file, bytes, null)) ? file : null;

  const { outcome } = await recordChange(site, { actor, message: 'Imported again' }, async () => {
    // Its row may have been published apart from its file, and would show the new text meanwhile.
    if (present.status !== 'draft' && (!entry.isPublished || time > Date.now()))
      await site.changeState(id, { action: 'unpublish' });
    const { version } = (await openEntryFile(site, id)).entry;
    if (!(await site.store.write(file, bytes, version))) return { outcome: 'conflict' };
    const isDateInName = site.index.layout === 'structured' && collection.isDated && entry.date !== null;
    if (isDateInName && (await findFacts(site, id))) await updateEntry(site, id, { values: { date } });
    if (entry.isPublished && time > Date.now())
      await site.changeState(id, { action: 'schedule', at: new Date(time), until: null });
    return { outcome: 'saved' };
  });
  return outcome === 'saved' ? ((await findFacts(site, id))?.file ?? file) : null;
}

function bytesOf(site: Site, { entry, id, path }: Placed, date: string): Buffer {
  const isPlain = site.index.layout === 'plain';
  const hasAddress = KEYS.address.some((key) => key in entry.values);
  const values = {
    ...{ id, title: entry.title, published: entry.isPublished },
    ...(isPlain && (entry.kind === 'page' ? !hasAddress && { path: `/${path}` } : { date })),
    ...entry.values,
    hero_image: entry.heroUrl,
    gallery: entry.galleryUrls,
    aliases: [...new Set(entry.oldPaths)],
  } as ValueMap;
  const kept = Object.entries(values).filter(([, value]) => asList(value).length > 0);
  return Buffer.from(`---\n${stringify(Object.fromEntries(kept), { lineWidth: 0 })}---\n${entry.body}`);
}

/** Done before the file is written, so that a running server never takes it for news. */
async function markAsOld({ database }: Site, id: string, file: string): Promise<void> {
  await database.$transaction(async (transaction) => {
    const revision = await raiseCounter(transaction, 'entries');
    await transaction.entryState.upsert({
      where: { id },
      create: { id, file, published: false, revision },
      update: {},
    });
    await transaction.entryState.updateMany({
      where: { id, newsletter: null },
      data: { newsletter: 'existing' },
    });
  });
}
