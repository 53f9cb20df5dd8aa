import { asBoolean } from '@/lib/text/values';
import type { FieldType } from './field-type';
import { array, choice, list, table } from './list-types';
import { bard, grid, group, replicator } from './nested-types';
import { dictionary, filter } from './query-types';
import { assets, entries, form, link, terms, users, video } from './reference-types';
import { date, float, integer, toggle } from './scalar-types';
import { code, color, decoration, markdown, slug, text, time, unknown } from './text-types';

const oneOrMore = choice(({ config }) => asBoolean(config.multiple) === true);

export const FIELD_TYPES: ReadonlyMap<string, FieldType> = new Map<string, FieldType>(
  Object.entries({
    ...{ text, textarea: text, template: text, slug, color, time, markdown, code, bard },
    ...{ integer, float, range: float, toggle, date },
    ...{
      select: oneOrMore,
      button_group: oneOrMore,
      radio: choice(() => false),
      checkboxes: choice(() => true),
    },
    ...{ list, taggable: list, user_roles: list, user_groups: list, array, table, grid, group, replicator },
    ...{ assets, files: list, entries, terms, users, link, video, form, filter, dictionary },
    ...{ hidden: unknown, section: decoration, spacer: decoration, revealer: decoration, html: decoration },
  }),
);

export function fieldType(name: string): FieldType {
  return FIELD_TYPES.get(name) ?? unknown;
}
