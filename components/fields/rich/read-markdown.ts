import type { JSONContent } from '@tiptap/core';
import type { List, Nodes, PhrasingContent, Table } from 'mdast';

type Mark = NonNullable<JSONContent['marks']>[number];

/** Maths, template tags, comments, `{.class}`, emoji codes and wiki links, which writing as text would escape. */
const FOREIGN_TEXT =
  /(\$\$[^$]+\$\$|\$[^\s$](?:[^$\n]*[^\s$\\])?\$(?!\d)|\{\{.*?\}\}|\{%.*?%\}|\{[.#:][^{}\n]*\}|!?\[\[[^\]\n]+\]\]|%%.*?%%|\{\/\*.*?\*\/\}|:[a-z\d]+(?:_[a-z\d]+)+:|\[\^[^\]\s]+\])/;
/** Callouts, definition lists, tables of contents and blocks of maths or template code, which only look like paragraphs. */
const FOREIGN_BLOCK = /^(:::|\$\$|\{[{%]|>\s*\[!|\[toc\]|import\s.*\sfrom\s)|\n(: |:::)/i;
const MARKS = { strong: 'bold', emphasis: 'italic', delete: 'strike' };

class Unrepresentable extends Error {}

/** Turns Markdown's blocks into the editor's. */
export class MarkdownReader {
  constructor(
    readonly text: string,
    private readonly hasLineBreaks: boolean,
  ) {}

  /** Null for a block that the editor could not write back with the same meaning. */
  read(node: Nodes): JSONContent | null {
    try {
      return this.block(node);
    } catch (error) {
      if (error instanceof Unrepresentable || error instanceof RangeError) return null;
      throw error;
    }
  }

  sourceOf({ position }: Nodes): string {
    return this.text.slice(position?.start.offset ?? 0, position?.end.offset ?? 0);
  }

  private block(node: Nodes): JSONContent {
    if ((node.type === 'paragraph' || node.type === 'blockquote') && FOREIGN_BLOCK.test(this.sourceOf(node)))
      throw new Unrepresentable();
    switch (node.type) {
      case 'paragraph':
        return { type: 'paragraph', content: this.inline(node.children) };
      case 'heading':
        return { type: 'heading', attrs: { level: node.depth }, content: this.inline(node.children) };
      case 'blockquote':
        return { type: 'blockquote', content: node.children.map((child) => this.block(child)) };
      case 'thematicBreak':
        return { type: 'horizontalRule' };
      case 'code':
        return {
          type: 'codeBlock',
          attrs: { language: [node.lang, node.meta].filter(Boolean).join(' ') || null },
          content: textNodes(node.value, []),
        };
      case 'list':
        return this.list(node);
      case 'table':
        return this.table(node);
      default:
        throw new Unrepresentable();
    }
  }

  private list({ children, ordered, start, spread }: List): JSONContent {
    const tasks = children.filter(({ checked }) => typeof checked === 'boolean').length;
    if (tasks > 0 && (tasks < children.length || ordered)) throw new Unrepresentable();
    return {
      type: tasks > 0 ? 'taskList' : ordered ? 'orderedList' : 'bulletList',
      attrs: { start: start ?? 1, isLoose: Boolean(spread) || children.some((item) => item.spread) },
      content: children.map((item) => ({
        type: tasks > 0 ? 'taskItem' : 'listItem',
        attrs: { checked: item.checked },
        content:
          item.children.length > 0
            ? item.children.map((child) => this.block(child))
            : [{ type: 'paragraph' }],
      })),
    };
  }

  private table({ children: rows, align }: Table): JSONContent {
    if (rows.some(({ children }) => children.length !== rows[0]?.children.length))
      throw new Unrepresentable();
    return {
      type: 'table',
      content: rows.map((row, rank) => ({
        type: 'tableRow',
        content: row.children.map((cell, column) => ({
          type: rank === 0 ? 'tableHeader' : 'tableCell',
          attrs: { align: align?.[column] ?? null },
          content: [{ type: 'paragraph', content: this.inline(cell.children) }],
        })),
      })),
    };
  }

  private inline(nodes: PhrasingContent[], marks: Mark[] = []): JSONContent[] {
    const raw = (source: string): JSONContent => ({ type: 'rawInline', attrs: { source }, marks });
    const raised = raisedStretch(nodes);
    if (raised && !marks.some(({ type }) => type === raised.type))
      return [
        ...this.inline(nodes.slice(0, raised.start), marks),
        ...this.inline(nodes.slice(raised.start + 1, raised.end), [...marks, { type: raised.type }]),
        ...this.inline(nodes.slice(raised.end + 1), marks),
      ];
    return nodes.flatMap((node): JSONContent[] => {
      switch (node.type) {
        case 'text':
          return node.value
            .split(FOREIGN_TEXT)
            .flatMap((piece, rank) =>
              rank % 2 && this.isAsWritten(node, piece) ? [raw(piece)] : this.lines(piece, marks),
            );
        case 'strong':
        case 'emphasis':
        case 'delete':
          return this.inline(node.children, [
            ...marks.filter(({ type }) => type !== MARKS[node.type]),
            { type: MARKS[node.type] },
          ]);
        case 'link':
          if (node.children.length === 0) return [raw(this.sourceOf(node))];
          return this.inline(node.children, [
            ...marks,
            { type: 'link', attrs: { href: node.url, title: node.title } },
          ]);
        case 'linkReference':
          return this.inline(node.children, [
            ...marks,
            { type: 'reference', attrs: { label: node.label ?? node.identifier, form: node.referenceType } },
          ]);
        case 'inlineCode':
          return textNodes(node.value.replaceAll('\n', ' '), [...marks, { type: 'code' }]);
        case 'image':
          return [{ type: 'image', attrs: { src: node.url, alt: node.alt, title: node.title }, marks }];
        case 'break':
          return [{ type: 'hardBreak', marks }];
        default:
          // Across lines it may hold the marks of the quote or list around it.
          if (this.sourceOf(node).includes('\n')) throw new Unrepresentable();
          return [raw(this.sourceOf(node))];
      }
    });
  }

  /** False where the file escapes it, and so means it as text. */
  private isAsWritten(node: Nodes, piece: string): boolean {
    const source = this.sourceOf(node);
    return source.includes(piece) && !source.includes(`\\${piece}`);
  }

  private lines(text: string, marks: Mark[]): JSONContent[] {
    if (!this.hasLineBreaks) return textNodes(text.replaceAll('\n', ' '), marks);
    return text
      .split('\n')
      .flatMap((line, rank) => [
        ...(rank > 0 ? [{ type: 'hardBreak', marks }] : []),
        ...textNodes(line, marks),
      ]);
  }
}

/** The first `<sup>` or `<sub>`, where plain Markdown alone stands between it and its end. */
function raisedStretch(nodes: PhrasingContent[]): { type: string; start: number; end: number } | null {
  const tags = nodes.map((node) => (node.type === 'html' ? node.value : ''));
  const start = tags.findIndex((tag) => tag === '<sup>' || tag === '<sub>');
  const end = tags.findIndex((tag, at) => at > start && tag);
  if (start === -1 || end <= start + 1 || tags[end] !== tags[start]?.replace('<', '</')) return null;
  return { type: tags[start] === '<sup>' ? 'superscript' : 'subscript', start, end };
}

function textNodes(text: string, marks: Mark[]): JSONContent[] {
  return text ? [{ type: 'text', text, marks }] : [];
}
