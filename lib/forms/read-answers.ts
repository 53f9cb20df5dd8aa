import { normaliseLine } from '@/lib/accounts/validation';
import type { Field } from '@/lib/content/blueprints/blueprint';
import { optionsOf, takesSeveral } from '@/lib/content/blueprints/options';
import {
  describeSize,
  isFileField,
  plainExtension,
  uploadRules,
  type UploadRules,
} from '@/lib/content/blueprints/upload-rules';
import { validateFields } from '@/lib/content/blueprints/validate-fields';
import { visibleAnswers } from '@/lib/content/blueprints/visible-answers';
import type { SiteForm } from '@/lib/content/forms';
import { siteFactsFor } from '@/lib/site/check/site-facts';
import { openDictionary } from '@/lib/site/dictionaries';
import type { SiteView } from '@/lib/site/site-view';
import { isText } from '@/lib/text/guess-encoding';
import { asBoolean, asList, asNumber, asTextList, own, type Value, type ValueMap } from '@/lib/text/values';
import { english, type Translate } from '@/lib/text/translate';

const MAX_ANSWER_LENGTH = 50_000;
const ASKS_NOTHING = ['section', 'spacer', 'html', 'revealer'];
const TEXT_KINDS = ['txt', 'csv', 'tsv', 'md', 'json', 'log', 'ics', 'vcf', 'yaml', 'yml', 'svg', 'xml'];
/** What `file-type` calls these. */
const CONTAINERS: Record<string, string> = { doc: 'cfb', xls: 'cfb', ppt: 'cfb', tiff: 'tif' };

