import type { ValueMap } from '@/lib/text/values';

/** `value` is the key that is stored, and `label` what a person chooses it by. */
export interface DictionaryItem extends ValueMap {
  value: string;
  label: string;
}

type Awaitable<Result> = Result | Promise<Result>;

interface DictionaryOptions {
  /** The key of an item that is stored: `value` unless you say otherwise. */
  valueKey?: string;
  /** The key that is shown: `label` unless you say otherwise. An item without it shows its value. */
  labelKey?: string;
  /** The settings that a field can give it, as a blueprint describes fields. */
  fields?: Record<string, ValueMap>;
  /** 300 unless you say otherwise. */
  cacheSeconds?: number;
}

export interface ListedDictionary extends DictionaryOptions {
  items: object[] | ((config: ValueMap) => Awaitable<object[]>);
  /** The keys that typing searches. `label` and `value` unless you say otherwise. */
  searchable?: string[];
}

export interface AskedDictionary extends DictionaryOptions {
  options(search: string, config: ValueMap): Awaitable<object[]>;
  get(key: string, config: ValueMap): Awaitable<object | null | undefined>;
}

export type Dictionary = ListedDictionary | AskedDictionary;
