import { asBoolean, asNumber, asText, isMap, type Value } from '@/lib/text/values';
import type { Field } from '../blueprint';
import { FieldMismatch, type FieldType, type ValidateContext } from './field-type';

export function readText(value: Value): string {
  if (typeof value === 'object') throw new FieldMismatch('must be text. Put quotes around it');
  return String(value);
}

function overLimit(text: string, { config }: Field, { t }: ValidateContext): string[] {
  const limit = asNumber(config.character_limit);
  return limit && [...text].length > limit
    ? [t('field_characters', { bounds: t('field_at_most', { count: limit }) })]
    : [];
}

export const text: FieldType<string> = {
  read: readText,
  validate: overLimit,
  resolve: (stored) => ({ kind: 'text', text: stored }),
};

export const slug: FieldType<string> = {
  ...text,
  validate: (stored, _, { t }) => (/[\s/?#]/.test(stored) ? [t('field_slug')] : []),
};

export const color: FieldType<string> = {
  ...text,
  validate: (stored, _, { t }) =>
    /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|(rgb|hsl)a?\(.+\))$/i.test(stored) ? [] : [t('field_color')],
};

export const time: FieldType<string> = {
  ...text,
  validate: (stored, _, { t }) =>
    /^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/.test(stored) ? [] : [t('field_time')],
};

export const markdown: FieldType<string> = {
  read: readText,
  resolve: async (stored, field, context) => {
    const prose = await context.prose(stored, { syntax: 'markdown', lineBreaks: hasLineBreaks(field) });
    return { kind: 'blocks', blocks: [{ kind: 'prose', ...prose }] };
  },
};

/** In Statamic a single newline is a line break unless the field says otherwise. */
export function hasLineBreaks(field: Field | undefined): boolean {
  return asBoolean(field?.config.automatic_line_breaks) !== false;
}

export const code: FieldType<{ code: string; language: string | null }> = {
  read: (value, { config }) =>
    isMap(value)
      ? { code: readText(value.code ?? ''), language: asText(value.mode ?? config.mode) }
      : { code: readText(value), language: asText(config.mode) },
  resolve: async (stored, _, context) => {
    if (!stored.code.trim()) return null;
    const longestRun = (stored.code.match(/`+/g) ?? []).reduce(
      (longest, run) => Math.max(longest, run.length),
      2,
    );
    const fence = '`'.repeat(longestRun + 1);
    const language = stored.language?.replace('htmlmixed', 'html').replace(/\W/g, '') ?? '';
    const { html } = await context.prose(`${fence}${language}\n${stored.code.trimEnd()}\n${fence}`, {
      syntax: 'markdown',
    });
    return { kind: 'code', ...stored, html };
  },
};

/** A heading or a gap in a form, which holds no value. */
export const decoration: FieldType<null> = { read: () => null, resolve: () => null };

/** Keeps the value exactly as the file has it. */
export const unknown: FieldType<Value> = {
  read: (value) => value,
  resolve: (value) => ({ kind: 'unknown', value }),
};
