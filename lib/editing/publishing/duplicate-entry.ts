import type { StaffProfile } from '@/lib/accounts/staff/roles';
import { KEYS } from '@/lib/content/entries/entry-keys';
import { STATUS_KEYS } from '@/lib/content/entries/status-line';
import { referencesIn } from '@/lib/content/media-references';
import { detailsFileOf, folderOfEntry } from '@/lib/media/entry-media';
import type { Site } from '@/lib/site/site';
import { encodePath } from '@/lib/text/url-path';
import { asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { withValues } from '../merge-values';
import { recordChange } from '../record-change';
import { writeDraft } from './begin-entry';
import { editorState, type EditorState } from './editor-state';
import { FIXED_KEYS } from './entry-form';
import { saveEntry } from './save-entry';

/** What makes an entry this one, and says where and when it was published. */
const NOT_COPIED: string[] = [
  ...[...FIXED_KEYS, ...STATUS_KEYS, 'slug', 'parent'],
  ...[KEYS.address, KEYS.aliases, KEYS.date, KEYS.publishTime, KEYS.expiry, KEYS.updated].flat(),
  ...KEYS.canonicalUrl,
];

/** Writes a draft with the entry's text, fields and protection, and copies of its own pictures. Returns its id. */
export function duplicateEntry(site: Site, staff: StaffProfile, id: string): Promise<string> {
  return site.exclusively(async () => {
    const original = await editorState(site, id);
    const { facts, inherited } = original;
    const all = Object.entries({ ...(facts.originId !== null && inherited), ...original.values });
    const title = `${asText(original.values.title) ?? facts.title} (copy)`;
    const values = { ...Object.fromEntries(all.filter(([key]) => !NOT_COPIED.includes(key))), title };
    const { content, ...keys }: ValueMap = values;
    const language = site.index.generator ? undefined : facts.language;
    const copyId = await writeDraft(site, staff, {
      ...{ collection: facts.collection, language, name: title },
      values: async () => (typeof content === 'string' ? keys : values),
      body: typeof content === 'string' ? content : undefined,
    });
    await bringPictures(site, staff, original, await editorState(site, copyId));
    return copyId;
  });
}

/** A name that led to a file from the original must lead to one from the copy, which lies elsewhere. */
async function bringPictures(
  site: Site,
  staff: StaffProfile,
  original: EditorState,
  copy: EditorState,
): Promise<void> {
  const { media } = copy.view.index;
  const [from, to] = [folderOfEntry(original.facts), folderOfEntry(copy.facts)];
  const copies = new Map<string, string>();
  const renamed = new Map<string, string>();
  for (const readings of referencesIn(copy.values)) {
    const name = readings.find((reading) => media.find(reading, original.facts.file));
    const file = name && media.find(name, original.facts.file);
    if (!name || !file || media.find(name, copy.facts.file) === file) continue;
    const place = to + file.path.slice(from.length);
    if (file.path.startsWith(`${from}/`) && media.placesFor(name, copy.facts.file).includes(place))
      copies.set(file.path, place).set(detailsFileOf(file.path), detailsFileOf(place));
    else renamed.set(name, encodePath(`/${file.path}`));
  }
  await recordChange(site, { actor: staff, entryId: copy.facts.id }, async () => {
    for (const [source, place] of copies) {
      const bytes = await site.store.read(source);
      if (bytes) await site.store.write(place, bytes, null);
    }
    return { outcome: 'saved' };
  });
  if (renamed.size === 0) return;
  const names = [...renamed.keys()].map((name) => name.replace(/\W/g, '\\$&'));
  const mention = new RegExp(String.raw`(?<=^|[\s("'<=])(?:${names.join('|')})`, 'g');
  const rewritten = (value: Value): Value => {
    if (typeof value === 'string') return value.replace(mention, (name) => renamed.get(name) ?? name);
    if (Array.isArray(value)) return value.map(rewritten);
    return isMap(value) ? inEach(value) : value;
  };
  const inEach = (map: ValueMap): ValueMap =>
    withValues({}, Object.fromEntries(Object.entries(map).map(([key, value]) => [key, rewritten(value)])));
  await saveEntry(site, copy.facts.id, { version: copy.version, values: inEach(copy.values) }, staff);
}
