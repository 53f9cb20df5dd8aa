import * as YAML from 'yaml';
import type { Value } from '@/lib/text/values';
import { endOfLine, removeLines, startOfLine, type Change, type Splice } from './changes';
import { insertBracketed, removeBracketed, type Range } from './splice-bracketed';

type Collection = YAML.YAMLMap.Parsed | YAML.YAMLSeq.Parsed;
type Item = YAML.Pair<YAML.ParsedNode, YAML.ParsedNode | null> | YAML.ParsedNode;

/** Also quotes what an older parser, such as Jekyll's, would take for a boolean or a number. */
const STYLE = {
  lineWidth: 0,
  compat: 'yaml-1.1',
  aliasDuplicateObjects: false,
  doubleQuotedMinMultiLineLength: Infinity,
} as const;
const DATE = /^\d{4}-\d\d-\d\d([ T]\d\d:\d\d[\w:.+-]*)?$/;

/** Where and how to change YAML or JSON source. Null where the path leads through something, such as an alias, that has no one place. */
export function spliceYaml(source: string, change: Change, isJson: boolean): Splice | null {
  const root = YAML.parseDocument(source, { schema: 'failsafe', uniqueKeys: false }).contents;
  const { path } = change;
  const step = path.at(-1) ?? '';
  if (!YAML.isCollection(root))
    return change.kind === 'remove' ? null : firstKey(source, block({ [step]: change.value }, 0));

  let parent: Collection = root;
  for (const [depth, name] of path.slice(0, -1).entries()) {
    const inner = valueOf(itemsOf(parent)[indexOf(parent, name, depth === 0)]);
    if (!YAML.isCollection(inner)) return null;
    parent = inner;
  }
  const index = indexOf(parent, step, path.length === 1);
  return parent.flow
    ? inBrackets(source, parent, index, change, isJson)
    : inBlock(source, parent, index, change);
}

function itemsOf(parent: Collection): Item[] {
  return parent.items;
}

function valueOf(item: Item | undefined): YAML.ParsedNode | null | undefined {
  return YAML.isPair(item) ? item.value : item;
}

/** The last of a repeated key, which is the one that counts. At the top level, case does not matter. */
function indexOf(parent: Collection, step: string | number, isTop: boolean): number {
  if (!YAML.isMap(parent)) return Number(step);
  const spell = (key: unknown): string => (isTop ? String(key).toLowerCase() : String(key));
  return parent.items.findLastIndex(({ key }) => spell(key) === spell(step));
}

/** From an item's key, if it has one, to the end of its last value. The parser's own range takes in what follows too. */
function rangeOf(source: string, item: Item): Range {
  const value = valueOf(item);
  const start = YAML.isPair(item) ? item.key.range[0] : item.range[0];
  const last = YAML.isCollection(value) && !value.flow ? itemsOf(value).at(-1) : undefined;
  if (last) return [start, rangeOf(source, last)[1]];
  if (!value || value.range[0] === value.range[1])
    return [start, YAML.isPair(item) ? source.indexOf(':', item.key.range[1]) + 1 : start];
  return [start, value.range[1] - Number(source[value.range[1] - 1] === '\n')];
}

function inBrackets(
  source: string,
  parent: Collection,
  index: number,
  change: Change,
  isJson: boolean,
): Splice | null {
  const ranges = itemsOf(parent).map((item) => rangeOf(source, item));
  if (change.kind === 'remove') return index === -1 ? null : removeBracketed(source, ranges, index);
  const old = valueOf(itemsOf(parent)[index]);
  const write = (value: Value, like?: unknown): string =>
    isJson ? JSON.stringify(value) : inline(value, like, true);
  if (change.kind === 'set' && index !== -1)
    return old ? { start: old.range[0], end: old.range[1], text: write(change.value, old) } : null;
  const text = YAML.isMap(parent)
    ? `${write(String(change.path.at(-1)))}: ${write(change.value)}`
    : write(change.value, itemsOf(parent)[0]);
  return insertBracketed(source, parent.range[0], ranges, index === -1 ? ranges.length : index, text);
}

