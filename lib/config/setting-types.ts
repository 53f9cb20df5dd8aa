import * as z from 'zod';
import {
  asBoolean,
  asList,
  asNumber,
  asText,
  isBlank,
  isMap,
  lowerCaseKeys,
  type Value,
} from '@/lib/text/values';

/** Settings arrive as typed, so each kind converts its own spellings before it validates. */
function converting<Schema extends z.ZodType>(
  convert: (value: Value) => unknown,
  schema: Schema,
): z.ZodType<z.output<Schema>> {
  return z.preprocess(
    (value) => (isBlank(value as Value) ? undefined : (convert(value as Value) ?? value)),
    schema,
  );
}

export function text<Output>(schema: z.ZodType<Output>): z.ZodType<Output> {
  return converting(asText, schema);
}

export const optionalText = text(z.string('must be text').optional());

export function toggle(fallback: boolean): z.ZodType<boolean> {
  return converting(asBoolean, z.boolean('must be true or false').default(fallback));
}

export function wholeNumber(fallback: number, min: number, max: number): z.ZodType<number> {
  const advice = `must be a whole number from ${min} to ${max}`;
  return converting(asNumber, z.int(advice).min(min, advice).max(max, advice).default(fallback));
}

/** The first option is the default. */
export function choice<const Options extends readonly [string, ...string[]]>(
  ...options: Options
): z.ZodType<Options[number]> {
  const schema = z.enum(options, `must be one of: ${options.join(', ')}`).optional();
  return converting((value) => asText(value)?.toLowerCase(), schema).transform(
    (value) => value ?? options[0],
  );
}

/** A list, or a single value. */
export function listOf<Item>(item: z.ZodType<Item>, fallback: Item[]): z.ZodType<Item[]> {
  return converting(asList, z.array(item).default(fallback));
}

export function textList(fallback: string[]): z.ZodType<string[]> {
  return listOf(text(z.string('must be text')), fallback);
}

export function mapOf<Item>(item: z.ZodType<Item>): z.ZodType<Record<string, Item>> {
  return converting(
    (value) => value,
    z.record(z.string(), item, 'must hold lines of "key: value"').default({}),
  );
}

/** A group of settings that may be left out. An unknown key is refused, naming the keys that it might be. */
export function group<Shape extends z.ZodRawShape>(
  shape: Shape,
  shorthand: (value: Value) => Value = (value) => value,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const schema = z.looseObject(shape, 'must hold lines of "key: value"').superRefine((value, context) => {
    for (const key of Object.keys(value).filter((name) => !Object.hasOwn(shape, name))) {
      context.addIssue({
        code: 'custom',
        path: [key],
        message: 'is not a setting',
        params: { known: Object.keys(shape) },
      });
    }
  });
  const prepare = (input: unknown): Value => {
    const value = isBlank(input as Value) ? {} : shorthand(input as Value);
    if (!isMap(value)) return value;
    return { ...Object.fromEntries(Object.keys(shape).map((key) => [key, null])), ...lowerCaseKeys(value) };
  };
  return z.preprocess(prepare, schema) as z.ZodType<z.output<z.ZodObject<Shape>>>;
}
