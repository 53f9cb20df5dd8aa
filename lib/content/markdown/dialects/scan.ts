import { matchAt } from '../plugins/constructs';
import type { Expansion } from './expansion';

/** How much of the text was read, and what takes its place. */
export type Reading = { length: number; replacement: string } | null;

export interface Rule {
  /** Where it may apply. It has no groups that capture, and no flags. */
  start: RegExp;
  read: (text: string, offset: number) => Reading;
}

const FENCE_START = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(?:```|~~~)/;
const FENCE = /([ \t>]*(?:(?:[-*+]|\d+[.)]) +)?)(`{3,}(?!.*`)|~{3,}).*/y;
const CODE_SPAN = /(`+)(?!`)(?:[^\n]|\n(?![ \t>]*(?:\n|```))){1,2000}?(?<!`)\1(?!`)|`+/;

/** A rule that is one expression. Where `replace` gives null, the text stays. */
export function rule(start: RegExp, whole: RegExp, replace: (match: RegExpExecArray) => string | null): Rule {
  const sticky = new RegExp(whole, `${whole.flags}y`);
  return {
    start,
    read: (text, offset) => {
      const match = matchAt(sticky, text, offset);
      const replacement = match && replace(match);
      return match && replacement !== null ? { length: match[0].length, replacement } : null;
    },
  };
}

/** A comment that nothing closes hides the rest, since a teaser or an excerpt may end inside it. */
export function comment(start: RegExp, end: RegExp): Rule {
  return rule(start, new RegExp(`(?:${start.source})[^]*?(?:${end.source}|(?![^]))`), () => '');
}

/**
 * Applies the rules outside code, and masks the code. It reads from left to right, so a backtick in a comment
 * starts no code, and a comment's mark in code starts no comment.
 */
export function scan(
  text: string,
  expansion: Expansion,
  rules: Rule[],
  inCode = (code: string) => code,
): string {
  const keep = (code: string): string => expansion.mask(inCode(code));
  const lastCommentEnd = text.lastIndexOf('-->');
  const all: Rule[] = [
    ...rules,
    { start: FENCE_START, read: (_, offset) => readFence(text, offset, keep) },
    rule(/`/, CODE_SPAN, ([span]) => keep(span)),
    rule(/\\/, /\\[\\`<[{$%=]/, ([escape]) => escape),
    {
      start: /<!--/,
      read: (_, offset) =>
        offset + 2 > lastCommentEnd
          ? null
          : { length: text.indexOf('-->', offset + 2) + 3 - offset, replacement: '<!---->' },
    },
  ];
  const starts = new RegExp(all.map(({ start }) => `(?:${start.source})`).join('|'), 'gm');
  const stickies = all.map(({ start }) => new RegExp(start, 'my'));
  let [output, position] = ['', 0];
  for (let found = starts.exec(text); found; found = starts.exec(text)) {
    expansion.onStep();
    const { index } = found;
    let reading: Reading = null;
    for (const [rank, sticky] of stickies.entries())
      reading ??= matchAt(sticky, text, index) && (all[rank]?.read(text, index) ?? null);
    starts.lastIndex = index + (reading?.length || 1);
    if (!reading) continue;
    output += text.slice(position, index) + reading.replacement;
    position = index + reading.length;
  }
  return output + text.slice(position);
}

function readFence(text: string, offset: number, keep: (code: string) => string): Reading {
  const [line, lead = '', fence = ''] = matchAt(FENCE, text, offset) ?? [];
  if (!line) return null;
  // The quote that holds a fence ends it too.
  const quoteEnd = lead.includes('>') ? String.raw`|(?=\n(?![ \t]*>))` : '';
  const closing = new RegExp(`\\n[ \\t>]{0,${lead.length + 3}}${fence}+[ \\t]*$${quoteEnd}`, 'gm');
  const end = matchAt(closing, text, offset + line.length);
  const length = (end ? end.index + end[0].length : text.length) - offset;
  return { length, replacement: lead + keep(text.slice(offset + lead.length, offset + length)) };
}
