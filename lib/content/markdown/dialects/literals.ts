import type { Value, ValueMap } from '@/lib/text/values';

const STRING = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\x60(?:[^\x60\\]|\\[^])*\x60`;
const ARGUMENT = new RegExp(
  String.raw`(?:([\w:.-]+)\s*(?:=|:(?=\s))\s*)?(${STRING}|\[(?:${STRING}|[^\]"'])*\]|[^\s,]+)`,
  'g',
);
const TOKEN = new RegExp(String.raw`${STRING}|([A-Za-z_$][\w$]*)(?=\s*:)|,(?=\s*[\]}])`, 'g');
const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };

/** A string, number, boolean, list or object as JavaScript writes it. Undefined for anything that would need running. */
export function readLiteral(source: string): Value | undefined {
  let isLiteral = true;
  const json = source.replace(TOKEN, (token, key?: string) => {
    if (token === ',') return '';
    if (token.startsWith('`') && /(?<!\\)\$\{/.test(token)) isLiteral = false;
    const text = key ?? token.slice(1, -1).replace(/\\([^])/g, (_, sign: string) => ESCAPES[sign] ?? sign);
    return JSON.stringify(text);
  });
  try {
    return isLiteral ? (JSON.parse(json) as Value) : undefined;
  } catch {
    return undefined;
  }
}

/** `a="b" c=1 d`, as shortcodes and Liquid's tags have them. A bare word is text, never a variable. */
export function readArguments(source: string): ValueMap {
  const named: [string, Value][] = [];
  const args: Value[] = [];
  for (const [, name, written = ''] of source.matchAll(ARGUMENT)) {
    const value = readArgument(written);
    if (name) named.push([name, value]);
    else args.push(value);
  }
  return Object.fromEntries(args.length > 0 ? [...named, ['args', args]] : named);
}

function readArgument(written: string): Value {
  if (/^(["'`])[^]*\1$/.test(written)) return written.slice(1, -1).replace(/\\(["'])/g, '$1');
  const value = readLiteral(written);
  // The id of a post or a video must keep every digit.
  return value === undefined || (typeof value === 'number' && String(value) !== written) ? written : value;
}
