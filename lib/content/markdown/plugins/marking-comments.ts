const COMMENT = String.raw`(?://|#|--|/\*|\{/\*|<!--)`;
const END = String.raw`(?:\*/\}?|-->)?\s*$`;
const AT_END = new RegExp(String.raw`\s*${COMMENT}\s*\[!code ([\w+-]+)(?::(\d+))?\]\s*${END}`);
const ON_ITS_OWN = new RegExp(String.raw`^\s*${COMMENT}\s*highlight-(next-line|start|end)\s*${END}`);

/** Takes out the comments by which VitePress and Docusaurus mark lines of code, and says which lines they mark. */
export function takeMarkingComments(code: string): { code: string; marked: [from: number, to: number][] } {
  const lines: string[] = [];
  const marked: [number, number][] = [];
  for (const line of code.split('\n')) {
    const number = lines.length + 1;
    const own = ON_ITS_OWN.exec(line)?.[1];
    const [, kind, count = 1] = (line.includes('[!code') && AT_END.exec(line)) || [];
    const last = marked.at(-1);
    if (own === 'end' && last) last[1] = number - 1;
    else if (own) marked.push([number, own === 'start' ? Infinity : number]);
    else if (kind) marked.push([number, number + Number(count) - 1]);
    // A line that is added or removed must still be told from the other.
    if (!own)
      lines.push(
        kind && kind !== '++' && kind !== '--'
          ? line.replace(AT_END, '')
          : line.replace(/\[!code (\+\+|--)\]/, '$1'),
      );
  }
  return { code: lines.join('\n'), marked };
}
