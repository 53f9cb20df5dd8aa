import type { Mark, Node } from '@tiptap/pm/model';
import type { BlockContent, Heading, Literal, PhrasingContent, ReferenceType, RootContent } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { defaultHandlers, toMarkdown, type Handle, type Options } from 'mdast-util-to-markdown';
import { writeCard } from './cards/write-card';

export interface MarkdownStyle {
  hasLineBreaks: boolean;
  bullet: '-' | '*' | '+';
}

const WRAPPERS = { bold: 'strong', italic: 'emphasis', strike: 'delete' } as const;
const TAGS: Record<string, string> = { superscript: 'sup', subscript: 'sub' };
/** Text that our own additions to Markdown would read as attributes, a directive or a definition. */
const UNSAFE: Options['unsafe'] = [
  { character: '{', after: String.raw`(?::? ?[.#][A-Za-z_]|:? ?[a-z]+=)`, inConstruct: 'phrasing' },
  { character: ':', after: String.raw`(?::|[ \t])`, atBreak: true },
];
const MAY_BE_MATHS = /\$[^\s$](?:[^$]*[^\s$])?\$(?!\d)|\$\$/;
const EDGE_OR_ADDRESS = /(^\s+|\s+$|(?<!\S)https?:\/\/[\w\-.~:/?#@!&+,;=%]*[\w/](?=[.,;:!?]?(?:\s|$)))/;

/** Written as it is. An `html` node would do, but for the line break before it, which the writer drops. */
const verbatim = (value: string): PhrasingContent =>
  ({ type: 'verbatim', value }) as unknown as PhrasingContent;

export function writeBlock(block: Node, { hasLineBreaks, bullet }: MarkdownStyle): string {
  const handlers: Options['handlers'] & { verbatim: Handle } = {
    verbatim: ({ value }: Literal, _, state) =>
      state.stack.includes('tableCell') ? value.replace(/(?<!\\)\|/g, '\\|') : value,
    break: (node, parent, state, info) => {
      if (state.stack.includes('tableCell') || state.stack.includes('headingAtx')) return '<br>';
      return hasLineBreaks ? '\n' : defaultHandlers.break(node, parent, state, info);
    },
  };
  const dollars = MAY_BE_MATHS.test([block.textContent, block.attrs.label, block.attrs.title].join(' '))
    ? [{ character: '$', inConstruct: 'phrasing' as const }]
    : [];
  const options: Options = {
    ...{ bullet, rule: '-', fences: true, handlers },
    unsafe: [...(UNSAFE ?? []), ...dollars],
    extensions: [gfmToMarkdown()],
  };
  const toText = (children: RootContent[]): string =>
    toMarkdown({ type: 'root', children }, options).replace(/\n$/, '');
  return writeCard(block, { toBlock, toText }) ?? toText([toBlock(block)]);
}

function toBlock(node: Node): BlockContent {
  const { attrs, children } = node;
  switch (node.type.name) {
    case 'heading':
      return {
        type: 'heading',
        depth: attrs.level as Heading['depth'],
        children: toPhrasing(trimmed(children)),
      };
    case 'blockquote':
      return { type: 'blockquote', children: children.map(toBlock) };
    case 'horizontalRule':
      return { type: 'thematicBreak' };
    case 'codeBlock': {
      const [, lang, meta] = /^(\S+)\s*(.*)$/.exec(attrs.language ?? '') ?? [];
      return { type: 'code', lang, meta, value: node.textContent };
    }
    case 'source':
      return { type: 'html', value: node.textContent };
    case 'bulletList':
    case 'orderedList':
    case 'taskList':
      return {
        ...{
          type: 'list',
          ordered: node.type.name === 'orderedList',
          start: attrs.start,
          spread: attrs.isLoose,
        },
        children: children.map((item) => ({
          type: 'listItem',
          checked: item.attrs.checked,
          spread: attrs.isLoose,
          children: item.children.map(toBlock),
        })),
      };
    case 'table': {
      // A cell holds one line.
      const lineOf = (cell: Node): PhrasingContent[] =>
        cell.children.flatMap((inner, rank): PhrasingContent[] => [
          ...(rank > 0 ? [{ type: 'break' } as const] : []),
          ...(inner.inlineContent ? toPhrasing(trimmed(inner.children)) : lineOf(inner)),
        ]);
      return {
        type: 'table',
        align: node.firstChild?.children.map((cell) => cell.attrs.align),
        children: children.map((row) => ({
          type: 'tableRow',
          children: row.children.map((cell) => ({ type: 'tableCell', children: lineOf(cell) })),
        })),
      };
    }
    default:
      return { type: 'paragraph', children: toPhrasing(trimmed(children)) };
  }
}

/** A piece of a line, with the marks that are still to be written around it. */
interface Run {
  content: PhrasingContent;
  marks: readonly Mark[];
}

/** Markdown has no way to write a space or a break at the edge of a block, or of a bold or italic stretch. */
function trimmed(nodes: readonly Node[]): Run[] {
  const runs = nodes.flatMap((node): Run[] => {
    const marks = node.marks.filter(({ type }) => type.name !== 'code');
    if (node.type.name === 'hardBreak') return [{ marks, content: { type: 'break' } }];
    if (node.type.name === 'image')
      return [
        {
          marks,
          content: { type: 'image', url: node.attrs.src, alt: node.attrs.alt, title: node.attrs.title },
        },
      ];
    if (!node.isText) {
      const { source: value } = node.attrs;
      return [{ marks, content: value.startsWith('<') ? { type: 'html', value } : verbatim(value) }];
    }
    if (marks.length < node.marks.length)
      return [{ marks, content: { type: 'inlineCode', value: node.textContent } }];
    // The page links an address anyway, and as text it would be written with backslashes.
    const isLinked = marks.some(({ type }) => type.name === 'link' || type.name === 'reference');
    return node.textContent.split(EDGE_OR_ADDRESS).flatMap((value, rank): Run[] => {
      const text = { type: 'text', value } as const;
      const isAddress = rank % 2 === 1 && !isLinked && value.startsWith('http');
      return value
        ? [{ marks, content: isAddress ? { type: 'link', url: value, children: [text] } : text }]
        : [];
    });
  });
  return runs.slice(...inkedRange(runs));
}

function inkedRange(runs: Run[]): [start: number, end: number] {
  const isInk = ({ content }: Run): boolean =>
    content.type !== 'break' && !(content.type === 'text' && !content.value.trim());
  return [Math.max(runs.findIndex(isInk), 0), runs.findLastIndex(isInk) + 1];
}

/** The mark that reaches furthest goes outermost. */
function toPhrasing(runs: Run[]): PhrasingContent[] {
  const written: PhrasingContent[] = [];
  const add = (content: PhrasingContent): void => {
    const last = written.at(-1);
    if (last?.type === 'text' && content.type === 'text')
      written[written.length - 1] = { type: 'text', value: last.value + content.value };
    else written.push(content);
  };
  for (let at = 0; at < runs.length;) {
    const reach = (mark: Mark): number => {
      const end = runs.findIndex((run, rank) => rank > at && !mark.isInSet(run.marks));
      return end === -1 ? runs.length : end;
    };
    const run = runs[at] as Run;
    const [mark] = run.marks.toSorted((a, b) => reach(b) - reach(a));
    if (!mark) {
      add(run.content);
      at++;
      continue;
    }
    const inner = runs
      .slice(at, reach(mark))
      .map(({ content, marks }) => ({ content, marks: mark.removeFromSet(marks) }));
    const [start, end] = inkedRange(inner);
    toPhrasing(inner.slice(0, start)).forEach(add);
    const [held, tag] = [toPhrasing(inner.slice(start, end)), TAGS[mark.type.name]];
    if (end > start)
      (tag ? [verbatim(`<${tag}>`), ...held, verbatim(`</${tag}>`)] : [wrap(mark, held)]).forEach(add);
    toPhrasing(inner.slice(end)).forEach(add);
    at += inner.length;
  }
  return written;
}

function wrap({ type: { name }, attrs }: Mark, children: PhrasingContent[]): PhrasingContent {
  if (name === 'link') return { type: 'link', url: attrs.href, title: attrs.title, children };
  if (name === 'reference')
    return {
      type: 'linkReference',
      identifier: attrs.label,
      label: attrs.label,
      referenceType: attrs.form as ReferenceType,
      children,
    };
  return { type: WRAPPERS[name as keyof typeof WRAPPERS], children };
}
