import { lazy } from 'react';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { asList, isBlank, isMap, own, type Value } from '@/lib/text/values';
import { AssetsInput } from './assets-input';
import { ChoicesInput, FormInput, SelectInput } from './choice-inputs';
import { DictionaryInput } from './dictionary-input';
import { FilterInput } from './filter-input';
import type { InputType } from './input-props';
import { ListInput, PairsInput, TableInput } from './list-inputs';
import { GridInput, GroupInput, ReplicatorInput } from './nested-inputs';
import { LinkInput, ReferencesInput } from './reference-inputs';
import {
  ColorInput,
  DateInput,
  HeadingInput,
  NumberInput,
  RawInput,
  TextareaInput,
  TextInput,
  TitleInput,
  ToggleInput,
} from './scalar-inputs';

const MarkdownInput = lazy(async () => ({ default: (await import('./markdown-input')).MarkdownInput }));
const BardInput = lazy(async () => ({ default: (await import('./bard-input')).BardInput }));
const CodeInput = lazy(async () => ({ default: (await import('./source-editor')).CodeInput }));

type Fits = (value: Value) => boolean;
const isScalar: Fits = (value) => typeof value !== 'object';
const isScalars: Fits = (value) => asList(value).every(isScalar);
const isRows: Fits = (value) => Array.isArray(value) && value.every(isMap);

/** Built on first use, since the nested inputs and this import each other. */
function inputTypes(): Record<string, InputType & { fits?: Fits }> {
  const text = { Input: TextInput, fits: isScalar };
  const number = { Input: NumberInput, fits: isScalar };
  const choices = { Input: ChoicesInput, fits: isScalars, label: 'group' } as const;
  const references = { Input: ReferencesInput, fits: isScalars };
  return {
    ...{
      text,
      slug: text,
      template: text,
      video: text,
      time: text,
      integer: number,
      float: number,
      range: number,
    },
    ...{ radio: choices, checkboxes: choices, button_group: choices },
    ...{
      entries: references,
      terms: references,
      users: references,
      taggable: references,
      user_roles: references,
      user_groups: references,
    },
    title: { Input: TitleInput, fits: isScalar, label: 'own' },
    textarea: { Input: TextareaInput, fits: isScalar },
    markdown: { Input: MarkdownInput, fits: isScalar, label: 'group' },
    bard: { Input: BardInput, label: 'group' },
    code: { Input: CodeInput, label: 'group' },
    toggle: { Input: ToggleInput, fits: isScalar, label: 'own' },
    revealer: { Input: ToggleInput, label: 'own' },
    select: { Input: SelectInput, fits: isScalars },
    dictionary: { Input: DictionaryInput, fits: isScalars },
    filter: { Input: FilterInput, fits: (value) => !Array.isArray(value), label: 'group' },
    form: { Input: FormInput, fits: isScalars },
    date: { Input: DateInput, fits: (value) => !Array.isArray(value) },
    color: { Input: ColorInput, fits: isScalar },
    link: { Input: LinkInput, fits: isScalar },
    list: { Input: ListInput, fits: isScalars, label: 'group' },
    array: {
      Input: PairsInput,
      fits: (value) =>
        isMap(value) ? Object.values(value).every((item) => item === null || isScalar(item)) : isRows(value),
      label: 'group',
    },
    table: { Input: TableInput, fits: isRows, label: 'group' },
    grid: { Input: GridInput, fits: isRows, label: 'group' },
    group: { Input: GroupInput, fits: isMap, label: 'group' },
    replicator: { Input: ReplicatorInput, fits: isRows, label: 'group' },
    assets: { Input: AssetsInput, fits: isScalars, label: 'group' },
    section: { Input: HeadingInput, label: 'own' },
    spacer: { Input: () => null, label: 'own' },
    html: { Input: () => null, label: 'own' },
  };
}

let types: ReturnType<typeof inputTypes> | undefined;

/** A value of an unknown type, or of a shape that its input would flatten, is edited as YAML. */
export function inputFor(field: FormField, value: Value | undefined): InputType {
  const type = own((types ??= inputTypes()), field.type);
  return type && (isBlank(value) || (type.fits?.(value) ?? true)) ? type : { Input: RawInput };
}
