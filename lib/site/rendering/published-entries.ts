import { ENTRY_KEY } from '@/lib/content/markdown/dialects/dialect';
import { encodePath } from '@/lib/text/url-path';
import type { ValueMap } from '@/lib/text/values';
import type { EntryFacts, Visible } from '../access/gate';
import { ANONYMOUS } from '../access/viewer';
import { newestFirst } from '../catalog/sort-entries';
import type { SiteView } from '../site-view';

/** An entry as a template sees it. */
export interface Published {
  facts: EntryFacts;
  values: ValueMap;
}

/**
 * A text draws on other entries as a guest, whoever reads it, so that no way of showing it can carry gated text further.
 * Where guests are kept out of the whole site, it draws on what its reader may read.
 */
function borrower(view: SiteView): SiteView {
  return isOpenSite(view) ? view.as(ANONYMOUS) : view;
}

function isOpenSite({ catalog }: SiteView): boolean {
  return catalog.gate.sitePolicy.kind === 'public';
}

function mayBorrow(view: SiteView, visible: Visible): visible is Extract<Visible, { access: 'open' }> {
  const { status, isProtected } = visible.facts;
  return visible.access === 'open' && status === 'published' && !(isProtected && isOpenSite(view));
}

/** The body of another entry, for an embed or a template. */
export async function borrowText(view: SiteView, entryId: string): Promise<string | null> {
  const admission = await borrower(view).admit(entryId);
  return 'facts' in admission && mayBorrow(view, admission)
    ? (admission.source.body?.bytes.toString() ?? null)
    : null;
}

/** The listed entries, newest first. A gated one has only what a list shows of it. */
export async function publishedEntries(view: SiteView): Promise<Published[]> {
  const { catalog } = view;
  const gather = async (): Promise<Published[]> =>
    (await borrower(view).visible([...catalog.listed].sort(newestFirst))).map((visible) => ({
      facts: visible.facts,
      values: templateValues(view, visible.facts, mayBorrow(view, visible) ? visible.source.data : {}),
    }));
  const entries = await (isOpenSite(view) ? catalog.memo('published-entries', gather) : gather());
  for (const { facts } of entries) view.dependencies.entries.add(facts.id);
  return entries;
}

/** Front matter, under the keys that Jekyll or Eleventy adds. */
export function templateValues({ index }: SiteView, facts: EntryFacts, data: ValueMap): ValueMap {
  const { id, file, fileName, title, slug, summary, terms } = facts;
  const shown = Object.entries(data).filter(([key]) => !/^(?:_|protect$|content$)/.test(key));
  const labels = (taxonomy: string): string[] => terms[taxonomy]?.map((term) => term.title) ?? [];
  const url = facts.url && encodePath(facts.url);
  const date = facts.date === null ? null : new Date(facts.date).toISOString();
  const front = {
    ...Object.fromEntries(shown),
    title,
    tags: labels('tags'),
    categories: labels('categories'),
  };
  const path = file.slice(index.generator?.root.length);
  if (index.generator?.name === 'eleventy') {
    const page = {
      url,
      date,
      fileSlug: fileName,
      inputPath: `./${file}`,
      filePathStem: `/${path.replace(/\.\w+$/, '')}`,
    };
    return { [ENTRY_KEY]: id, ...page, page, data: front };
  }
  return {
    ...(summary === null ? {} : { description: summary }),
    ...front,
    ...{ [ENTRY_KEY]: id, url, date, slug, path, relative_path: path, collection: collectionOf(path) },
    ...{ id: url?.replace(/\.html$/, '') ?? null, name: path.slice(path.lastIndexOf('/') + 1), meta: front },
  };
}

/** Jekyll's: a folder whose name starts with an underscore. */
function collectionOf(path: string): string | null {
  return /(?:^|\/)_(?:posts|drafts)\//.test(path) ? 'posts' : (/(?:^|\/)_([^/]+)\//.exec(path)?.[1] ?? null);
}
