import { isBlank, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { isBardNode } from './bard/bard-to-html';
import type { Blueprint, Field } from './blueprint';
import { makeField } from './make-field';

/** Keys that steer Looseleaf or an editor. They are never fields, so a password in `_protect` reaches no template. */
const NOT_FIELDS =
  /^(_.*|id|type|enabled|blueprint|origin|protect|published|draft|template|layout|updated_(at|by)|redirect|aliases|headers|content_type)$/;
const IMAGE = /^[^\n]+\.(jpe?g|png|gif|webp|avif|svg)$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** The type that a value looks like. Nested fields are inferred when they are read. */
export function inferType(handle: string, value: Value): string {
  if (typeof value === 'boolean') return 'toggle';
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'float';
  if (isMap(value))
    return handle === 'filter' && ('collection' in value || 'preset' in value) ? 'filter' : 'group';
  const items = Array.isArray(value) ? value : [value];
  const allMatch = (pattern: RegExp): boolean =>
    items.length > 0 && items.every((item) => typeof item === 'string' && pattern.test(item));
  if (allMatch(IMAGE)) return 'assets';
  if (allMatch(UUID)) return 'entries';
  if (Array.isArray(value)) {
    if (!value.some(isMap)) return 'list';
    if (value.some(isBardNode)) return 'bard';
    if (value.every((item) => isMap(item) && 'cells' in item)) return 'table';
    return value.every((item) => isMap(item) && 'type' in item) ? 'replicator' : 'grid';
  }
  if (allMatch(/^\d{4}-\d\d-\d\d([ T]\d\d:\d\d\S*)?$/)) return 'date';
  if (
    allMatch(/^https?:\/\/([\w-]+\.)?(youtube\.com\/(watch|embed)|youtu\.be\/|vimeo\.com\/(video\/)?\d)\S+$/)
  )
    return 'video';
  if (
    allMatch(/^(https?:\/\/|entry::|asset::)\S+$/) ||
    (/(^|_)(url|link|href)$/.test(handle) && allMatch(/^[/#]\S*$/))
  )
    return 'link';
  if (handle === 'code' || handle === 'form') return handle;
  return allMatch(/\n|^<(p|h\d|ul|div)>/) || /^(content|body|text|markdown)$/.test(handle)
    ? 'markdown'
    : 'text';
}

/** A field for each key of `values` that `declared` does not cover. */
export function inferFields(values: ValueMap, declared: Field[] = []): Field[] {
  const covered = new Set(declared.map(({ handle }) => handle.toLowerCase()));
  return Object.entries(values)
    .filter(([key, value]) => !isBlank(value) && !covered.has(key.toLowerCase()) && !NOT_FIELDS.test(key))
    .map(([key, value]) => makeField(key, inferType(key, value)));
}

/**
 * A blueprint for files that have none: each key that any of them uses, with the type that most give it.
 * Drafts only add the keys that no other file has, so that they change no live page.
 */
export function inferBlueprint(handle: string, files: Field[][], drafts: Field[][] = []): Blueprint {
  const votes = new Map<string, Map<string, number>>([['title', new Map([['text', Infinity]])]]);
  const vote = (field: Field): void => {
    const tally = votes.get(field.handle) ?? new Map<string, number>();
    votes.set(field.handle, tally.set(field.type, (tally.get(field.type) ?? 0) + 1));
  };
  for (const fields of files) fields.forEach(vote);
  const settled = new Set(votes.keys());
  for (const field of drafts.flat()) if (!settled.has(field.handle)) vote(field);
  const fields = [...votes].map(([key, tally]) =>
    makeField(key, [...tally].reduce((a, b) => (b[1] > a[1] ? b : a))[0]),
  );
  const tabs = [
    { handle: 'main', display: 'Main', sections: [{ display: null, instructions: null, fields }] },
  ];
  return { handle, file: null, title: handle, isHidden: false, order: 0, tabs, fields, isOpenEnded: true };
}
