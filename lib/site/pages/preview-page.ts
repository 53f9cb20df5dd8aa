import { withContents } from '@/lib/content/entries/entry-edits';
import type { ParsedFile } from '@/lib/content/formats/format-drivers';
import type { SiteView } from '../site-view';
import { entryPage } from './entry-page';
import type { PageOutcome } from './page';

/** What stands in for an entry's file in a preview. */
export interface Unsaved {
  contents: ParsedFile;
  date: number | null;
}

/** The page of the entry that this viewer may preview. Throws a SourceError where `unsaved` could not be served. */
export async function previewPage(view: SiteView, unsaved: Unsaved | null): Promise<PageOutcome> {
  const { catalog, index, viewer } = view;
  const joined = catalog.joined.get(viewer.preview?.entryId ?? '');
  if (!joined) return { kind: 'missing' };
  const outcome = await entryPage(
    view,
    unsaved
      ? {
          ...joined,
          entry: withContents(index, joined.entry, unsaved.contents),
          date: unsaved.date ?? joined.date,
        }
      : joined,
  );
  if (outcome.kind !== 'page' || outcome.page.kind !== 'entry') return outcome;
  // A preview link opens one entry, and must not list the rest of a site that is closed.
  const alone = {
    breadcrumbs: [],
    children: [],
    older: null,
    newer: null,
    related: [],
    latest: null,
    alternates: [],
  };
  const isClosed = !(await view.isLetIn());
  return { kind: 'page', status: 200, page: { ...outcome.page, ...(isClosed && alone), isIndexed: false } };
}

/** The id of the entry that has this address but is not live. */
export function unpublishedAt({ catalog, index }: SiteView, path: string): string | null {
  const entry = index.byUrl.get(path);
  return entry && !catalog.live(entry) ? entry.id : null;
}
