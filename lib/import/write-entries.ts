import path from 'node:path';
import { stringify } from 'yaml';
import { SYSTEM } from '@/lib/site/access/viewer';
import { MAX_NAME_LENGTH, normaliseEmail } from '@/lib/accounts/validation';
import { MAX_COMMENT_LENGTH, normaliseBody, threadKey } from '@/lib/comments/comment-rules';
import { UserError } from '@/lib/config/user-error';
import type { Collection } from '@/lib/content/collections';
import { versionOf } from '@/lib/content/store/content-store';
import { noteCommentChanges } from '@/lib/db/comment-changes';
import { raiseCounter } from '@/lib/db/counters';
import type { Database } from '@/lib/db/database';
import { toNameDate, toSlug } from '@/lib/editing/entry-names';
import { recordChange } from '@/lib/editing/record-change';
import { listTrash } from '@/lib/editing/trash';
import { folderOfEntry } from '@/lib/media/entry-media';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { parseDate } from '@/lib/text/parse-date';
import { slugify } from '@/lib/text/slug';
import { asList } from '@/lib/text/values';
import { withOwnImages } from './import-images';
import {
  importedId,
  type ImportedComment,
  type ImportedEntry,
  type ImportOptions,
  type Tally,
} from './imported';

/** Writes each as a file, with its images and its comments. */
export async function writeEntries(
  site: Site,
  entries: ImportedEntry[],
  options: ImportOptions,
  tally: Tally,
): Promise<void> {
  const collections = {
    post: postCollection(site, options.collection),
    page: await pageCollection(site, entries, options),
  };
  const known = new Map(inventory(await site.view(SYSTEM)).map((facts) => [facts.id, facts]));
  const trashed = new Set((await listTrash(site)).map(({ id }) => id));
  const slugs = new Set([...known.values()].map(({ collection, slug }) => `${collection}/${slug}`));
  const [seen, written] = [new Set<string>(), new Map<string, string>()];

  for (const [rank, entry] of entries.entries()) {
    options.onProgress(rank + 1, entries.length);
    const id = importedId(entry.key);
    const time =
      entry.date === null
        ? ({ ok: true, time: Date.now() } as const)
        : parseDate(entry.date, site.index.conventions);
    if (!time.ok) tally.warn(`"${entry.title}" was left out: ${time.reason}`);
    else if (seen.has(id) || trashed.has(id) || (known.has(id) && !options.overwrite))
      tally.add('entries were there already');
    else {
      const collection = collections[entry.kind];
      const stem = toSlug(site, slugify(entry.slug ?? entry.title) || entry.kind);
      let slug = known.get(id)?.slug ?? stem;
      for (let number = 2; !known.has(id) && slugs.has(`${collection.handle}/${slug}`); number++)
        slug = `${stem.slice(0, 50)}-${number}`;
      slugs.add(`${collection.handle}/${slug}`);
      const file =
        known.get(id)?.file ?? fileFor(site, collection, slug, entry.kind === 'post' ? time.time : null);
      const local = await withOwnImages(site, entry, folderOfEntry({ file }), options, tally);
      if (
        options.dryRun ||
        (await writeEntry(site, local, { id, file, slug, time: time.time }, known.has(id)))
      ) {
        tally.add(known.has(id) ? 'entries replaced' : `${entry.kind}s added`);
        written.set(file, entry.title);
      } else tally.warn(`"${entry.title}" was left out, because ${file} is in the way.`);
    }
    seen.add(id);
  }

  const view = await site.view(SYSTEM);
  for (const { file, severity, message } of view.index.problems)
    if (severity === 'error' && written.has(file)) tally.warn(`${file}: ${message}`);
  for (const { key, comments } of entries) {
    if (options.dryRun) tally.add('comments, of which those that are new are added', comments.length);
    else if (comments.length > 0 && 'facts' in (await view.admit(importedId(key))))
      tally.add('comments added', await writeComments(site.database, key, comments));
  }
}

function postCollection({ index }: Site, handle: string | undefined): Collection {
  const collection = handle
    ? index.collections.get(handle)
    : [...index.collections.values()].find(({ isDated }) => isDated);
  if (!collection)
    throw new UserError(
      `Name the collection for the posts with --collection. The site has: ${[...index.collections.keys()].join(', ')}.`,
    );
  return collection;
}

