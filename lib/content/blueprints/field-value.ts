import type { DictionaryItem } from '../dictionaries/dictionary';
import type { Heading } from '../markdown/rendered';
import type { EntryCard } from '@/lib/site/present/view-models';
import type { Value } from '@/lib/text/values';
import type { FormTab } from './form-schema';

export interface Link {
  /** Encoded, ready for an `href`. Null for an entry that has no address. */
  url: string | null;
  title: string;
}

export interface Asset {
  url: string;
  name: string;
  isImage: boolean;
  alt: string;
  /** Null where the file is elsewhere, or its size cannot be read. */
  size: { width: number; height: number } | null;
  srcSet: string | null;
  /** The point to keep in view when it is cropped, in percent. */
  focus: { x: number; y: number } | null;
}

/** Rendered, sanitised text. */
export interface Prose {
  html: string;
  headings: Heading[];
  wantsContents: boolean;
  words: number;
  opening: string;
  firstImage: Asset | null;
  /** Those that it holds. `html` has a link in the place of each, for wherever a form cannot be rendered. */
  forms?: FormView[];
}

/** One piece of a page: text, or a set from Bard or a Replicator. */
export type Block = ({ kind: 'prose' } & Prose) | { kind: 'set'; set: string; fields: Fields; data: unknown };

/** A field's value as a template gets it: of a known shape, with everything that it names looked up. */
export type FieldValue =
  | { kind: 'text'; text: string }
  | { kind: 'blocks'; blocks: Block[] }
  | { kind: 'code'; code: string; language: string | null; html: string }
  | { kind: 'number'; number: number }
  | { kind: 'toggle'; isOn: boolean }
  | { kind: 'options'; options: { key: string; label: string }[] }
  | { kind: 'date'; date: Date; end: Date | null }
  /** `embedUrl` is its player, where its host may be framed. */
  | { kind: 'link'; url: string; embedUrl: string | null }
  | { kind: 'video'; url: string; embedUrl: string | null }
  | { kind: 'list'; items: string[] }
  | { kind: 'pairs'; pairs: { key: string; value: string }[] }
  | { kind: 'table'; rows: string[][] }
  | { kind: 'grid'; rows: Fields[] }
  | { kind: 'group'; fields: Fields }
  | { kind: 'assets'; assets: Asset[] }
  | { kind: 'references'; links: Link[] }
  | { kind: 'form'; form: FormView }
  | { kind: 'items'; items: DictionaryItem[] }
  /** `url` is that of the page that it is on. */
  | {
      kind: 'listing';
      cards: EntryCard[];
      total: number;
      page: number;
      pageCount: number;
      url: string | null;
    }
  | { kind: 'unknown'; value: Value };

/** All that a visitor may know of a form. */
export interface FormView {
  handle: string;
  title: string;
  honeypot: string;
  hasCaptcha: boolean;
  button: string | null;
  success: string | null;
  sections: FormTab['sections'];
}

export type ResolvedField<Kind extends FieldValue['kind'] = FieldValue['kind']> = Extract<
  FieldValue,
  { kind: Kind }
> & {
  /** The field's type and label in its blueprint. */
  type: string;
  label: string;
  /** `show` in the blueprint, and false for a hidden field; null leaves it to the theme. */
  show: boolean | null;
};

/** By handle, in the blueprint's order. A field with no value is absent. */
export type Fields = Readonly<Record<string, ResolvedField>>;

/** The first of these fields that is of this kind. With no handles, the first such field of all. */
export function pickField<Kind extends FieldValue['kind']>(
  fields: Fields,
  kind: Kind,
  ...handles: string[]
): ResolvedField<Kind> | undefined {
  const candidates = handles.length > 0 ? handles.map((handle) => fields[handle]) : Object.values(fields);
  return candidates.find((field): field is ResolvedField<Kind> => field?.kind === kind);
}
