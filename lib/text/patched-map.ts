/** Past this the changes are folded into a copy, which lets go of the values that they hid. */
const MOST_CHANGES = 100;

/** The map with other values under keys that it has. Copying a large one for each edit would take milliseconds. */
export function patchedMap<Key, Value extends object>(
  map: ReadonlyMap<Key, Value>,
  changes: [Key, Value][],
): ReadonlyMap<Key, Value> {
  const patched =
    map instanceof PatchedMap
      ? new PatchedMap<Key, Value>(map.base, new Map([...map.changes, ...changes]))
      : new PatchedMap(map, new Map(changes));
  return patched.changes.size > MOST_CHANGES ? new Map(patched) : patched;
}

class PatchedMap<Key, Value extends object> implements ReadonlyMap<Key, Value> {
  constructor(
    readonly base: ReadonlyMap<Key, Value>,
    readonly changes: ReadonlyMap<Key, Value>,
  ) {}

  get size(): number {
    return this.base.size;
  }

  has(key: Key): boolean {
    return this.base.has(key);
  }

  get(key: Key): Value | undefined {
    return this.changes.get(key) ?? this.base.get(key);
  }

  keys(): MapIterator<Key> {
    return this.base.keys();
  }

  *values(): MapIterator<Value> {
    for (const [, value] of this) yield value;
  }

  *entries(): MapIterator<[Key, Value]> {
    for (const [key, value] of this.base) yield [key, this.changes.get(key) ?? value];
  }

  forEach(visit: (value: Value, key: Key, map: this) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }

  [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }
}
