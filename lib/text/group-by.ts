/** `Map.groupBy` for Node 20, which lacks it. An item may belong to any number of groups. */
export function groupBy<Item>(
  items: Iterable<Item>,
  keysOf: (item: Item) => string | string[],
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const keys = keysOf(item);
    for (const key of typeof keys === 'string' ? [keys] : keys) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

/** A copy with one item exchanged, or the list itself where it lacks that item. */
export function replaced<Item>(list: Item[], was: Item, is: Item): Item[] {
  const at = list.indexOf(was);
  return at === -1 ? list : list.with(at, is);
}

/** Orders text the same way on every machine, whatever its language. */
export function compareCodePoints(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
