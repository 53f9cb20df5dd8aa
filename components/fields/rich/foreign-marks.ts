import type { Nodes } from 'mdast';
import { visit } from 'unist-util-visit';

export interface Range {
  start: number;
  end: number;
}

const any = (most: number): string => `[^]{0,${most}}?`;
const TAG = String.raw`\{\{${any(5000)}\}\}|\{%${any(5000)}%\}`;

/** Marks that hold other text, which may be several blocks long. */
const ENCLOSING = [
  String.raw`%%[^]*?%%|\{\s*/\*[^]*?\*/\s*\}|\{#\s[^]*?#\}|\{::comment\}[^]*?\{:/\w*\}|\$\$${any(20000)}\$\$`,
  String.raw`\{%-?\s*\w+\(${any(50000)}\{%-?\s*end\s*-?%\}`,
  String.raw`^ *(?:!!!|\?\?\?\+?|===[!+]*|:::) +\S.*(?:\n+(?: {4}|\t).*)*`,
  String.raw`^(/{3,}) *\w${any(50000)}^\1$|^export .*(?:\n+[ \t})\]].*)*`,
];
/** A mark that must start a line takes the newline before it along. */
const SINGLE = [
  String.raw`!?\[[^\]\n]*\]\([^)\n]*\{[{%].*?[}%]\}[^)\n]*\)`,
  String.raw`(?:\n[ \t]*(?=\{))?(?:${TAG}|(?<!\\)\{ ?[.#:][^{}\n]*\}|(?<!\\)\{ ?\w+=[^{}\n]*\})(?:[ \t]*\n)?`,
  String.raw`!?\[\[[^\]\n]+\]\]|\^\[[^\]\n]+\]|==[^=\n]+==|\+\+[\w+-]+\+\+|:[a-z\d_+-]*[a-z][a-z\d_+-]*:`,
  String.raw`\$[^\s$](?:[^$\n]*[^\s$\\])?\$(?!\d)|\\\\?\(.*?\\\)|^\\\\?\[$|\\\\?\[.*[\\^_=].*\\\]`,
  String.raw`</?[A-Z][\w.]*(?:\s${any(5000)})?(?<!=)>|(?<!\\)\{[^{}\n]+\}`,
  String.raw`\n? *(?:^\*\[.+\]:.*|-+8<-+.*|^<<< .*|^::\w.*)|^[A-Z]{3,}:\n`,
];

/** Where a text holds maths or the marks of another tool, outside code. They may overlap. */
export function foreignMarks(text: string, tree: Nodes): Range[] {
  const prose = withoutCode(text, tree);
  const closed = (closing: RegExp): string[] => [
    ...new Set([...prose.matchAll(closing)].map(([, name = '']) => name.replaceAll('.', '\\.'))),
  ];
  const paired = [
    ...closed(/\{%-?\s*end(\w+)/g).map(
      (name) => String.raw`\{%-?\s*${name}\b[^]*?\{%-?\s*end${name}\s*-?%\}`,
    ),
    ...closed(/\{\{[<%]?\s*\/\s*([\w.:-]+)/g).map(
      (name) => String.raw`\{\{[<%]?\s*${name}\b[^]*?\{\{[<%]?\s*/\s*${name}\s*[>%]?\}\}`,
    ),
    ...closed(/<\/([A-Z][\w.]*)>/g).map((name) => String.raw`<${name}[\s>][^]*?</${name}>`),
  ];
  return [...paired, ...ENCLOSING, ...SINGLE]
    .flatMap((pattern) => [...prose.matchAll(new RegExp(pattern, 'gm'))])
    .map(({ 0: mark, index }) => ({ start: index, end: index + mark.length }));
}

/** Indented code stays, since an admonition's text and a tag's look like it. */
function withoutCode(text: string, tree: Nodes): string {
  let [prose, position] = ['', 0];
  visit(tree, ['code', 'inlineCode'], ({ position: place }) => {
    const [start = 0, end = 0] = [place?.start.offset, place?.end.offset];
    if (start < position || !/[`~]/.test(text[start] ?? '')) return;
    prose += text.slice(position, start) + text.slice(start, end).replace(/\S/g, 'x');
    position = end;
  });
  return prose + text.slice(position);
}
