// Liquid as text, for what must be known before it is run, or instead.

const OPEN = String.raw`\{%-?\s*`;
const closing = (name: string): string => String.raw`(?:${OPEN}end${name}\s*-?%\}|(?![^]))`;
/** A raw block, a comment, a tag, an output, or the start of one that has no end. */
const PIECE = new RegExp(
  [
    String.raw`${OPEN}(?:raw|verbatim)\s*-?%\}(?<raw>[^]*?)${closing('(?:raw|verbatim)')}`,
    String.raw`${OPEN}(?<name>#|[\w-]+)(?<rest>(?:(?!\{%)[^]){0,20000}?)-?%\}`,
    String.raw`\{\{(?<output>(?:-?\s*(?:"[^"\n]{0,500}"|'[^'\n]{0,500}'))?(?:(?!\{\{)[^]){0,5000}?)\}\}`,
    String.raw`\{[{%]`,
  ].join('|'),
  'g',
);
export const BLOCKS = ['if', 'unless', 'case', 'for', 'tablerow', 'capture'];
/** What stands in these may never be shown. */
const CONDITIONAL = [...BLOCKS, 'macro'];

export interface Piece {
  source: string;
  raw?: string;
  name?: string;
  rest?: string;
  output?: string;
}

/** Rewrites each piece and the text between them. Comments go, and one that nothing closes takes the rest. */
export function mapLiquid(
  source: string,
  map: (piece: Piece) => string,
  between = (text: string) => text,
): string {
  let [output, position, comments] = ['', 0, 0];
  for (const { 0: whole, index, groups = {} } of source.matchAll(PIECE)) {
    if (comments === 0) output += between(source.slice(position, index));
    position = index + whole.length;
    const isComment = groups.name === 'comment' || groups.name === 'endcomment';
    if (isComment) comments = Math.max(comments + (groups.name === 'comment' ? 1 : -1), 0);
    // An empty tag keeps the trimming that the comment's hyphens ask for.
    if (isComment || groups.name === '#')
      output += map({ source: whole.replace(/^(\{%-?)[^]*?(-?%\})$/, '$1 # $2'), name: '#' });
    else if (comments === 0) output += map({ ...groups, source: whole });
  }
  return comments === 0 ? output + between(source.slice(position)) : output;
}

/** The text that is shown whatever the variables hold. `other` is given the tags that are not Liquid's own. */
export function withoutLiquid(source: string, other: (piece: Piece) => string = () => ''): string {
  let depth = 0;
  const shown = (text: string): string => (depth === 0 ? text : '');
  return mapLiquid(
    source,
    (piece) => {
      const { raw, name = '' } = piece;
      if (CONDITIONAL.includes(name)) depth++;
      else if (CONDITIONAL.includes(name.replace(/^end/, ''))) depth = Math.max(depth - 1, 0);
      else if (/^(?:end)?highlight$/.test(name) && depth === 0) return other(piece);
      return shown(raw ?? '');
    },
    shown,
  );
}

/** The part of Nunjucks and Jinja that Liquid has under other names. */
export function asLiquid(piece: string): string {
  return piece
    .replace(/^(\{%-?\s*)set(?=\s+\w+\s*=)/, '$1assign')
    .replace(/^(\{%-?\s*)(end)?set\b/, '$1$2capture')
    .replace(/^(\{%-?\s*)(?:elif|elseif)\b/, '$1elsif')
    .replace(/(\|\s*\w+)\(([^()]*)\)/g, (_, filter: string, given: string) =>
      given ? `${filter}: ${given}` : filter,
    )
    .replace(/\s===?\s/g, ' == ');
}
