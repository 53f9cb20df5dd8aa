import { parseTOML, type AST } from 'toml-eslint-parser';
import { SourceError } from '@/lib/text/problem';
import { isMap, type Value } from '@/lib/text/values';
import { endOfLine, removeLines, type Change, type Path, type Splice } from './changes';
import { insertBracketed, removeBracketed } from './splice-bracketed';

interface Assignment {
  path: Path;
  pair: AST.TOMLKeyValue;
}

/** Where and how to change TOML source. Null where the value is spread over tables, and must be removed and set afresh. */
export function spliceToml(source: string, change: Change): Splice | null {
  const { body } = parseTOML(source, { tomlVersion: '1.1' }).body[0];
  const top = body.filter((node) => node.type === 'TOMLKeyValue');
  const tables = body.filter((node) => node.type === 'TOMLTable');
  const assignments = [
    ...assign(top, []),
    ...tables.flatMap((table) => assign(table.body, table.resolvedKey)),
  ];
  const { path } = change;

  const holder = assignments.find((assignment) => startsWith(path, assignment.path));
  if (holder && (change.kind !== 'remove' || holder.path.length < path.length))
    return inValue(source, holder.pair.value, path.slice(holder.path.length), change);
  // One piece at a time: the caller asks again until nothing of a removed value is left.
  const piece =
    tables.findLast((table) => startsWith(table.resolvedKey, path)) ??
    assignments.findLast((assignment) => startsWith(assignment.path, path))?.pair;
  if (change.kind === 'remove') return piece ? removeLines(source, ...piece.range) : null;
  if (piece || change.kind === 'insert') return null;

  const table = tables
    .filter(({ resolvedKey }) => startsWith(path, resolvedKey))
    .sort((a, b) => b.resolvedKey.length - a.resolvedKey.length)[0];
  const keys = path.slice(table?.resolvedKey.length ?? 0);
  if (keys.some((key) => typeof key === 'number')) return null;
  // A key of the top level must come before the first table, or it would belong to that table.
  const previous = table ?? top.at(-1);
  const end = previous ? endOfLine(source, previous.range[1]) : 0;
  return { start: end, end, text: `\n${keys.map(writeKey).join('.')} = ${write(change.value)}` };
}

function assign(pairs: AST.TOMLKeyValue[], prefix: Path): Assignment[] {
  return pairs.map((pair) => ({
    pair,
    path: [...prefix, ...pair.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value))],
  }));
}

/** At the top level, case does not matter. */
function startsWith(path: Path, prefix: Path, ignoresCase = true): boolean {
  const spell = (step: Path[number] | undefined, depth: number): unknown =>
    depth === 0 && ignoresCase ? String(step).toLowerCase() : step;
  return (
    prefix.length <= path.length &&
    prefix.every((step, depth) => spell(step, depth) === spell(path[depth], depth))
  );
}

function inValue(source: string, node: AST.TOMLContentNode, rest: Path, change: Change): Splice | null {
  if (rest.length === 0)
    return change.kind === 'set'
      ? { start: node.range[0], end: node.range[1], text: write(change.value, node) }
      : null;
  if (node.type === 'TOMLValue') return null;
  const items = node.type === 'TOMLArray' ? node.elements : node.body;
  const inner =
    node.type === 'TOMLArray'
      ? node.elements.map((value, at) => ({ path: [at], value }))
      : assign(node.body, []).map(({ path, pair }) => ({ path, value: pair.value }));
  const index = inner.findIndex(({ path }) => startsWith(rest, path, false));
  const found = inner[index];
  if (found && (change.kind === 'set' || found.path.length < rest.length))
    return inValue(source, found.value, rest.slice(found.path.length), change);

  const ranges = items.map(({ range }) => range);
  if (change.kind === 'remove') return found ? removeBracketed(source, ranges, index) : null;
  const text =
    node.type === 'TOMLArray'
      ? write(change.value, node.elements[0])
      : `${rest.map(writeKey).join('.')} = ${write(change.value)}`;
  return insertBracketed(source, node.range[0], ranges, found ? index : ranges.length, text);
}

function writeKey(key: string | number): string {
  return /^[\w-]+$/.test(String(key)) ? String(key) : write(String(key));
}

/** On one line, as a date or in single quotes where `like` is. */
function write(value: Value, like?: AST.TOMLContentNode): string {
  if (value === null) throw new SourceError('TOML has no null. Remove the key instead.');
  if (Array.isArray(value)) return `[${value.map((item) => write(item)).join(', ')}]`;
  if (isMap(value))
    return `{ ${Object.entries(value)
      .map(([key, item]) => `${writeKey(key)} = ${write(item)}`)
      .join(', ')} }`;
  if (typeof value !== 'string') return String(value);
  if (like?.type === 'TOMLValue' && like.kind.includes('date') && /^\d{4}-\d\d-\d\d$/.test(value))
    return value;
  const isLiteral =
    like?.type === 'TOMLValue' &&
    like.kind === 'string' &&
    like.style === 'literal' &&
    !/['\p{Cc}]/u.test(value);
  return isLiteral ? `'${value}'` : JSON.stringify(value).replaceAll('\x7f', '\\u007f');
}
