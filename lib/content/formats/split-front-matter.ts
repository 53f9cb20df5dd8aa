import matter from 'gray-matter';
import { lineAt, SourceError } from '@/lib/text/problem';

export interface FrontMatterSpan {
  syntax: 'yaml' | 'toml' | 'json';
  /** Offsets into the text. `start` to `end` is the front matter without its fences. */
  start: number;
  end: number;
  bodyStart: number;
}

const OPENING_FENCE = /^(\s*)(---|\+\+\+|;;;)[ \t]*([a-z]*)[ \t]*$/imy;
const FENCE_SYNTAX = { '---': 'yaml', '+++': 'toml', ';;;': 'json' } as const;
const NAMED_SYNTAX: Record<string, FrontMatterSpan['syntax']> = {
  yaml: 'yaml',
  yml: 'yaml',
  toml: 'toml',
  json: 'json',
};
const HEADER_KEY = /^(id|title|origin|blueprint|published|draft|_?protect):(\s|$)/im;
const ACCESS_KEY =
  /^[ \t]*"?(_?protect"?[ \t]*[:=]|(draft|published)"?[ \t]*[:=][ \t]*"?(true|false|yes|no)\b)/im;

/**
 * Finds the front matter in text whose lines end with line feeds; null where there is none.
 * With `yamlThroughout`, a file of keys with no fence is all YAML, as Statamic has it.
 */
export function splitFrontMatter(text: string, yamlThroughout: boolean): FrontMatterSpan | null {
  OPENING_FENCE.lastIndex = 0;
  const fence = OPENING_FENCE.exec(text);
  if (fence) return splitFenced(text, fence);
  if (/^\s*\{\s*"/.test(text)) return splitJsonObject(text);
  const header = splitBareHeader(text, yamlThroughout);
  if (!header) refuseStrayAccessKey(text);
  return header;
}

function splitFenced(
  text: string,
  [opening, blank = '', fence = '---', name = '']: RegExpExecArray,
): FrontMatterSpan {
  const line = lineAt(text, blank.length);
  const syntax = name ? NAMED_SYNTAX[name.toLowerCase()] : FENCE_SYNTAX[fence as keyof typeof FENCE_SYNTAX];
  if (typeof syntax !== 'string') {
    throw new SourceError(
      `Front matter in "${name}" is never run or read. Write it in YAML, TOML or JSON.`,
      line,
    );
  }
  // gray-matter only splits. Passing options turns its cache off, and this engine keeps it from parsing.
  const rest = text.slice(opening.length);
  // It takes quadratic time over a run of blank lines, so it is given a copy without them and only its length is used.
  const lengthUpToFence = (part: string): number =>
    matter(fence + part.replace(/(?<=\s)[\n\u2028\u2029](?=\s)/g, ' '), {
      delimiters: fence,
      engines: { yaml: () => ({}) },
    }).matter.length;
  // It also copies all that it is given, so it is not given the body.
  const nextFence = rest.indexOf(`\n${fence}`);
  const early = nextFence === -1 ? Infinity : lengthUpToFence(rest.slice(0, nextFence + 8));
  const inside = rest.slice(0, early <= nextFence ? early : lengthUpToFence(rest));
  const dots = syntax === 'yaml' ? inside.search(/\n\.\.\.[ \t]*$/m) : -1;
  if (dots === -1 && inside.length === rest.length) {
    throw new SourceError(
      `The front matter is never closed. Add a line with only "${fence}" after its last key.`,
      line,
    );
  }
  const end = opening.length + (dots === -1 ? inside.length : dots);
  const closing = /^\n[-+;.]{3}[-+]*[ \t]*\n?/.exec(text.slice(end, end + 200))?.[0] ?? '';
  return { syntax, start: opening.length, end, bodyStart: end + closing.length };
}

function splitJsonObject(text: string): FrontMatterSpan {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|[{}]/g)) {
    if (token === '{') depth++;
    if (token === '}' && --depth === 0)
      return { syntax: 'json', start: 0, end: index + 1, bodyStart: index + 1 };
  }
  throw new SourceError('The JSON front matter is never closed. Add the missing "}" or quote.');
}

/** Keys with no opening fence, which end at "---" (Hexo), at the first blank line (Pelican), or never. */
function splitBareHeader(text: string, yamlThroughout: boolean): FrontMatterSpan | null {
  const start = text.search(/\S/);
  if (!/^[\w-]+:(\s|$)/.test(text.slice(start, start + 100))) return null;
  const ending = (yamlThroughout ? /\n---[ \t]*(\n|$)/ : /\n(---)?[ \t]*(\n|$)/).exec(text.slice(start));
  const end = ending ? start + ending.index : text.length;
  if (!HEADER_KEY.test(text.slice(start, end))) return null;
  const bodyStart = end + (ending?.[0].length ?? 0);
  if (!ending?.[0].includes('---')) refuseStrayAccessKey(text, bodyStart);
  return { syntax: 'yaml', start, end, bodyStart };
}

/** A mangled fence must not turn `protect:` into text on a public page. */
function refuseStrayAccessKey(text: string, from = 0): void {
  const [beforeCode = ''] = text.slice(from, from + 4000).split(/^(?:```|~~~| {4})/m);
  const stray = ACCESS_KEY.exec(beforeCode);
  if (!stray) return;
  throw new SourceError(
    'This line looks like front matter but is outside it. Put the keys at the very top, between two lines of "---".',
    lineAt(text, from + stray.index),
  );
}
