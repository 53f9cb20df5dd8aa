import { isMap, type ValueMap } from '@/lib/text/values';
import type { FieldType } from './field-type';
import { readTextList, tooMany } from './list-types';
import { readText } from './text-types';

export const filter: FieldType<ValueMap> = {
  read: (value) => (isMap(value) ? value : { preset: readText(value) }),
  validate: (stored, _, site) => site.filterFaults(stored),
  resolve: (stored, _, context) => context.listing(stored),
};

export const dictionary: FieldType<string[]> = {
  read: readTextList,
  validate: (keys, { config }, site) => [
    ...site.dictionaryFaults(config, keys),
    ...tooMany(keys, config.max_items),
  ],
  resolve: async (keys, { config }, context) => ({
    kind: 'items',
    items: await context.dictionary(config, keys),
  }),
};
