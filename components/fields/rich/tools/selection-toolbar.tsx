import { findParentNode, posToDOMRect, type ChainedCommands, type Editor } from '@tiptap/core';
import { NodeSelection } from '@tiptap/pm/state';
import { useEditorState } from '@tiptap/react';
import { BetweenHorizontalEnd, BetweenVerticalEnd, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { INLINE_MATHS } from '../cards/draw-maths';
import { useWriting } from './dialogs';
import { Floating } from './floating';
import { FormatTools } from './format-tools';
import { keepFocus, TextTool, Tool } from './tool';

type Subject = 'text' | 'link' | 'image' | 'formula' | 'codeBlock' | 'table';

/** The tools for whatever is selected, or the cursor is in. `hasFormats` is false where a bar has those already. */
export function SelectionToolbar({ editor, hasFormats }: { editor: Editor; hasFormats: boolean }): ReactNode {
  const { subject, from, to } = useEditorState({
    editor,
    selector: () => ({
      subject: subjectOf(editor, hasFormats),
      from: editor.state.selection.from,
      to: editor.state.selection.to,
    }),
  });
  const hasFocus = useFocusWithin(editor);
  if (!subject || !hasFocus) return null;
  const isForBlock = subject === 'table' || subject === 'codeBlock';
  const beside = (): DOMRect => {
    const { selection, doc } = editor.state;
    const block = isForBlock && findParentNode(({ type }) => type.name === subject)(selection);
    const element = block ? editor.view.nodeDOM(block.pos) : null;
    return element instanceof Element
      ? element.getBoundingClientRect()
      : posToDOMRect(editor.view, Math.min(from, doc.content.size), Math.min(to, doc.content.size));
  };
  // A phone puts its own menu above a selection.
  const side = subject === 'link' || matchMedia('(pointer: coarse)').matches ? 'bottom' : 'top';
  return (
    <Floating
      {...{ beside, within: editor.view.dom, role: 'group', 'aria-label': 'Formatting' }}
      placement={isForBlock ? 'top-end' : side}
      className="floating-tools"
      onMouseDown={keepFocus}
    >
      <ToolsFor editor={editor} subject={subject} />
    </Floating>
  );
}

function ToolsFor({ editor, subject }: { editor: Editor; subject: Subject }): ReactNode {
  const { ask } = useWriting();
  const run = (command: (chain: ChainedCommands) => ChainedCommands) => (): void =>
    void command(editor.chain().focus()).run();
  const name = subject === 'formula' ? 'rawInline' : subject;
  const attributes = useEditorState({ editor, selector: () => editor.getAttributes(name) });
  const update = (changed: object): void => run((chain) => chain.updateAttributes(name, changed))();
  switch (subject) {
    case 'text':
      return <FormatTools editor={editor} />;
    case 'image':
      return <TextTool label="Alt text" onClick={() => ask.altText(attributes, update)} />;
    case 'codeBlock':
      return (
        <TextTool
          label={attributes.language ? `Language: ${attributes.language}` : 'Language'}
          onClick={() => ask.language(attributes, update)}
        />
      );
    case 'formula': {
      const tex = INLINE_MATHS.exec(attributes.source)?.[1];
      const apply = ({ tex: typed = '' }): void => update({ source: `$${typed.replace(/\s+/g, ' ')}$` });
      return <TextTool label="Edit the formula" onClick={() => ask.maths({ tex }, apply)} />;
    }
    case 'link':
      return (
        <>
          <span className="max-w-44 truncate px-2 text-xs text-muted">
            {/^statamic:|^[^:]+\.md$/.test(attributes.href) ? 'An entry of this site' : attributes.href}
          </span>
          <TextTool label="Edit" onClick={ask.link} />
          <TextTool label="Unlink" onClick={run((chain) => chain.unsetLink())} />
        </>
      );
    case 'table':
      return (
        <>
          <Tool
            label="Add a row below"
            icon={BetweenHorizontalEnd}
            onClick={run((chain) => chain.addRowAfter())}
          />
          <Tool
            label="Add a column after"
            icon={BetweenVerticalEnd}
            onClick={run((chain) => chain.addColumnAfter())}
          />
          <hr />
          <TextTool label="Delete row" onClick={run((chain) => chain.deleteRow())} />
          <TextTool label="Delete column" onClick={run((chain) => chain.deleteColumn())} />
          <Tool label="Delete the table" icon={Trash2} onClick={run((chain) => chain.deleteTable())} />
        </>
      );
  }
}

function subjectOf(editor: Editor, hasFormats: boolean): Subject | null {
  const { selection, doc } = editor.state;
  if (selection instanceof NodeSelection) {
    const { type, attrs } = selection.node;
    return type.name === 'image' ? 'image' : INLINE_MATHS.test(attrs.source ?? '') ? 'formula' : null;
  }
  if (editor.isActive('codeBlock')) return 'codeBlock';
  if (editor.isActive('source')) return null;
  if (hasFormats && !selection.empty && doc.textBetween(selection.from, selection.to)) return 'text';
  return editor.isActive('link') ? 'link' : editor.isActive('table') ? 'table' : null;
}

/** In the text, or in its tools, which the Tab key reaches next. */
function useFocusWithin(editor: Editor): boolean {
  const [hasFocus, setFocus] = useState(false);
  useEffect(() => {
    const look = ({ type, target, relatedTarget }: FocusEvent): void => {
      const focused = type === 'focusin' ? target : relatedTarget;
      const frame = editor.isDestroyed ? null : editor.view.dom.closest('[data-rich]');
      setFocus(focused instanceof Element && focused.closest('[data-rich]') === frame);
    };
    const listening = new AbortController();
    for (const type of ['focusin', 'focusout'] as const) addEventListener(type, look, listening);
    return () => listening.abort();
  }, [editor]);
  return hasFocus;
}
