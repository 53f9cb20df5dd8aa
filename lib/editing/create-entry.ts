import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { SYSTEM } from '@/lib/access/viewer';
import { UserError } from '@/lib/config/user-error';
import { versionOf } from '@/lib/content/store/content-store';
import { blueprintFaults } from '@/lib/site/check/check-fields';
import type { Site } from '@/lib/site/site';
import { didYouMean } from '@/lib/text/near-match';
import { asText, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import { editedBytes, objectionsTo, openEntryFile, type SaveResult } from './entry-file';
import { toNameDate, toSlug } from './entry-names';

export interface NewEntry {
  /** Must hold `title`. `slug` is made from it, `id` is random, and `date` is today, unless they are given. */
  values: ValueMap;
  body?: string;
  /** The collection's first, by default. */
  language?: string;
}

/** Writes a new file. It is a draft unless its values say `published`. */
export async function createEntry(
  site: Site,
  handle: string,
  { values: typed, body = '', language }: NewEntry,
): Promise<SaveResult> {
  const { collections, languages, layout, settings } = (await site.view(SYSTEM)).index;
  const collection = collections.get(handle);
  if (!collection)
    throw new UserError(
      `There is no collection "${handle}".${didYouMean(handle, collections.keys())} The site has: ${[...collections.keys()].join(', ')}.`,
    );
  if (language && !collection.languages.includes(language))
    throw new UserError(
      `"${handle}" is not in "${language}". Use one of: ${collection.languages.join(', ')}.`,
    );
  const { id: statedId, slug: statedSlug, date: statedDate, title } = lowerCaseKeys(typed);
  if (!asText(title)) return { outcome: 'refused', reasons: ['"title" is required.'] };

  const id = asText(statedId) ?? randomUUID();
  const slug = toSlug(site, asText(statedSlug) ?? String(title));
  const day = asText(statedDate) ?? new Date().toLocaleDateString('sv', { timeZone: settings.timezone });
  const isDateInName = collection.isDated && layout === 'structured';
  const folder = collection.folder + (languages.length > 1 ? (language ?? collection.languages[0]) : '');
  const file = path.posix.join(folder, isDateInName ? `${toNameDate(site, day)}.${slug}.md` : `${slug}.md`);
  const given = Object.entries(typed).filter(
    ([key]) => !['id', 'slug', ...(isDateInName ? ['date'] : [])].includes(key.toLowerCase()),
  );
  const saysStatus = given.some(([key]) => /^(published|draft)$/i.test(key));
  const values = {
    id,
    ...Object.fromEntries(given),
    ...(layout === 'plain' && !statedDate && { date: day }),
    ...(!saysStatus && { published: false }),
  };

  const faults = blueprintFaults(site.index, handle, null, {
    ...lowerCaseKeys(values),
    slug,
    date: day,
    content: body,
  });
  const reasons = faults.filter(({ key }) => key in lowerCaseKeys(typed)).map(({ message }) => message);
  if (reasons.length > 0) return { outcome: 'refused', reasons };
  const bytes = editedBytes(site, file, Buffer.from('---\n---\n'), { values, body });
  if (!(await site.store.write(file, bytes, null)))
    return { outcome: 'refused', reasons: [`${file} is there already. Choose another slug.`] };

  const objections = await objectionsTo(site, id, file);
  if (objections.length === 0) return { outcome: 'saved', entry: (await openEntryFile(site, id)).entry };
  await site.store.remove(file, versionOf(bytes));
  return { outcome: 'refused', reasons: objections };
}