async function pageCollection(
  site: Site,
  entries: ImportedEntry[],
  { dryRun, collection }: ImportOptions,
): Promise<Collection> {
  const posts = postCollection(site, collection);
  if (site.index.layout === 'plain' || !entries.some(({ kind }) => kind === 'page')) return posts;
  if (!site.index.collections.has('pages') && !dryRun)
    await site.store.write(
      'content/collections/pages.yaml',
      Buffer.from("title: Pages\nroute: '/{slug}'\n"),
      null,
    );
  return (await site.view(SYSTEM)).index.collections.get('pages') ?? posts;
}

function fileFor(
  site: Site,
  { folder, isDated, languages }: Collection,
  slug: string,
  time: number | null,
): string {
  const { layout, languages: all } = site.index;
  const date = time === null || !isDated ? null : toNameDate(site, new Date(time).toISOString());
  if (layout === 'plain') return date ? `posts/${date.slice(0, 10)}-${slug}.md` : `pages/${slug}.md`;
  return path.posix.join(
    folder,
    all.length > 1 ? (languages[0] ?? '') : '',
    `${date ? `${date}.` : ''}${slug}.md`,
  );
}

async function writeEntry(
  site: Site,
  entry: ImportedEntry,
  { id, file, slug, time }: { id: string; file: string; slug: string; time: number },
  isReplacing: boolean,
): Promise<boolean> {
  const isPlain = site.index.layout === 'plain';
  const values = {
    ...{ id, title: entry.title, published: entry.isPublished },
    ...(isPlain &&
      (entry.kind === 'page'
        ? { path: `/${slug}` }
        : { date: new Date(time).toISOString().replace('.000', '') })),
    ...entry.values,
    ...{ hero_image: entry.heroUrl, gallery: entry.galleryUrls, aliases: entry.oldPaths },
  };
  const kept = Object.entries(values).filter(([, value]) => asList(value).length > 0);
  const bytes = Buffer.from(
    `---\n${stringify(Object.fromEntries(kept), { lineWidth: 0 })}---\n${entry.body}`,
  );
  // Before the file, so that a running server never takes it for news.
  if (entry.isPublished && time <= Date.now()) {
    await site.database.$transaction(async (transaction) => {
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
  if (!isReplacing) return site.store.write(file, bytes, null);
  const result = await recordChange(site, { message: 'Imported again' }, async () => {
    const present = await site.store.read(file);
    return {
      outcome: (await site.store.write(file, bytes, present && versionOf(present))) ? 'saved' : 'conflict',
    };
  });
  return result.outcome === 'saved';
}

function writeComments(database: Database, entryKey: string, comments: ImportedComment[]): Promise<number> {
  const entryId = importedId(entryKey);
  const byKey = new Map(comments.map((comment) => [comment.key, comment]));
  /** From the comment that opened its thread down to this one. */
  const lineOf = (comment: ImportedComment): ImportedComment[] => {
    const line = [comment];
    for (
      let above = byKey.get(comment.parentKey ?? '');
      above && !line.includes(above);
      above = byKey.get(above.parentKey ?? '')
    )
      line.unshift(above);
    return line;
  };
  return database.$transaction(async (transaction) => {
    const present = new Set(
      (await transaction.comment.findMany({ where: { entryId }, select: { id: true } })).map(({ id }) => id),
    );
    const before = present.size;
    for (const line of comments.map(lineOf).sort((a, b) => a.length - b.length)) {
      const [opener, parent, comment] = [line[0], line.at(-2), line.at(-1)].map(
        (found) => found && { ...found, id: importedId(entryKey, found.key) },
      );
      if (!opener || !comment || present.has(comment.id)) continue;
      const { id, status, createdAt } = comment;
      await transaction.comment.create({
        data: {
          ...{
            id,
            entryId,
            status,
            createdAt,
            fingerprint: id,
            approvedAt: status === 'approved' ? createdAt : null,
          },
          parentId: parent && present.has(parent.id) ? parent.id : null,
          thread: threadKey(opener),
          ...{
            guestName: comment.name.slice(0, MAX_NAME_LENGTH),
            guestEmail: normaliseEmail(comment.email),
            body: normaliseBody(comment.body).slice(0, 4 * MAX_COMMENT_LENGTH),
          },
        },
      });
      present.add(id);
    }
    if (present.size > before) await noteCommentChanges(transaction, [entryId]);
    return present.size - before;
  });
}
