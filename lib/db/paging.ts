import type { Database } from './database';

export const PAGE_SIZE = 30;

export interface Paged<Item> {
  items: Item[];
  total: number;
  page: number;
  pageCount: number;
}

/** A page past the end gives the last, so that a list never looks empty after its last rows are deleted. */
export async function pageOf<Item>(
  wanted: number,
  count: number | Promise<number>,
  load: (range: { skip: number; take: number }) => Item[] | Promise<Item[]>,
  size = PAGE_SIZE,
): Promise<Paged<Item>> {
  const total = await count;
  const pageCount = Math.max(Math.ceil(total / size), 1);
  const page = Math.min(wanted, pageCount);
  return { items: await load({ skip: (page - 1) * size, take: size }), total, page, pageCount };
}

export function pageOfList<Item>(page: number, items: readonly Item[], size?: number): Promise<Paged<Item>> {
  return pageOf(page, items.length, ({ skip, take }) => items.slice(skip, skip + take), size);
}

/** Every row of a table, a few at a time, so that memory stays flat. */
export async function* inBatches<Row extends { id: string }>(
  load: (range: { where: { id: { gt: string } }; orderBy: { id: 'asc' }; take: number }) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let after = ''; ;) {
    const rows = await load({ where: { id: { gt: after } }, orderBy: { id: 'asc' }, take: 500 });
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    after = last.id;
  }
}

/** A filter that ignores case on both databases. SQLite does by itself, for ASCII, and refuses the option. */
export function containing(database: Database, text: string): { contains: string } {
  return database.provider === 'postgresql'
    ? { contains: text.replace(/[\\%_]/g, '\\$&'), ...{ mode: 'insensitive' } }
    : { contains: text };
}
