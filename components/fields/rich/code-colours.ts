import { Extension } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { Plugin } from '@tiptap/pm/state';
import { Decoration, DecorationSet } from '@tiptap/pm/view';
import type { RootContent } from 'hast';
import type { createLowlight } from 'lowlight';

const MOST_CHARACTERS = 20_000;
type Stretch = [from: number, to: number, classes: string];

let highlighter: ReturnType<typeof createLowlight> | undefined;
const stretches = new WeakMap<Node, Stretch[]>();

/** Colours blocks of code in the common languages. The grammars are fetched when the first is seen. */
export const CodeColours = Extension.create({
  name: 'codeColours',
  addProseMirrorPlugins() {
    const { editor } = this;
    let isAsked = false;
    const load = async (): Promise<void> => {
      isAsked = true;
      const { common, createLowlight: create } = await import('lowlight');
      highlighter ??= create(common);
      if (!editor.isDestroyed) editor.view.dispatch(editor.state.tr);
    };
    const decorations = ({ doc }: { doc: Node }): DecorationSet => {
      const found: Decoration[] = [];
      doc.descendants((node, at) => {
        if (node.type.name !== 'codeBlock' || !node.attrs.language) return !node.isTextblock;
        if (!highlighter && !isAsked) void load();
        for (const [from, to, classes] of stretchesOf(node))
          found.push(Decoration.inline(at + 1 + from, at + 1 + to, { class: classes }));
        return false;
      });
      return DecorationSet.create(doc, found);
    };
    return [new Plugin({ props: { decorations } })];
  },
});

function stretchesOf(block: Node): Stretch[] {
  const [language = ''] = String(block.attrs.language).split(/[\s:{]/);
  if (!highlighter?.registered(language) || block.nodeSize > MOST_CHARACTERS) return [];
  const known = stretches.get(block);
  if (known) return known;
  const found: Stretch[] = [];
  let at = 0;
  const walk = (node: RootContent, classes: string): void => {
    if (node.type === 'element')
      for (const child of node.children) walk(child, [node.properties.className].flat().join(' '));
    if (node.type !== 'text') return;
    if (classes) found.push([at, at + node.value.length, classes]);
    at += node.value.length;
  };
  for (const node of highlighter.highlight(language, block.textContent).children) walk(node, '');
  stretches.set(block, found);
  return found;
}
