import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patchedMap } from '@/lib/text/patched-map';

test('a patched map reads as a changed copy would, and leaves the one before it alone', () => {
  const copy = new Map(Array.from({ length: 300 }, (_, key) => [key, { round: -1 }]));
  const read = (map, key) => [
    [...map],
    [...map.keys()],
    [...map.values()],
    map.size,
    map.get(key),
    map.has(key),
    map.has(-1),
  ];
  let map = new Map(copy);
  let folds = 0;
  for (const [round, key] of fc.sample(fc.nat(299), { seed: 2, numRuns: 400, unbiased: true }).entries()) {
    const next = patchedMap(map, [[key, { round }]]);
    expect(map.get(key)).toEqual(copy.get(key));
    expect(read(next, key)).toEqual(read(copy.set(key, { round }), key));
    folds += Number(next instanceof Map);
    map = next;
  }
  expect(folds).toBeGreaterThan(1);
});
