import path from 'node:path';
import { listTerms } from '../structure/terms';
import { inventory } from '@/lib/site/inventory';
import { slugify } from '@/lib/text/slug';
import { encodePath } from '@/lib/text/url-path';
import { editableBy } from '../publishing/ownership';
import type { AdminContext } from './admin-context';

const MOST_CHOICES = 20;

export interface Choice {
  value: string;
  label: string;
  hint?: string;
  /** For an entry: what a link to it holds, in the text of the entry that asked. */
  href?: string;
}

export interface ChoiceQuery {
  source: 'entries' | 'terms' | 'users';
  /** Collections or taxonomies. With none, all. */
  within: string[];
  search: string;
  /** Values that are chosen already, whose labels are wanted whatever the search. */
  chosen: string[];
  /** The entry that is being edited. */
  from?: string;
}

/** What a picker offers. */
export async function findChoices(
  admin: AdminContext,
  query: ChoiceQuery,
): Promise<{ matches: Choice[]; chosen: Choice[] }> {
  const all = await everyChoice(admin, query);
  const words = query.search
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => slugify(word));
  const matches: Choice[] = [];
  for (const choice of all) {
    const text = words.length > 0 ? slugify(choice.label) : '';
    if (words.every((word) => text.includes(word)) && matches.push(choice) === MOST_CHOICES) break;
  }
  return { matches, chosen: all.filter(({ value }) => query.chosen.includes(value)) };
}

async function everyChoice(
  { site, view, staff }: AdminContext,
  { source, within, from }: ChoiceQuery,
): Promise<Choice[]> {
  const { index } = view;
  if (source === 'users') return [...index.userNames].map(([value, label]) => ({ value, label }));
  if (source === 'terms') {
    const taxonomies = [...index.taxonomies.keys()].filter(
      (handle) => within.length === 0 || within.includes(handle),
    );
    return taxonomies.flatMap((taxonomy) =>
      listTerms(view, taxonomy)
        .sort((a, b) => b.count - a.count)
        .map(({ slug, title, file }) => ({
          label: title,
          value: (within.length === 1 ? '' : `${taxonomy}::`) + (file ? slug : title),
        })),
    );
  }
  const isOwn = await editableBy(site.database, staff);
  const here = path.posix.dirname(inventory(view).find(({ id }) => id === from)?.file ?? '');
  return inventory(view)
    .filter(
      (facts) =>
        (within.length === 0 || within.includes(facts.collection)) &&
        ((facts.status === 'published' && !facts.isProtected) || isOwn(facts)),
    )
    .map(({ id, title, url, file, status }) => ({
      value: id,
      label: title,
      hint: status === 'published' ? (url ?? undefined) : status,
      // Each kind of site gets the link that its own tools follow.
      href:
        index.layout === 'structured'
          ? `statamic://entry::${id}`
          : encodePath(path.posix.relative(here, file)),
    }));
}
