import fc from 'fast-check';
import { expect, test } from 'vitest';
import { moved, toBranches, toRows } from '@/components/admin/tree/tree-rows';

test('no run of moves loses a page, passes the deepest level or moves the home page', () => {
  const move = fc.tuple(fc.nat(7), fc.nat(7), fc.integer({ min: 0, max: 5 }));
  fc.assert(
    fc.property(fc.array(move, { maxLength: 30 }), (moves) => {
      let rows = toRows([...'abcdefgh'].map((entry) => ({ values: { entry }, children: [] })));
      for (const [index, place, depth] of moves)
        rows = moved(rows, index, place, depth, { maxDepth: 3, hasRoot: true }) ?? rows;
      const branches = toBranches(rows);
      expect(
        toRows(branches)
          .map(({ values }) => values.entry)
          .sort()
          .join(''),
      ).toBe('abcdefgh');
      expect(Math.max(...rows.map(({ depth }) => depth))).toBeLessThanOrEqual(3);
      expect(branches[0]).toEqual({ values: { entry: 'a' }, children: [] });
    }),
  );
});
