import { asBoolean, asMap, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { bardToHtml, isBardNodeType } from '../bard/bard-to-html';
import type { Field } from '../blueprint';
import type { Block, FieldValue } from '../field-value';
import { FieldMismatch, type FieldType, type ResolveContext, type ValidateContext } from './field-type';
import { tooMany } from './list-types';

/** Text as HTML, or the values of a set. */
type Piece = string | ValueMap;

function readRows(value: Value): ValueMap[] {
  if (!Array.isArray(value) || !value.every(isMap))
    throw new FieldMismatch('must be a list of items with keys');
  return value;
}

export const group: FieldType<ValueMap> = {
  read: (value) => {
    if (!isMap(value)) throw new FieldMismatch('must hold lines of "key: value"');
    return value;
  },
  validate: (values, field, context) => {
    context.nested(field.fields, values, '');
    return [];
  },
  resolve: async (values, field, context) => ({
    kind: 'group',
    fields: await context.nested(field.fields, values),
  }),
};

export const grid: FieldType<ValueMap[]> = {
  read: readRows,
  validate: (rows, field, context) => {
    rows.forEach((row, index) => context.nested(field.fields, row, `row ${index + 1}`));
    return tooMany(rows, field.config.max_rows);
  },
  resolve: async (rows, field, context) => ({
    kind: 'grid',
    rows: await Promise.all(rows.map((row) => context.nested(field.fields, row))),
  }),
};

export const replicator: FieldType<Piece[]> = {
  read: (value) => readRows(value).filter(isEnabled),
  validate: validatePieces,
  resolve: resolvePieces,
};

export const bard: FieldType<Piece[]> = { ...replicator, read: readBard };

function isEnabled(set: ValueMap): boolean {
  return asBoolean(set.enabled) !== false;
}

/** Bard has been stored as HTML, as ProseMirror nodes, as bare inline nodes, and as a Replicator with text items. */
function readBard(value: Value, field: Field): Piece[] {
  if (typeof value !== 'object') return [String(value)];
  const nodes = readRows(isMap(value) ? (value.content ?? null) : value);
  const hasOldTextItems =
    nodes.every((node) => !node.marks && !node.content && !node.attrs) && !field.config.inline;
  const pieces: Piece[] = [];
  const addHtml = (html: string): void => {
    const last = pieces.at(-1);
    if (typeof last === 'string') pieces[pieces.length - 1] = last + html;
    else pieces.push(html);
  };
  for (const node of nodes) {
    const attrs = asMap(node.attrs);
    const oldText = node.type === 'text' && hasOldTextItems ? asText(node.text) : null;
    if (node.type === 'set') {
      if (isEnabled(attrs) && isEnabled(asMap(attrs.values))) pieces.push(asMap(attrs.values));
    } else if (oldText?.startsWith('<')) {
      addHtml(oldText);
    } else if (hasOldTextItems && !isBardNodeType(node.type)) {
      if (isEnabled(node)) pieces.push(node);
    } else {
      addHtml(bardToHtml(node));
    }
  }
  return pieces;
}

function validatePieces(pieces: Piece[], field: Field, context: ValidateContext): string[] {
  const sets = pieces.filter(isMap);
  const strays = sets.flatMap((values) => {
    const handle = asText(values.type) ?? '';
    const set = field.sets.get(handle);
    if (set) context.nested(set.fields, values, handle);
    return set || field.sets.size === 0 ? [] : `has a set "${handle}" that its blueprint does not list`;
  });
  return [...strays, ...tooMany(sets, field.config.max_sets)];
}

async function resolvePieces(pieces: Piece[], field: Field, context: ResolveContext): Promise<FieldValue> {
  const blocks = pieces.map(async (piece): Promise<Block> => {
    if (typeof piece === 'string')
      return { kind: 'prose', ...(await context.prose(piece, { syntax: 'html' })) };
    const set = asText(piece.type) ?? '';
    const { values, data } = await context.section(set, piece);
    return {
      kind: 'set',
      set,
      data,
      fields: await context.nested(field.sets.get(set)?.fields ?? [], values),
    };
  });
  return { kind: 'blocks', blocks: await Promise.all(blocks) };
}
