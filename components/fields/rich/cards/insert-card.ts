import { Extension, type Editor, type JSONContent } from '@tiptap/core';
import { NodeSelection, Plugin, Selection, type EditorState } from '@tiptap/pm/state';
import { isVideoAddress } from '@/lib/content/markdown/block-syntax';
import { isEmptyParagraph } from '../codec';

/** Puts blocks after the top-level one in hand, or in its place if it is empty. It never takes a selection's text away. */
export function insertBlocks(editor: Editor, blocks: JSONContent[], at?: number): void {
  if (editor.isDestroyed || blocks.length === 0) return;
  if (at === undefined && isEmptyParagraph(editor.state.selection.$to.parent))
    for (const item of ['listItem', 'taskItem'])
      if (editor.isActive(item)) editor.commands.liftListItem(item);
  const { doc, selection, schema, tr } = editor.state;
  const $at = at === undefined ? selection.$to : doc.resolve(Math.min(at, doc.content.size));
  const end = $at.depth > 0 ? $at.after(1) : $at.pos;
  const start = $at.depth > 0 && isEmptyParagraph($at.node(1)) ? $at.before(1) : end;
  const nodes = blocks.map((block) => schema.nodeFromJSON(block));
  const after = start + nodes.reduce((size, node) => size + node.nodeSize, 0);
  const next = doc.resolve(end).nodeAfter;
  const isEntered = nodes.length === 1 && !nodes[0]?.isAtom && nodes[0]?.type.name !== 'paragraph';
  const needsLine = !isEntered && !(next && isEmptyParagraph(next));
  tr.replaceWith(start, end, needsLine ? [...nodes, schema.node('paragraph')] : nodes);
  editor.view.dispatch(
    tr.setSelection(Selection.near(tr.doc.resolve(isEntered ? start : after))).scrollIntoView(),
  );
  editor.view.focus();
}

export function isCardSelected({ selection }: EditorState): boolean {
  return selection instanceof NodeSelection && selection.node.isBlock && selection.node.isAtom;
}

/** One careless key must not remove a card: without the members' divider, all below it is public. */
export const CardKeys = Extension.create({
  name: 'cardKeys',
  priority: 200,
  addKeyboardShortcuts() {
    const { editor } = this;
    const selectNeighbour = (step: -1 | 1): boolean => {
      const { selection, doc } = editor.state;
      const { $from, empty } = selection;
      if (!empty || $from.depth !== 1 || $from.parentOffset !== (step < 0 ? 0 : $from.parent.content.size))
        return false;
      const edge = step < 0 ? $from.before() : $from.after();
      const card = step < 0 ? doc.resolve(edge).nodeBefore : doc.resolve(edge).nodeAfter;
      // An empty line goes first, as it would anywhere.
      if (!card?.isAtom || $from.parent.content.size === 0) return false;
      return editor.commands.setNodeSelection(step < 0 ? edge - card.nodeSize : edge);
    };
    return {
      Backspace: () => selectNeighbour(-1),
      Delete: () => selectNeighbour(1),
      Enter: () => {
        const { $from } = editor.state.selection;
        const url = $from.depth === 1 && $from.parent.type.name === 'paragraph' && $from.parent.textContent;
        const isAlone = $from.parent.childCount === 1 && $from.parent.firstChild?.marks.length === 0;
        if (!url || !isAlone || !isVideoAddress(url.trim())) return false;
        editor.commands.deleteRange({ from: $from.start(), to: $from.end() });
        insertBlocks(editor, [{ type: 'video', attrs: { url: url.trim() } }]);
        return true;
      },
    };
  },
  addProseMirrorPlugins() {
    const handleTextInput = (
      { state }: { state: EditorState },
      _from: number,
      to: number,
      text: string,
    ): boolean =>
      isCardSelected(state) &&
      this.editor.commands.insertContentAt(to, { type: 'paragraph', content: [{ type: 'text', text }] });
    return [new Plugin({ props: { handleTextInput } })];
  },
});