export interface Upload {
  field: string;
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface Answers {
  /** As they were typed, to show again. */
  typed: ValueMap;
  /** Those of the fields that were shown, each of its field's type. */
  values: ValueMap;
  files: Upload[];
  errors: Record<string, string>;
}

/** Everything that was sent under a name. PHP's forms end a list's name in brackets. */
export function sentUnder(sent: FormData | Record<string, unknown>, name: string): unknown[] {
  return sent instanceof FormData
    ? [...sent.getAll(name), ...sent.getAll(`${name}[]`)]
    : [own(sent, name) ?? []].flat();
}

/** Takes what the blueprint asks for, and nothing else. */
export async function readAnswers(
  view: SiteView,
  form: SiteForm,
  sent: FormData | Record<string, unknown>,
  t: Translate = english,
): Promise<Answers> {
  const asked = form.fields.filter(({ type }) => !ASKS_NOTHING.includes(type));
  const filesOf = (field: Field): File[] =>
    sentUnder(sent, field.handle).filter(
      (item): item is File => item instanceof File && (item.size > 0 || item.name !== ''),
    );
  const typed = Object.fromEntries(
    asked.map((field) => [
      field.handle,
      isFileField(field)
        ? filesOf(field).map(({ name }) => safeName(name))
        : typedValue(field, sentUnder(sent, field.handle)),
    ]),
  );
  const { values, hidden } = visibleAnswers(form.fields, typed);
  const shown = asked.filter(({ handle }) => !hidden.has(handle));

  const errors: Record<string, string> = {};
  const fault = ({ handle, display }: Field, message: string): void => {
    const sentence = t('field_fault', { field: display.replace(/[:?]$/, ''), fault: message });
    errors[handle] ??= /\p{Sentence_Terminal}$/u.test(sentence) ? sentence : `${sentence}.`;
  };
  const files: Upload[] = [];
  for (const field of shown) {
    if (JSON.stringify(values[field.handle]).length > MAX_ANSWER_LENGTH)
      fault(field, t('field_characters', { bounds: t('field_at_most', { count: MAX_ANSWER_LENGTH }) }));
    if (field.type === 'dictionary') {
      const keys = asTextList(values[field.handle]);
      const isKnown =
        keys.length <= (asNumber(field.config.max_items) ?? 50) &&
        (await openDictionary(view, field.config).get(keys)).length === keys.length;
      if (!isKnown) fault(field, t('field_dictionary'));
    }
    if (!isFileField(field)) continue;
    const rules = uploadRules(field);
    if (filesOf(field).length > rules.maxFiles) fault(field, t('field_files', { count: rules.maxFiles }));
    for (const file of filesOf(field).slice(0, rules.maxFiles)) {
      const upload = {
        field: field.handle,
        name: safeName(file.name),
        bytes: new Uint8Array(await file.arrayBuffer()),
      };
      const message = await uploadFault(upload, rules, t);
      if (message) fault(field, message);
      files.push(upload);
    }
  }
  const checked = shown
    .filter(({ handle }) => !Object.hasOwn(errors, handle))
    .map((field) => ({ ...field, condition: null }));
  for (const { field, message } of validateFields(checked, values, { ...siteFactsFor(view.index, null), t }))
    fault(field, message);
  return {
    typed,
    errors,
    files,
    values: Object.fromEntries(
      shown.map((field) => [field.handle, storedAnswer(field, values[field.handle] ?? '')]),
    ),
  };
}

/** An answer as a person reads it. */
export function describeAnswer(
  field: Field | undefined,
  value: Value | undefined,
  t: Translate = english,
): string {
  if (typeof value === 'boolean') return t(value ? 'form_yes' : 'form_no');
  const options = field && optionsOf(field);
  return asList(value)
    .map((item) =>
      typeof item === 'object' ? JSON.stringify(item) : (options?.get(String(item)) ?? String(item)),
    )
    .join(', ');
}

function typedValue(field: Field, items: unknown[]): Value {
  const texts = items.flatMap((item) =>
    typeof item === 'object'
      ? []
      : String(item)
          .replace(/\r\n?/g, '\n')
          .replace(/[\0\p{Cs}]/gu, '')
          .trim(),
  );
  if (field.type === 'toggle') return asBoolean(texts.at(-1)) === true;
  if (takesSeveral(field)) return [...new Set(texts.filter(Boolean))];
  return field.type === 'textarea' || field.type === 'markdown'
    ? (texts.at(-1) ?? '')
    : (texts.at(-1) ?? '').replace(/\s*\n\s*/g, ' ');
}

function storedAnswer({ type }: Field, value: Value): Value {
  return ['integer', 'float', 'range'].includes(type) ? (asNumber(value) ?? '') : value;
}

function safeName(name: string): string {
  return (
    normaliseLine(name.replace(/^.*[\\/]/s, ''))
      .slice(-150)
      .replace(/\p{Cs}/gu, '') || 'file'
  );
}

async function uploadFault(
  { name, bytes }: Upload,
  { maxBytes, extensions }: UploadRules,
  t: Translate,
): Promise<string | null> {
  const extension = plainExtension(name);
  if (!extensions.includes(extension))
    return t('field_file_kind', { file: name, list: extensions.join(', ') });
  if (bytes.length === 0) return t('field_file_empty', { file: name });
  if (bytes.length > maxBytes) return t('field_file_large', { file: name, size: describeSize(maxBytes) });
  // Many signatures are plain letters, with which a text may start: "BM" is that of a bitmap.
  if (TEXT_KINDS.includes(extension) && isText(Buffer.from(bytes))) return null;
  const { fileTypeFromBuffer, supportedExtensions } = await import('file-type');
  const found = await fileTypeFromBuffer(bytes).catch(() => undefined);
  const expected = own(CONTAINERS, extension) ?? extension;
  // A picture under another picture's name is common, and harmless. A UTF-16 text starts like an MP1.
  const fits = TEXT_KINDS.includes(extension)
    ? !found || /^text\/|xml|mpeg/.test(found.mime)
    : !supportedExtensions.has(expected) || (found && [expected, ...extensions].includes(found.ext));
  return fits ? null : t('field_file_disguised', { file: name, kind: extension.toUpperCase() });
}
