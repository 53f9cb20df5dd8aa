import type { FieldValue } from '@/lib/content/blueprints/field-value';
import { readFilter, withPreset } from '@/lib/content/blueprints/filter';
import { encodePath } from '@/lib/text/url-path';
import { asText, type ValueMap } from '@/lib/text/values';
import { initialValues } from '../hooks/init-hook';
import { compileFilter } from '../query/compile-filter';
import { filterFaults } from '../query/filter-fields';
import type { SiteView } from '../site-view';
import type { Owner } from './resolver';

/** The most that a listing shows on one page. */
const MOST_CARDS = 100;

/** The entries that a filter finds, without the one that it is on. A filter with a fault lists nothing. */
export async function presentListing(
  view: SiteView,
  stored: ValueMap,
  { current, entryId, language, url, page = 1 }: Owner,
): Promise<FieldValue | null> {
  const values = withPreset(stored, view.settings.filters);
  if (!values) return null;
  const filter = readFilter(
    await initialValues(view, 'listing', asText(values.collection) ?? '', values),
    view.settings.filters,
  );
  if (!filter || filterFaults(view.index, filter).length > 0) return null;
  const query = compileFilter(view, filter, { current, url, isListing: true }).where(
    'id',
    '!=',
    entryId ?? '',
  );
  const isTranslated = view.index.collections.get(filter.collection)?.languages.includes(language);
  const perPage = Math.min(filter.perPage ?? MOST_CARDS, MOST_CARDS);
  const shown = filter.perPage ? page : 1;
  const { items, total, pageCount } = await (isTranslated ? query.inLanguage(language) : query).cards(
    shown,
    perPage,
  );
  return {
    kind: 'listing',
    cards: items,
    total,
    page: shown,
    pageCount: filter.perPage ? pageCount : 1,
    url: url && encodePath(url),
  };
}
