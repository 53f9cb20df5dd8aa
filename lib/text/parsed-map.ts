import { SourceError } from './problem';
import type { Value, ValueMap } from './values';

export const MAX_NESTING = 100;
/** Keys are parsed on the thread that answers requests, so they have a lower limit than a file's body. */
export const MAX_DATA_CHARACTERS = 1_000_000;

export function refuseIfTooLong(text: string, line: number): void {
  if (text.length <= MAX_DATA_CHARACTERS) return;
  throw new SourceError(
    'These keys take more than a million characters. Split the file, or move long text into its body.',
    line,
  );
}

/** The top level of a YAML, TOML or JSON text. */
export interface ParsedMap {
  /** Keys at this level are in lower case. */
  data: ValueMap;
  /** The line of each key of `data`. */
  lines: Record<string, number>;
  warnings: { line: number; message: string }[];
}

// Guessing which of two values was meant could publish what should stay private.
const NEVER_TWICE =
  /^(_?protect|inject|schemes|default|allow(ed)?|deny|published|draft|status|date_behavior|future|past|(publish(ed)?|pub|expir(y|es))(_?(at|date))?)$/i;

export function emptyParsedMap(): ParsedMap {
  return { data: {}, lines: {}, warnings: [] };
}

export function reportRepeatedKey(parsed: ParsedMap, key: string, line: number, strict = false): void {
  if (strict || NEVER_TWICE.test(key)) {
    throw new SourceError(`"${key}" is set twice, and it decides who sees a page. Remove one.`, line);
  }
  parsed.warnings.push({ line, message: `"${key}" is set twice, so the last value is used. Remove one.` });
}

export function addTopLevelKey(parsed: ParsedMap, typedKey: string, value: Value, line: number): void {
  const key = typedKey
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase();
  if (/\p{Cc}/u.test(key)) throw new SourceError('This key holds a control character. Type it again.', line);
  if (key === '__proto__') return;
  if (Object.hasOwn(parsed.data, key)) reportRepeatedKey(parsed, key, line);
  parsed.data[key] = value;
  parsed.lines[key] = line;
}
