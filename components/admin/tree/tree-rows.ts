import type { Branch } from '@/lib/editing/structure/trees';
import type { ValueMap } from '@/lib/text/values';

/** A tree as the lines of an outline, which is how it is dragged. */
export interface TreeRow {
  key: number;
  /** From 1. */
  depth: number;
  values: ValueMap;
}

export interface TreeRules {
  maxDepth: number;
  hasRoot: boolean;
}

let lastKey = 0;

export function toRows(branches: Branch[], depth = 1): TreeRow[] {
  return branches.flatMap(({ values, children }) => [
    { key: ++lastKey, depth, values },
    ...toRows(children, depth + 1),
  ]);
}

export function toBranches(rows: TreeRow[]): Branch[] {
  const levels: Branch[][] = [[]];
  for (const { depth, values } of rows) {
    const branch = { values, children: [] };
    levels[depth - 1]?.push(branch);
    levels[depth] = branch.children;
  }
  return levels[0] ?? [];
}

/** A row with everything below it, and the rows without them. */
export function lift(rows: TreeRow[], index: number): { lifted: TreeRow[]; rest: TreeRow[] } {
  const next = rows.findIndex(({ depth }, at) => at > index && depth <= (rows[index]?.depth ?? 0));
  const end = next === -1 ? rows.length : next;
  return { lifted: rows.slice(index, end), rest: rows.toSpliced(index, end - index) };
}

/** The rows with one moved to a place among the rest, as near the wanted depth as the rules allow. Null where none does. */
export function moved(
  rows: TreeRow[],
  index: number,
  place: number,
  wantedDepth: number,
  { maxDepth, hasRoot }: TreeRules,
): TreeRow[] | null {
  const { lifted, rest } = lift(rows, index);
  const top = lifted[0]?.depth ?? 1;
  const height = Math.max(...lifted.map(({ depth }) => depth)) - top;
  if (place < 0 || place > rest.length || (hasRoot && (index === 0 || place === 0))) return null;
  const deepest = Math.min(hasRoot && place === 1 ? 1 : (rest[place - 1]?.depth ?? 0) + 1, maxDepth - height);
  // Any shallower, and it would adopt the rows that follow.
  const shallowest = rest[place]?.depth ?? 1;
  if (shallowest > deepest) return null;
  const depth = Math.min(Math.max(wantedDepth, shallowest), deepest);
  return rest.toSpliced(place, 0, ...lifted.map((row) => ({ ...row, depth: row.depth - top + depth })));
}

/** Up and down pass a sibling, right goes under the one above, and left goes after the parent. */
export function stepped(rows: TreeRow[], index: number, key: string, rules: TreeRules): TreeRow[] | null {
  const depth = rows[index]?.depth ?? 1;
  const { rest } = lift(rows, index);
  const nextAt = (level: number, from: number): number => {
    const found = rest.findIndex((row, at) => at >= from && row.depth <= level);
    return found === -1 ? rest.length : found;
  };
  const above = rest.findLastIndex((row, at) => at < index && row.depth <= depth);
  const moves: Record<string, [place: number, depth: number] | false> = {
    ArrowUp: rest[above]?.depth === depth && [above, depth],
    ArrowDown: rest[index]?.depth === depth && [nextAt(depth, index + 1), depth],
    ArrowRight: [index, depth + 1],
    ArrowLeft: depth > 1 && [nextAt(depth - 1, index), depth - 1],
  };
  const move = moves[key];
  const result = move ? moved(rows, index, ...move, rules) : null;
  return move && result?.[move[0]]?.depth === move[1] ? result : null;
}
