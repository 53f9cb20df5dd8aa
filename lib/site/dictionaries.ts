import { log } from '@/lib/config/log';
import { keyedItems } from '@/lib/content/dictionaries/keyed-items';
import { builtInItems, dictionaryConfig } from '@/lib/content/dictionaries/listed-items';
import type { Dictionary, DictionaryItem } from '@/lib/content/dictionaries/dictionary';
import { foldWords } from '@/lib/text/fold-words';
import { errorAt, type Problem } from '@/lib/text/problem';
import { asText, own, type ValueMap } from '@/lib/text/values';
import { inTime } from './access/decide';
import { outsideData } from './outside-data';
import type { SiteView } from './site-view';

/** A dictionary with one field's settings applied. A source that is away gives nothing. */
export interface OpenDictionary {
  /** Whether an empty search gives all that it has. */
  isListed: boolean;
  search(typed: string): Promise<DictionaryItem[]>;
  get(keys: string[]): Promise<DictionaryItem[]>;
}

const reported = new WeakSet<Dictionary>();

/** `fieldConfig` is that of a field of type `dictionary`. */
export function openDictionary(view: SiteView, fieldConfig: ValueMap): OpenDictionary {
  const config = dictionaryConfig(fieldConfig);
  const defined = own(view.code.dictionaries ?? {}, config.type);
  if (defined) return openDefined(view, defined, config);
  const items = builtInItems(view.index, config);
  return listed(async () => (Array.isArray(items) ? items : []), ['label', 'value', 'iso2']);
}

/** Asks each dictionary of the site's code once, with its defaults. One whose source is away is passed over. */
export async function checkDictionaries({ code }: SiteView): Promise<Problem[]> {
  const problems = Object.entries(code.dictionaries ?? {}).map(async ([type, dictionary]) => {
    const config = withDefaults(dictionary, { type });
    const ask = async (): Promise<object[]> => {
      if (!('items' in dictionary)) return dictionary.options('', config);
      return Array.isArray(dictionary.items) ? dictionary.items : dictionary.items(config);
    };
    const { fault } = keyedItems(dictionary, (await inTime(ask()).catch(() => null)) ?? []);
    return fault ? [errorAt('looseleaf.config.ts', 1, `The dictionary "${type}" ${fault}`)] : [];
  });
  return (await Promise.all(problems)).flat();
}

function withDefaults({ fields = {} }: Dictionary, given: ValueMap): ValueMap {
  const defaults = Object.entries(fields).flatMap(([handle, field]) =>
    field.default === undefined ? [] : [[handle, field.default]],
  );
  return { ...Object.fromEntries(defaults), ...given };
}

function openDefined(view: SiteView, dictionary: Dictionary, given: ValueMap): OpenDictionary {
  const config = withDefaults(dictionary, given);
  const ask = <Data>(question: string[], work: () => Data | Promise<Data>): Promise<Data | undefined> =>
    outsideData(
      view,
      { name: `The dictionary "${config.type}"`, owner: dictionary },
      [config, question],
      work,
    );
  const clean = (answered: object[] = []): DictionaryItem[] => {
    const { items, fault } = keyedItems(dictionary, answered);
    if (fault && !reported.has(dictionary)) {
      reported.add(dictionary);
      log.warn(`The dictionary "${config.type}" ${fault}`);
    }
    return items;
  };
  if ('items' in dictionary) {
    const { items, searchable = ['label', 'value'] } = dictionary;
    return listed(
      async () => clean(Array.isArray(items) ? items : await ask([], () => items(config))),
      searchable,
    );
  }
  return {
    isListed: false,
    search: async (typed) => clean(await ask(['options', typed], () => dictionary.options(typed, config))),
    get: async (keys) =>
      clean(
        (await Promise.all(keys.map((key) => ask(['get', key], () => dictionary.get(key, config))))).flatMap(
          (item) => item ?? [],
        ),
      ),
  };
}

function listed(all: () => Promise<DictionaryItem[]>, searchable: string[]): OpenDictionary {
  return {
    isListed: true,
    search: async (typed) => {
      const words = foldWords(typed).split(' ').filter(Boolean);
      const textOf = (item: DictionaryItem): string =>
        foldWords(searchable.map((key) => asText(own(item, key)) ?? '').join(' '));
      const items = await all();
      if (words.length === 0) return items;
      const starts = (item: DictionaryItem): number => Number(textOf(item).startsWith(words.join(' ')));
      return items
        .filter((item) => words.every((word) => textOf(item).includes(word)))
        .sort((a, b) => starts(b) - starts(a));
    },
    get: async (keys) => {
      const items = await all();
      return keys.flatMap((key) => items.find(({ value }) => value === key) ?? []);
    },
  };
}
