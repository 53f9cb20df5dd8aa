const CODE = String.raw`^(\x60{3,}|~{3,})[^]*?(?:^\2|(?![^]))|\x60[^\x60\n]+\x60`;
/** Whichever tool the text is for, what it may mean as a comment gives no title. */
const COMMENTS = [
  ['<!--', '-->'],
  ['%%', '%%'],
  [String.raw`\{/\*`, String.raw`\*/\}`],
  [String.raw`\{#\s`, String.raw`#\}`],
  [String.raw`\{(?:%-?|\{[<%]|::)\s*comment\b`, String.raw`(?:endcomment|/\s*comment|\{:/)[^}]*\}+`],
].map(([start, end]) => `${start}[^]*?(?:${end}|(?![^]))`);
const CODE_OR_COMMENT = new RegExp([`(${CODE})`, ...COMMENTS].join('|'), 'gm');

/** The text of a body's first heading, found without the cost of parsing all of it. */
export function firstHeading(markdown: string): string | null {
  let fence: string | null = null;
  let previous = '';
  for (const line of markdown
    .replace(CODE_OR_COMMENT, '$1')
    .split('\n', 2000)
    .map((text) => text.slice(0, 500))) {
    const marker = /^ {0,3}(`{3,}|~{3,})/.exec(line)?.[1];
    if (fence) {
      if (marker?.startsWith(fence)) fence = null;
      continue;
    }
    fence = marker ?? null;
    const isUnderline = /^ {0,3}(=+|-+)\s*$/.test(line) && /^[\p{L}\p{N}*_`[]/u.test(previous);
    const heading = isUnderline ? previous : /^ {0,3}#{1,6}[ \t]+(.+)/.exec(line)?.[1];
    if (heading) return withoutMarkup(heading) || null;
    previous = line;
  }
  return null;
}

function withoutMarkup(heading: string): string {
  return heading
    .trim()
    .replace(/ #+$| \{[#.][^}]*\}$/, '')
    .replace(/\[\[(?:[^\]|]*\|)?([^\]]*)\]\]/g, '$1')
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/(\*{1,2}|`)(.+?)\1/g, '$2')
    .replace(/\b(_{1,2})(.+?)\1\b/g, '$2')
    .replace(/\\(\p{P})/gu, '$1')
    .trim();
}
