import { OPERATORS_BY_KIND, readOperator } from '@/lib/content/blueprints/filter';
import type { Paginated } from '@/lib/site/query/entry-query';
import type { SiteView } from '@/lib/site/site-view';
import { own } from '@/lib/text/values';
import { ApiRefusal, ContentApi, type ListRequest } from './content-api';

/** Answers a path below `/api/v1`. Throws an ApiRefusal. */
export async function answerRest(
  view: SiteView,
  [kind, handle, part, id, ...more]: string[],
  query: URLSearchParams,
): Promise<object> {
  const api = new ContentApi(view);
  const request = readRequest(query);
  const paged = ({ items, ...meta }: Paginated<object>): object => ({ data: items, meta });
  if (more.length === 0 && handle !== undefined) {
    if (kind === 'collections' && part === 'entries')
      return id === undefined
        ? paged(await api.entries(handle, request))
        : { data: api.known(await api.entry(id, handle), 'entry', id) };
    if (kind === 'taxonomies' && part === 'terms') {
      const found = await api.terms(
        handle,
        id === undefined
          ? request
          : { language: request.language, filter: [{ field: 'slug', operator: 'is', value: id }] },
      );
      return id === undefined ? paged(found) : { data: api.known(found.items[0], 'term', id) };
    }
    if (kind === 'dictionaries' && part === undefined)
      return paged(await api.dictionary(handle, { ...request, search: query.get('search') }));
  }
  if (kind === 'collections' && handle === undefined) return { data: api.collections() };
  if (kind === 'navigations' && part === undefined) {
    const all = await api.navigations(request.language);
    return {
      data:
        handle === undefined
          ? all
          : api.known(
              all.find((menu) => menu.handle === handle),
              'navigation',
              handle,
            ),
    };
  }
  if (kind === 'globals' && part === undefined) {
    const all = await api.globals(request.language);
    return { data: handle === undefined ? all : api.known(own(all, handle), 'global set', handle) };
  }
  throw new ApiRefusal(404, 'There is nothing at this address. Try /api/v1/collections.');
}

/** `filter[title:contains]=x`, and `sort=date:desc` or `sort=-date`. */
function readRequest(query: URLSearchParams): ListRequest {
  const operators = Object.values(OPERATORS_BY_KIND).flat();
  const filter = [...query].flatMap(([name, value]) => {
    const parts = /^filter\[(.+)\]$/.exec(name)?.[1]?.split(':');
    const operator =
      parts &&
      parts.length > 1 &&
      (parts[0] !== 'taxonomy' || operators.includes(readOperator(parts.at(-1) ?? '')))
        ? parts.pop()
        : undefined;
    return parts ? { field: parts.join(':'), operator: operator ?? 'is', value } : [];
  });
  const number = (name: string): number | null => (query.has(name) ? Number(query.get(name)) : null);
  return {
    filter,
    sort: query.get('sort')?.replace(/^-(.+)/, '$1:desc') || null,
    page: number('page'),
    limit: number('limit'),
    language: query.get('language'),
  };
}
