import type { Properties } from 'hast';
import type { Data, Heading, Nodes, Paragraph, Parents, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';

const LIST = String.raw`\{:?[ \t]*([^{}\n]{1,300})\}`;
const AT_START = new RegExp(`^${LIST}`);
const AT_END = new RegExp(`${LIST}$`);
const MAY_BE_LIST = /\{:?[ \t]*(?:[.#]|[a-z]+=)/i;
const ITEM =
  /\s*(?:\.([a-z_][\w-]*)|#([\p{L}_][\p{L}\p{N}_:.-]*)|(width|height|title|target|rel|lang|dir|id|class|style|loading|start)=(?:"([^"]*)"|'([^']*)'|([^\s"']+)))\s*/giuy;
const INLINE = [
  'link',
  'linkReference',
  'image',
  'imageReference',
  'emphasis',
  'strong',
  'inlineCode',
  'delete',
];

/** `{.class #id}` after a heading, a paragraph or an inline element, or on a line next to a block. */
export function remarkAttributes(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const source = String(file.value);
    if (!MAY_BE_LIST.test(source)) return;
    const read = (match: RegExpExecArray | null, node: Nodes): Properties | null => {
      const typed = source.slice(node.position?.start.offset, node.position?.end.offset);
      // The parser has already dropped the backslash of an escaped brace.
      return match && !typed.includes('\\{') ? parseList(match[1] ?? '') : null;
    };
    // A list on the line under a table has been read as its last row.
    visit(tree, 'table', (table) => {
      const [cell, ...others] = table.children.at(-1)?.children ?? [];
      const [text] = cell?.children ?? [];
      const match = text?.type === 'text' && others.length === 0 ? AT_START.exec(text.value) : null;
      const properties =
        text && match?.[0] === match?.input && table.children.length > 1 && read(match, text);
      if (!properties) return;
      assign(table, properties);
      table.children.pop();
    });
    visit(tree, 'text', (text, index, parent) => {
      const previous = index ? parent?.children[index - 1] : undefined;
      const match = AT_START.exec(text.value);
      const properties = previous && INLINE.includes(previous.type) && read(match, text);
      if (!properties) return;
      assign(previous, properties);
      text.value = text.value.slice(match?.[0].length);
    });
    visit(tree, (node, index, parent) => {
      if ((node.type !== 'heading' && node.type !== 'paragraph') || index === undefined || !parent) return;
      return applyToBlock(node, index, parent, read) ? index : undefined;
    });
  };
}

/** Returns true where the paragraph was nothing but the list, and is gone. */
function applyToBlock(
  node: Heading | Paragraph,
  index: number,
  parent: Parents,
  read: (match: RegExpExecArray | null, node: Nodes) => Properties | null,
): boolean {
  const [first, last] = [node.children[0], node.children.at(-1)];
  if (first?.type === 'text') {
    const above = AT_START.exec(first.value);
    const properties = first.value[above?.[0].length ?? 0] === '\n' && read(above, first);
    if (properties) {
      assign(node, properties);
      first.value = first.value.slice(above?.[0].length).trimStart();
    }
  }
  if (last?.type !== 'text') return false;
  const match = AT_END.exec(last.value);
  const properties = read(match, last);
  if (!match || !properties) return false;
  if (match.index > 0 || node.children.length > 1) {
    last.value = last.value.slice(0, match.index).trimEnd();
    const isAfterContainer =
      last.value.length < match.index &&
      match.input[match.index - 1] === '\n' &&
      parent.type === 'blockquote';
    assign(isAfterContainer || parent.type === 'listItem' ? parent : node, properties);
    return false;
  }
  const [before, after] = [parent.children[index - 1], parent.children[index + 1]];
  const touchesBefore = before?.position?.end.line === (node.position?.start.line ?? 0) - 1;
  const target = touchesBefore ? before : (after ?? before);
  if (!target) return false;
  assign(target, properties);
  parent.children.splice(index, 1);
  return true;
}

/** Null unless all of it is attributes, so that braces in prose stay text. */
function parseList(list: string): Properties | null {
  const items = [...list.matchAll(ITEM)];
  if (items.reduce((length, [item]) => length + item.length, 0) !== list.length) return null;
  const properties: Properties = {};
  const classes: string[] = [];
  for (const [, className, id, key, ...values] of items) {
    const value = values.find((part) => part !== undefined) ?? '';
    if (className || key === 'class') classes.push(...(className ?? value).split(/\s+/));
    else if (id) properties.id = id;
    else if (key) properties[key.toLowerCase()] = value;
  }
  return classes.length > 0 ? { ...properties, className: classes } : properties;
}

function assign(node: Nodes, properties: Properties): void {
  const existing = (node.data as Data | undefined)?.hProperties ?? {};
  const className = [existing.className ?? [], properties.className ?? []].flat() as string[];
  node.data = {
    ...node.data,
    hProperties: { ...existing, ...properties, ...(className.length > 0 && { className }) },
  };
}
