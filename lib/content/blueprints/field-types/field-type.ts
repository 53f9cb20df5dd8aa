import type { DictionaryItem } from '@/lib/content/dictionaries/dictionary';
import type { DateConventions } from '@/lib/text/parse-date';
import type { Value, ValueMap } from '@/lib/text/values';
import type { Message, Translate } from '@/lib/text/translate';
import type { Field } from '../blueprint';
import type { Asset, Fields, FieldValue, FormView, Link, Prose } from '../field-value';

/** Thrown by `read` for a value of the wrong shape. The message completes "<field> …". */
export class FieldMismatch extends Error {
  /** `wording` is what a site may say in its place, to a visitor. */
  constructor(
    message: string,
    readonly wording?: Message,
  ) {
    super(message);
  }
}

/** How a value finds what it names, as one viewer may see it. */
export interface Lookups {
  conventions: DateConventions;
  iframeHosts: string[];
  prose(text: string, options: { syntax: 'markdown' | 'html'; lineBreaks?: boolean }): Promise<Prose>;
  asset(reference: string, container: string | null): Promise<Asset | null>;
  link(address: string): Promise<string | null>;
  entry(id: string): Promise<Link | null>;
  term(taxonomy: string, slug: string): Link | null;
  user(id: string): Link | null;
  listing(filter: ValueMap): Promise<FieldValue | null>;
  dictionary(config: ValueMap, keys: string[]): Promise<DictionaryItem[]>;
  /** A set's values after the site's hooks, and the data of its loader. */
  section(set: string, values: ValueMap): Promise<{ values: ValueMap; data: unknown }>;
  form(handle: string): Promise<FormView | null>;
}

export interface ResolveContext extends Lookups {
  nested(fields: Field[], values: ValueMap): Promise<Fields>;
}

/** What validation may ask about the rest of the site. */
export interface SiteFacts {
  /** Set where a visitor reads the faults, in the site's words. */
  t?: Translate;
  conventions: DateConventions;
  hasEntry(id: string): boolean;
  hasUser(id: string): boolean;
  hasForm(handle: string): boolean;
  filterFaults(filter: ValueMap): string[];
  /** Only of the built-in dictionaries, since a site's own may have to ask elsewhere. */
  dictionaryFaults(config: ValueMap, keys: string[]): string[];
  /** Whether another entry of the collection has this value in this field. */
  isTaken(handle: string, value: string): boolean;
  /** Whether any entry of a collection, or term of a taxonomy, has this value in this field. */
  exists(source: string, handle: string, value: string): boolean;
}

export interface ValidateContext extends SiteFacts {
  t: Translate;
  nested(fields: Field[], values: ValueMap, label: string): void;
}

/** A kind of field, which owns the whole life of its value. */
export interface FieldType<Stored = unknown> {
  /** Turns what the file holds, which is never blank, into this type's value. */
  read(value: Value, field: Field, conventions: DateConventions): Stored;
  /** What is wrong with a value of the right shape. Each message completes "<field> …". */
  validate?(stored: Stored, field: Field, context: ValidateContext): string[];
  /** Null leaves the field out. */
  resolve(
    stored: Stored,
    field: Field,
    context: ResolveContext,
  ): FieldValue | null | Promise<FieldValue | null>;
}
