import { Extension, type Editor } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { Plugin } from '@tiptap/pm/state';
import { Decoration, DecorationSet } from '@tiptap/pm/view';
import { isEmptyParagraph } from '../codec';

export const FOOTNOTE_MARK = /^\[\^([^\]\s]+)\]$/;

/** Numbers the notes as the page does, in the order of their marks. */
export const FootnoteNumbers = Extension.create({
  name: 'footnoteNumbers',
  addProseMirrorPlugins: () => [new Plugin({ props: { decorations: ({ doc }) => numbered(doc) } })],
});

function numbered(doc: Node): DecorationSet | null {
  if (!doc.children.some(({ type }) => type.name === 'footnote')) return null;
  const order: string[] = [];
  const found: { label: string; from: number; to: number }[] = [];
  doc.descendants(({ type, attrs, nodeSize }, from) => {
    const mark = type.name === 'rawInline' ? FOOTNOTE_MARK.exec(attrs.source)?.[1] : undefined;
    const label = (type.name === 'footnote' ? String(attrs.label) : mark)?.toLowerCase();
    if (label) found.push({ label, from, to: from + nodeSize });
    if (mark && label && !order.includes(label)) order.push(label);
  });
  const decorations = found
    .filter(({ label }) => order.includes(label))
    .map(({ label, from, to }) =>
      Decoration.node(from, to, { 'data-number': `${order.indexOf(label) + 1}` }),
    );
  return DecorationSet.create(doc, decorations);
}

/** The note goes at the foot of the part that its mark is in, so that guests get those of the teaser and no other. */
export function insertFootnote(editor: Editor, text: string): void {
  const { doc, schema, selection, tr } = editor.state;
  const written = JSON.stringify(doc);
  let label = 1;
  while (written.includes(`[^${label}]`) || written.includes(`"label":"${label}"`)) label++;
  let foot = selection.$to.depth > 0 ? selection.$to.after(1) : selection.to;
  for (let at = foot, next = doc.nodeAt(at); next && next.attrs.kind !== 'members'; next = doc.nodeAt(at)) {
    at += next.nodeSize;
    if (!isEmptyParagraph(next)) foot = at;
  }
  const lines = text.split(/\n+/).filter((line) => line.trim());
  const paragraphs = lines.map((line) => schema.node('paragraph', null, schema.text(line)));
  tr.insert(foot, schema.node('footnote', { label: String(label) }, paragraphs));
  tr.insert(selection.to, schema.node('rawInline', { source: `[^${label}]` }));
  // The slash that opened the menu needed a space before it, which the mark does not.
  if (selection.empty && selection.$to.nodeBefore?.text?.endsWith(' '))
    tr.delete(selection.to - 1, selection.to);
  editor.view.dispatch(tr);
  editor.chain().focus().setTextSelection(editor.state.selection.to).run();
}
