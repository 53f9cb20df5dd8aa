import type { ReactNode } from 'react';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { optionsOf } from '@/lib/content/blueprints/options';
import { changedKeys } from '@/lib/editing/merge-values';
import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asList, asMap, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { useRead } from '../api/use-api';
import { TextChanges } from '../ui/changes';

/** What ties a file to its rows and its status, which no writer typed. */
const BOOKKEEPING = ['id', 'origin', 'published', 'draft', 'blueprint', 'updated_at', 'updated_by'];
const ENTRY_LINK = /(?:statamic:\/\/)?entry::([\w-]+)/g;
const MOST_IDS = 500;

type Names = ReadonlyMap<string, string>;

/** What differs, under the names that the form gives its fields, and with titles in the place of ids. */
export function FieldChanges({
  fields,
  before,
  after,
  keys = changedKeys(before, after),
}: {
  fields: FormField[];
  before: ValueMap;
  after: ValueMap;
  keys?: string[];
}): ReactNode {
  const written = JSON.stringify(keys.map((key) => [before[key], after[key]]));
  const ids = [...written.matchAll(/(?<="|entry::)[\w-]{1,64}(?=["\\)#])/g)].map(([id]) => id);
  const chosen = [...new Set(ids)].slice(0, MOST_IDS);
  const entries = useRead('choices', { source: 'entries', chosen }).data?.chosen ?? [];
  const users = useRead('choices', { source: 'users', chosen }).data?.chosen ?? [];
  const names = new Map([...entries, ...users].map(({ value, label }) => [value, label]));
  const rankOf = (key: string): number => ['content', 'title'].indexOf(key);
  const changes = keys
    .filter((key) => !BOOKKEEPING.includes(key))
    .toSorted((a, b) => rankOf(b) - rankOf(a))
    .map((key) => {
      const field = fields.find(({ handle }) => handle === key);
      const [was = '', is = ''] = [before, after].map((values) => inWords(values[key], field, names));
      return { key, was, is, label: field?.display ?? titleFromSlug(key) };
    });
  if (changes.length === 0) return <p className="text-muted">Nothing differs.</p>;
  return (
    <div className="space-y-4">
      {changes.map(({ key, label, was, is }) => (
        <section key={key}>
          <h3 className="eyebrow mb-1.5">{label}</h3>
          {was === is ? (
            <p className="text-muted">Only its formatting changed.</p>
          ) : (
            <TextChanges before={was} after={is} />
          )}
        </section>
      ))}
    </div>
  );
}

function inWords(value: Value | undefined, field: FormField | undefined, names: Names): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value)) {
    const items = value.map((item) => inWords(item, field, names));
    return items.join(value.some(isMap) ? '\n\n' : ', ');
  }
  if (isMap(value))
    return field?.type === 'bard' ? bardInWords(value, field, names) : rowInWords(value, field, names);
  if (typeof value === 'boolean' || field?.type === 'toggle') return asBoolean(value) ? 'Yes' : 'No';
  const text = String(value);
  if (field?.type === 'entries' || field?.type === 'users') return names.get(text) ?? text;
  const titled = text.replace(
    ENTRY_LINK,
    (_, id: string) => `→ ${names.get(id) ?? 'an entry that is gone, or not yours'}`,
  );
  return (field && optionsOf(field).get(text)) ?? titled;
}

/** A set of a Replicator, a row of a grid, or a group. */
function rowInWords({ id, ...row }: ValueMap, field: FormField | undefined, names: Names): string {
  const set = field?.sets.find(({ handle }) => handle === row.type);
  const inner = set?.fields ?? field?.fields ?? [];
  const lines = Object.entries(row)
    .filter(([key]) => !(set && key === 'type'))
    .map(([key, value]) => {
      const own = inner.find(({ handle }) => handle === key);
      return `${own?.display ?? titleFromSlug(key)}: ${inWords(value, own, names)}`;
    });
  return [...(set ? [`[${set.display}]`] : []), ...lines].join('\n');
}

function bardInWords(node: ValueMap, field: FormField, names: Names): string {
  const attrs = asMap(node.attrs);
  if (node.type === 'set')
    return rowInWords(
      { ...asMap(attrs.values), ...('enabled' in attrs && { enabled: attrs.enabled }) },
      field,
      names,
    );
  if (node.type === 'image') return `[Picture: ${asText(attrs.src)} ${asText(attrs.alt) ?? ''}]`;
  // A reviewer must see where a link leads.
  const href = asList(node.marks)
    .map((mark) => asText(asMap(asMap(mark).attrs).href))
    .find(Boolean);
  if (typeof node.text === 'string')
    return href ? `${node.text} (${inWords(href, undefined, names)})` : node.text;
  const children = asList(node.content).map(asMap);
  if (children.length === 0 && !node.attrs && Object.keys(node).length > 2)
    return rowInWords(node, field, names);
  return children
    .map((child) => bardInWords(child, field, names))
    .join(children.some(({ text }) => text) ? '' : '\n');
}
