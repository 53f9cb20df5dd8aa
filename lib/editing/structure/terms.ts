import { SYSTEM } from '@/lib/site/access/viewer';
import { UserError } from '@/lib/config/user-error';
import type { ContentIndex } from '@/lib/content/content-index';
import { termKeys } from '@/lib/content/entries/entry-keys';
import { TERM_SEPARATOR } from '@/lib/content/entries/read-labels';
import { inventory } from '@/lib/site/inventory';
import { entryBlueprint } from '@/lib/site/present/entry-blueprint';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { termSlug, titleFromSlug } from '@/lib/text/slug';
import { asList, asText, asTextList, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { changesTo, openDataFile, saveDataFile } from '../data-file';
import { editedBytes, openEntryFile } from '../entry-file';
import { recordChange, type Actor } from '../record-change';

export interface TermListing {
  slug: string;
  title: string;
  /** Drafts included. */
  count: number;
  file: string | null;
}

/** By title. */
export function listTerms(view: SiteView, taxonomy: string): TermListing[] {
  const known = view.index.taxonomies.get(taxonomy);
  if (!known) throw new UserError(`There is no taxonomy "${taxonomy}".`);
  const terms = new Map(
    [...known.termFiles].map(([slug, { file, data }]): [string, TermListing] => [
      slug,
      { slug, file, count: 0, title: asText(data.title) ?? titleFromSlug(slug) },
    ]),
  );
  for (const { slug, title } of inventory(view)
    .flatMap((facts) => facts.terms[taxonomy] ?? [])
    .reverse()) {
    const term = terms.get(slug) ?? { slug, title, count: 0, file: null };
    terms.set(slug, { ...term, count: term.count + 1 });
  }
  return [...terms.values()].sort((a, b) => a.title.localeCompare(b.title, view.index.languages[0].locale));
}

export function findTerm(view: SiteView, taxonomy: string, slug: string): TermListing {
  const term = listTerms(view, taxonomy).find((candidate) => candidate.slug === slug);
  if (!term) throw new UserError(`"${taxonomy}" has no term "${slug}".`);
  return term;
}

export function termFileOf(taxonomy: string, { slug, file }: Pick<TermListing, 'slug' | 'file'>): string {
  return file ?? `content/taxonomies/${taxonomy}/${slug}.yaml`;
}

export async function createTerm(site: Site, taxonomy: string, title: string, actor: Actor): Promise<string> {
  const slug = slugOf(site.index, title);
  await recordChange(site, { actor, commitAs: `Add the term ${title}` }, async () => {
    if (listTerms(await site.view(SYSTEM), taxonomy).some((term) => term.slug === slug))
      throw new UserError(`"${title}" is there already.`);
    return saveDataFile(site, await openDataFile(site, termFileOf(taxonomy, { slug, file: null })), null, {
      title,
    });
  });
  return slug;
}

/**
 * Rewrites every entry that has the term. A `title` that another term has merges the two, and null takes the term
 * off them all. Returns the slug that they now have.
 */
export async function replaceTerm(
  site: Site,
  taxonomy: string,
  slug: string,
  title: string | null,
  actor: Actor,
): Promise<string | null> {
  const message = title === null ? `Remove the term ${slug}` : `Change the term ${slug} to ${title}`;
  const result = await recordChange(site, { actor, message, commitAs: message }, async () => {
    const view = await site.view(SYSTEM);
    const term = findTerm(view, taxonomy, slug);
    const terms = listTerms(view, taxonomy);
    const into =
      title === null
        ? null
        : (terms.find((other) => other !== term && other.slug !== slug && other.title === title)?.slug ??
          slugOf(view.index, title));
    const existing = terms.find((other) => other.slug === into && into !== slug);
    // Statamic's entries hold slugs, and the title is in the term's file.
    const written =
      into && (view.index.layout === 'structured' || existing?.file ? into : (existing?.title ?? title));

    // Every edit is worked out before any is written, so that a file which cannot take one stops them all.
    const edits = await editsFor(site, view, taxonomy, slug, written);
    for (const { file, bytes, version } of edits)
      if (!(await site.store.write(file, bytes, version)))
        throw new UserError(`${file} changed meanwhile. Do this again to finish.`);

    const old = await openDataFile(site, termFileOf(taxonomy, term));
    if (into && !existing && (term.file || written !== title)) {
      const file = into === slug ? old.file : termFileOf(taxonomy, { slug: into, file: null });
      if (term.file && file !== old.file) await site.store.move(old.file, file);
      const moved = await openDataFile(site, file);
      await saveDataFile(site, moved, moved.version, { title });
    } else if (old.version) {
      await site.store.remove(old.file, old.version);
    }
    return { outcome: 'saved', into };
  });
  return result.into;
}

async function editsFor(
  site: Site,
  view: SiteView,
  taxonomy: string,
  slug: string,
  written: string | null,
): Promise<{ file: string; bytes: Buffer; version: string }[]> {
  const { index } = view;
  const keyOf = (item: Value): string =>
    slugOf(
      index,
      (asText(isMap(item) ? (item.name ?? item.title) : item) ?? '').replace(`${taxonomy}::`, ''),
    );

  function replaced(value: Value): Value {
    const items =
      typeof value === 'string' ? value.split(TERM_SEPARATOR).map((item) => item.trim()) : asList(value);
    const at = items.findIndex((item) => keyOf(item) === slug);
    if (at === -1) return value;
    const hasOther =
      written === null || items.some((item) => keyOf(item) !== slug && keyOf(item) === keyOf(written));
    const prefix = String(items[at]).startsWith(`${taxonomy}::`) ? `${taxonomy}::` : '';
    const kept = items.flatMap((item, rank) =>
      keyOf(item) !== slug ? [item] : rank === at && !hasOther ? [prefix + written] : [],
    );
    return Array.isArray(value) ? kept : kept.join(', ');
  }

  const edits = [];
  for (const facts of inventory(view)) {
    const admission = await view.admit(facts.id);
    const data = admission.access === 'open' ? admission.source.data : {};
    const fields = entryBlueprint(index, facts.collection, data).fields.filter(
      ({ type, config }) =>
        type === 'terms' && asTextList(config.taxonomies ?? config.taxonomy).includes(taxonomy),
    );
    const keys = [
      ...(taxonomy in facts.terms ? termKeys(taxonomy) : []),
      ...fields.map(({ handle }) => handle.toLowerCase()),
    ];
    const rewrite = (table: ValueMap, isTop: boolean): ValueMap =>
      Object.fromEntries(
        Object.entries(table).map(([key, value]) => {
          if (keys.includes(key.toLowerCase())) return [key, replaced(value)];
          return [
            key,
            isTop && isMap(value) && ['taxonomies', 'extra', 'params'].includes(key)
              ? rewrite(value, false)
              : value,
          ];
        }),
      );
    if (Object.keys(changesTo(data, rewrite(data, true))).length === 0) continue;
    const { entry, bytes } = await openEntryFile(site, facts.id);
    const edited = editedBytes(site, entry.file, bytes, {
      values: changesTo(entry.values, rewrite(entry.values, true)),
    });
    if (edited !== bytes) edits.push({ file: entry.file, bytes: edited, version: entry.version });
  }
  return edits;
}

function slugOf({ layout }: ContentIndex, title: string): string {
  return termSlug(title, { romanise: layout === 'structured' });
}
