import type { ConfigFile, ConfigFiles } from '../config-files';
import { didYouMean } from '@/lib/text/near-match';
import { titleFromSlug } from '@/lib/text/slug';
import { asList, asMap, asText, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Field, FieldSet } from './blueprint';
import { readCondition } from './conditions';
import { FIELD_TYPES } from './field-types/registry';
import { makeField } from './make-field';

/** Fieldsets that import each other several times over could otherwise grow without bound. */
const MAX_FIELDS = 50_000;

interface Declaration {
  handle: string;
  config: ValueMap;
  prefix: string;
  /** The file that declares it, and the fieldsets on the way there. */
  source: ConfigFile;
  trail: string[];
}

/** Turns the `fields` of a blueprint into fields, following imports and references. */
export class FieldReader {
  /** How many times something that a blueprint names was not there. */
  gaps = 0;
  private budget = MAX_FIELDS;
  private readonly warned = new Set<string>();

  constructor(
    private readonly configs: ConfigFiles,
    private readonly fieldsets: ReadonlyMap<string, ConfigFile>,
  ) {}

  read(items: Value | undefined, source: ConfigFile, trail: string[] = []): Field[] {
    if (trail.length === 0) this.budget = MAX_FIELDS;
    return this.declarations(items, source, trail).map((declaration) => this.build(declaration));
  }

  private declarations(items: Value | undefined, source: ConfigFile, trail: string[]): Declaration[] {
    // Old fieldsets are a map by handle.
    const list = isMap(items)
      ? Object.entries(items).map(([handle, field]): ValueMap => ({ handle, field }))
      : asList(items).map(asMap);
    return list.flatMap((item): Declaration[] => {
      if (this.budget-- < 0)
        return this.missing(
          source,
          'size',
          `This comes to more than ${MAX_FIELDS} fields, and the rest are left out. Import less.`,
        );
      const imported = asText(item.import);
      if (imported) {
        const prefix = asText(item.prefix) ?? '';
        return this.fromFieldset(imported, source, trail).map((field) => ({
          ...field,
          handle: prefix + field.handle,
          prefix: prefix + field.prefix,
          config: { ...field.config, ...asMap(own(asMap(item.config), field.handle)) },
        }));
      }
      const handle = asText(item.handle);
      if (!handle)
        return this.missing(source, `handle:${source.file}`, 'A field has no "handle". Give it one.');
      const reference = asText(item.field);
      if (!reference) return [{ handle, config: asMap(item.field), prefix: '', source, trail }];
      return this.borrowed(reference, source, trail).map((field) => ({
        ...field,
        handle,
        config: { ...field.config, ...asMap(item.config) },
      }));
    });
  }

  private borrowed(reference: string, source: ConfigFile, trail: string[]): Declaration[] {
    const dot = reference.lastIndexOf('.');
    const [fieldset, handle] = [reference.slice(0, Math.max(dot, 0)), reference.slice(dot + 1)];
    if (trail.includes(reference)) return this.tooDeep();
    // One field of a fieldset may borrow another of the same fieldset, so the trail records the field.
    const fields = this.fromFieldset(
      fieldset,
      source,
      [...trail.filter((step) => step !== fieldset), reference],
      handle,
    );
    if (fields.length > 0 || !this.fieldsets.has(fieldset)) return fields;
    return this.missing(
      source,
      reference,
      `The fieldset "${fieldset}" has no field "${handle}". Its data is kept. Correct the reference.`,
    );
  }

  private fromFieldset(name: string, source: ConfigFile, trail: string[], only?: string): Declaration[] {
    const fieldset = this.fieldsets.get(name);
    if (!fieldset) {
      const remedy = name.includes('::')
        ? 'It belongs to an add-on: copy it to resources/fieldsets/vendor/.'
        : `Add it, or remove the import.${didYouMean(name, this.fieldsets.keys())}`;
      return this.missing(
        source,
        name,
        `The fieldset "${name}" is missing. The data of its fields is kept. ${remedy}`,
      );
    }
    if (trail.includes(name)) return this.tooDeep();
    const { fields, sections } = fieldset.data;
    const items = fields ?? asList(sections).flatMap((section) => asList(asMap(section).fields));
    if (only === undefined) return this.declarations(items, fieldset, [...trail, name]);
    const mayHold = Array.isArray(items)
      ? items.filter((item) => (asMap(item).handle ?? only) === only)
      : items;
    return this.declarations(mayHold, fieldset, trail).filter(({ handle }) => handle === only);
  }

  private build({ handle, config, prefix, source, trail }: Declaration): Field {
    const type = asText(config.type) ?? 'text';
    if (!FIELD_TYPES.has(type)) {
      this.warnOnce(
        source,
        `type:${type}`,
        `The field type "${type}" is not known. Its data is kept as it is.${didYouMean(type, FIELD_TYPES.keys())}`,
      );
    }
    const inner = [...trail, ''];
    const toSets = (sets: Value | undefined): [string, FieldSet][] =>
      Object.entries(asMap(sets)).flatMap(([name, value]): [string, FieldSet][] => {
        const set = asMap(value);
        return 'sets' in set
          ? toSets(set.sets)
          : [
              [
                name,
                {
                  display: asText(set.display) ?? titleFromSlug(name),
                  fields: this.read(set.fields, source, inner),
                },
              ],
            ];
      });
    return {
      ...makeField(handle, type, config),
      condition: readCondition(config, prefix),
      fields: this.read(config.fields, source, inner),
      sets: new Map(toSets(config.sets)),
    };
  }

  /** A set may hold itself. Below the first level its fields are inferred from the data. */
  private tooDeep(): [] {
    this.gaps++;
    return [];
  }

  private missing(source: ConfigFile, subject: string, message: string): [] {
    this.gaps++;
    this.warnOnce(source, subject, message);
    return [];
  }

  private warnOnce(source: ConfigFile, subject: string, message: string): void {
    if (!this.warned.has(subject))
      this.configs.warn(
        source,
        ['tabs', 'sections', 'fields'].find((key) => key in source.lines) ?? '',
        message,
      );
    this.warned.add(subject);
  }
}
