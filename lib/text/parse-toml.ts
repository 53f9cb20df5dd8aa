import { parse, TomlDate, TomlError } from 'smol-toml';
import { addTopLevelKey, emptyParsedMap, MAX_NESTING, refuseIfTooLong, type ParsedMap } from './parsed-map';
import { SourceError } from './problem';
import type { Value } from './values';

/** Reads TOML. `firstLine` is where the text starts in its file. */
export function parseToml(text: string, firstLine = 1): ParsedMap {
  refuseIfTooLong(text, firstLine);
  const parsed = emptyParsedMap();
  const lines = keyLines(text);
  for (const [key, value] of Object.entries(parseOrExplain(text, firstLine))) {
    const line = (lines.get(key) ?? 0) + firstLine;
    addTopLevelKey(parsed, key, toValue(value, 1, line), line);
  }
  return parsed;
}

function parseOrExplain(text: string, firstLine: number): object {
  try {
    return parse(quoteImpossibleDates(text), {
      maxDepth: MAX_NESTING,
      integersAsBigInt: 'asNeeded',
      unsafeKeyBehaviour: 'drop',
    });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the source, which may hold a password.
    const cause = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    throw new SourceError(
      `This does not parse as TOML: ${cause}. Write each key once, as key = "value".`,
      error.line + firstLine - 1,
    );
  }
}

/** The parser would roll 31 February over into March; as text it reaches the date reader, which refuses it. */
function quoteImpossibleDates(text: string): string {
  return text.replace(
    /^([\w-]+[ \t]*=[ \t]*)((\d{4})-(\d\d)-(\d\d)[\w:.+-]*)/gm,
    (line, key: string, date: string, year: string, month: string, day: string) =>
      new Date(Date.UTC(+year, +month - 1, +day)).getUTCMonth() === +month - 1 ? line : `${key}"${date}"`,
  );
}

function keyLines(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  text.split('\n').forEach((line, index) => {
    const key = /^\s*\[{0,2}"?([\w-]+)"?\s*[=.\]]/.exec(line)?.[1];
    if (key && !lines.has(key)) lines.set(key, index);
  });
  return lines;
}

function toValue(value: unknown, depth: number, line: number): Value {
  if (depth > MAX_NESTING) {
    throw new SourceError(`Values are nested more than ${MAX_NESTING} levels deep. Flatten them.`, line);
  }
  if (value instanceof TomlDate) return value.toISOString();
  if (Array.isArray(value)) return value.map((item) => toValue(item, depth + 1, line));
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, toValue(item, depth + 1, line)]),
    );
  }
  if (typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value))) return value;
  return String(value);
}
