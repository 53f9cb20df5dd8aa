import type { Field } from '@/lib/content/blueprints/blueprint';
import type { Block, Fields, ResolvedField } from '@/lib/content/blueprints/field-value';
import type { NavigationItem } from '@/lib/site/pages/page';
import { isPrivateKey } from '@/lib/site/present/private-keys';
import type { FullEntry } from '@/lib/site/present/view-models';
import { asBoolean, isMap, type Value, type ValueMap } from '@/lib/text/values';

export type Json = Record<string, unknown>;

/** Fields for search engines are of use to a front end, and stay. */
export function isExposed(handle: string, show: boolean | null): boolean {
  return show ?? !isPrivateKey(handle);
}

export function isExposedField({ handle, config }: Field): boolean {
  return isExposed(handle, config.visibility === 'hidden' ? false : asBoolean(config.show));
}

/** For values that no blueprint describes, at any depth. */
export function withoutPrivateKeys(values: ValueMap): ValueMap {
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (isPrivateKey(key) ? [] : [[key, exposedPart(value)]])),
  );
}

function exposedPart(value: Value): Value {
  return Array.isArray(value) ? value.map(exposedPart) : isMap(value) ? withoutPrivateKeys(value) : value;
}

export function entryAsJson(entry: FullEntry): Json {
  const {
    id,
    collection,
    language,
    slug,
    url,
    title,
    date,
    excerpt,
    authors,
    terms,
    hero,
    lock,
    content,
    fields,
  } = entry;
  return {
    ...{ id, collection, language, slug, url, title, excerpt, authors, terms, hero },
    date: date?.toISOString() ?? null,
    isLocked: lock !== null,
    content: content.map((block) => (block.kind === 'prose' ? block.html : '')).join(''),
    blocks: content.some(({ kind }) => kind === 'set') ? content.map(blockAsJson) : null,
    data: fieldsAsJson(fields),
  };
}

export function fieldsAsJson(fields: Fields): Json {
  return Object.fromEntries(
    Object.entries(fields)
      .filter(([handle, { show }]) => isExposed(handle, show))
      .map(([handle, field]) => [handle, valueAsJson(field)]),
  );
}

export function navigationAsJson({ title, url, children }: NavigationItem): Json {
  return { title, url, children: children.map(navigationAsJson) };
}

function blockAsJson(block: Block): Json {
  return block.kind === 'prose'
    ? { type: 'html', html: block.html }
    : { type: block.set, data: fieldsAsJson(block.fields) };
}

function valueAsJson(field: ResolvedField): unknown {
  switch (field.kind) {
    case 'blocks':
      return field.type === 'markdown'
        ? field.blocks.map((block) => (block.kind === 'prose' ? block.html : '')).join('')
        : field.blocks.map(blockAsJson);
    case 'text':
      return field.text;
    case 'code':
      return field.code;
    case 'number':
      return field.number;
    case 'toggle':
      return field.isOn;
    case 'options':
      return field.options.map(({ key }) => key);
    case 'date':
      return [field.date, field.end].flatMap((date) => date?.toISOString() ?? []).join('/');
    case 'link':
    case 'video':
      return field.url;
    case 'list':
      return field.items;
    case 'items':
      return field.items.map(withoutPrivateKeys);
    case 'pairs':
      return field.pairs.filter(({ key }) => !isPrivateKey(key));
    case 'table':
      return field.rows;
    case 'grid':
      return field.rows.map(fieldsAsJson);
    case 'group':
      return fieldsAsJson(field.fields);
    case 'assets':
      return field.assets;
    case 'references':
      return field.links;
    case 'form':
      return field.form.handle;
    case 'listing':
      return field.cards.map(({ title, url }) => ({ title, url }));
    case 'unknown':
      return exposedPart(field.value);
  }
}