function inBlock(source: string, parent: Collection, index: number, change: Change): Splice | null {
  const items = itemsOf(parent);
  const column = parent.range[0] - startOfLine(source, parent.range[0]);
  const spanOf = (item: Item): Range => {
    const [start, end] = rangeOf(source, item);
    return [YAML.isPair(item) ? start : dashBefore(source, start, column, parent.range[0]), end];
  };
  const [item, next, last] = [items[index], items[index + 1], items.at(-1)];
  if (change.kind === 'remove') {
    if (!item) return null;
    const [start, end] = spanOf(item);
    // The first item may share its line with the dash of the list around it.
    const sharesLine = /\S/.test(source.slice(startOfLine(source, start), start));
    return sharesLine && next ? { start, end: spanOf(next)[0], text: '' } : removeLines(source, start, end);
  }
  const written = block(
    YAML.isMap(parent) ? { [change.path.at(-1) ?? '']: change.value } : [change.value],
    column,
  );
  if (item && change.kind === 'set') return replace(source, item, spanOf(item), change.value, written);
  const indent = `\n${' '.repeat(column)}`;
  if (item) return { start: spanOf(item)[0], end: spanOf(item)[0], text: written + indent };
  const end = endOfLine(source, last ? spanOf(last)[1] : 0);
  return { start: end, end, text: indent + written };
}

function replace(source: string, item: Item, [start, end]: Range, value: Value, written: string): Splice {
  const old = valueOf(item);
  const wasOneLine =
    old && old.range[0] < old.range[1] && !source.slice(old.range[0], old.range[1]).includes('\n');
  const staysInline =
    typeof value === 'object' && value !== null
      ? YAML.isCollection(old) && old.flow
      : YAML.isScalar(old) && !written.includes('\n');
  if (wasOneLine && staysInline)
    return { start: old.range[0], end: old.range[1], text: inline(value, old, false) };
  // The key keeps its spelling, and a comment on its line stays there.
  const text = YAML.isPair(item)
    ? written.replace(/^("(?:[^"\\]|\\.)*"|'[^']*'|.*?)(?=:(\s|$))/, () =>
        source.slice(start, item.key.range[1]),
      )
    : written;
  const lineEnd = endOfLine(source, end);
  return { start, end: lineEnd, text: text.replace(/\n|$/, (feed) => source.slice(end, lineEnd) + feed) };
}

function dashBefore(source: string, offset: number, column: number, listStart: number): number {
  for (let line = startOfLine(source, offset); line > listStart; line = startOfLine(source, line - 1)) {
    if (source.startsWith(`${' '.repeat(column)}-`, line)) return line + column;
  }
  return listStart;
}

/** For front matter that is empty, or only comments. */
function firstKey(source: string, text: string): Splice {
  const end = source.trimEnd().length;
  return { start: end, end, text: `\n${text}` };
}

/** On one line, in the quotes that `like` has. */
function inline(value: Value, like: unknown, isInBrackets: boolean): string {
  const type = YAML.isScalar(like) && like.type?.startsWith('QUOTE') ? like.type : undefined;
  if (typeof value === 'string' && !type && DATE.test(value)) return value;
  if (typeof value === 'string' && (/[\p{Cc}\u2028\u2029]/u.test(value) || type === 'QUOTE_DOUBLE'))
    return JSON.stringify(value);
  const isWrapped = isInBrackets || typeof value === 'object';
  const options = {
    ...STYLE,
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    blockQuote: false,
    doubleQuotedAsJSON: true,
  } as const;
  const text = YAML.stringify(isWrapped ? [value] : value, {
    ...options,
    defaultStringType: type ?? 'PLAIN',
    defaultKeyType: 'PLAIN',
  }).trimEnd();
  return isWrapped ? text.slice(1, -1).trim() : text;
}

/** Over as many lines as it needs, all but the first indented to `column`. */
function block(value: Value, column: number): string {
  const document = new YAML.Document(value, STYLE);
  YAML.visit(document, {
    Scalar: (_, scalar) => {
      // As a block, blank lines at its edges would merge with those around it.
      if (
        typeof scalar.value === 'string' &&
        scalar.value.includes('\n') &&
        /^\s|\s\s$|[ \t]$/.test(scalar.value)
      )
        scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return document
    .toString(STYLE)
    .replace(/\n$/, '')
    .replace(/\n(?=.)/g, `\n${' '.repeat(column)}`);
}
