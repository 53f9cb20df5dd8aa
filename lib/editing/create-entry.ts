import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { SYSTEM } from '@/lib/site/access/viewer';
import { UserError } from '@/lib/config/user-error';
import type { Collection } from '@/lib/content/collections';
import { versionOf } from '@/lib/content/store/content-store';
import { blueprintFaults } from '@/lib/site/check/check-fields';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { didYouMean } from '@/lib/text/near-match';
import { asText, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import type { Veto } from './dependents';
import { editedBytes, objectionsTo, openEntryFile, type SaveResult } from './entry-file';
import { toNameDate, toSlug } from './entry-names';
import { recordChange } from './record-change';

export interface NewEntry {
  /** Must hold `title`. `slug` is made from it, `id` is random, and `date` is today, unless they are given. */
  values: ValueMap;
  body?: string;
  /** The collection's first, by default. */
  language?: string;
}

/** Writes a new file. It is a draft unless its values say `published`. */
export function createEntry(site: Site, handle: string, entry: NewEntry, veto?: Veto): Promise<SaveResult> {
  return recordChange(site, { commitAs: `Add an entry to ${handle}` }, () =>
    writeEntry(site, handle, entry, veto),
  );
}

async function writeEntry(
  site: Site,
  handle: string,
  { values: typed, body = '', language }: NewEntry,
  veto?: Veto,
): Promise<SaveResult> {
  const view = await site.view(SYSTEM);
  const { collections, layout } = view.index;
  const collection = collections.get(handle);
  if (!collection)
    throw new UserError(
      `There is no collection "${handle}".${didYouMean(handle, collections.keys())} The site has: ${[...collections.keys()].join(', ')}.`,
    );
  if (language && !collection.languages.includes(language))
    throw new UserError(
      `"${handle}" is not in "${language}". Use one of: ${collection.languages.join(', ')}.`,
    );
  if (view.index.generator && language && language !== 'default')
    throw new UserError(
      `A page in "${language}" cannot be begun here. Add its file, named and placed as ${view.index.generator.title} expects, and then edit it here.`,
    );
  const { id: statedId, slug: statedSlug, date: statedDate, title } = lowerCaseKeys(typed);
  if (!asText(title)) return { outcome: 'refused', reasons: ['"title" is required.'] };

  const id = asText(statedId) ?? randomUUID();
  const slug = toSlug(site, asText(statedSlug) ?? String(title));
  const day = asText(statedDate) ?? today(site);
  const isDateInName = collection.isDated && layout === 'structured';
  const file = `${newEntryStem(site, view, collection, { slug, day, language })}.md`;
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

  const faults = blueprintFaults(
    site.index,
    handle,
    null,
    {
      ...lowerCaseKeys(values),
      slug,
      date: day,
      content: body,
    },
    language,
  );
  const reasons = faults.filter(({ key }) => key in lowerCaseKeys(typed)).map(({ message }) => message);
  if (reasons.length > 0) return { outcome: 'refused', reasons };
  const bytes = editedBytes(site, file, Buffer.from('---\n---\n'), { values, body });
  if (!(await site.store.write(file, bytes, null)))
    return { outcome: 'refused', reasons: [`${file} is there already. Choose another slug.`] };

  const objections = await objectionsTo(site, id, file, veto);
  if (objections.length === 0) return { outcome: 'saved', entry: (await openEntryFile(site, id)).entry };
  await site.store.remove(file, versionOf(bytes));
  return { outcome: 'refused', reasons: objections };
}

/** The path of a new entry's file, without its extension. */
export function newEntryStem(
  site: Site,
  view: SiteView,
  collection: Collection,
  { slug, day = today(site), language }: { slug: string; day?: string; language?: string },
): string {
  const { layout, languages } = view.index;
  if (layout === 'plain') return besideOtherPosts(view, slug, toNameDate(site, day).slice(0, 10));
  const folder = collection.folder + (languages.length > 1 ? (language ?? collection.languages[0]) : '');
  return path.posix.join(folder, collection.isDated ? `${toNameDate(site, day)}.${slug}` : slug);
}

function today({ index }: Site): string {
  return new Date().toLocaleDateString('sv', { timeZone: index.settings.timezone });
}

/** Where the newest post is, and named as it is, so that the tool which made the folder still finds it. */
function besideOtherPosts(view: SiteView, slug: string, day: string): string {
  const newest = inventory(view).find(
    ({ file, date, placing, language }) =>
      date !== null && !placing?.isPage && language === 'default' && !/(^|\/)_(drafts\/|index\.)/.test(file),
  );
  const { generator } = view.index;
  // Jekyll takes no post whose name lacks its date, and Hugo would put that date into the address.
  if (generator && (!newest || generator.name === 'jekyll'))
    return generator.postFolder + (generator.name === 'jekyll' ? `${day}-${slug}` : slug);
  const { dir, name } = path.posix.parse(newest?.file.replace(/\/index\.\w+$/i, '.md') ?? '');
  const separator = /^\d{4}-\d\d-\d\d([-_.])/.exec(name)?.[1];
  // A folder that is named after a date belongs to that date.
  const folder = dir.replace(/(^|\/)\d{4}\b.*/, '');
  return path.posix.join(folder, `${separator ? day + separator : ''}${slug}`);
}
