import { posToDOMRect, type Editor, type Range } from '@tiptap/core';
import { PluginKey } from '@tiptap/pm/state';
import { useEditorState } from '@tiptap/react';
import { Suggestion } from '@tiptap/suggestion';
import { Plus } from 'lucide-react';
import { useEffect, useId, useState, type ReactNode } from 'react';
import { useLatest } from '@/components/admin/ui/hooks';
import { isEmptyParagraph } from '../codec';
import { Floating } from './floating';
import { matching, type Insertion } from './insertions';
import { keepFocus } from './tool';

const KEY = new PluginKey('slash');

/** Opens at a slash that begins a word, and narrows as more is typed. */
export function SlashMenu({ editor, insertions }: { editor: Editor; insertions: Insertion[] }): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState<{ range: Range; query: string; rank: number } | null>(null);
  const items = typed ? matching(insertions, typed.query) : [];
  const choose = (item: Insertion | undefined, range = typed?.range): void => {
    if (range) editor.chain().focus().deleteRange(range).run();
    item?.run();
  };
  // From the editor's own state, which is ahead of React's while someone types fast.
  const onKey = useLatest((key: string): boolean => {
    const { query, range } = KEY.getState(editor.state) as { query: string | null; range: Range };
    const found = matching(insertions, query ?? '');
    const rank = typed?.query === query ? typed.rank : 0;
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[key];
    if (found.length === 0 || !(step !== undefined || key === 'Enter' || key === 'Tab')) return false;
    if (step === undefined) choose(found[rank], range);
    else setTyped({ range, query: query ?? '', rank: (rank + step) % found.length });
    return true;
  });

  useEffect(() => {
    const show = ({ range, query }: { range: Range; query: string }): void =>
      setTyped((old) => ({ range, query, rank: old?.query === query ? old.rank : 0 }));
    const plugin = Suggestion({
      ...{ editor, pluginKey: KEY, char: '/' },
      allow: ({ state, range }) =>
        !state.doc.resolve(range.from).parent.type.spec.code &&
        !state.doc.rangeHasMark(range.from, range.to, state.schema.mark('code').type),
      // Only a slash that is being typed: the cursor may pass by one in "this / that".
      shouldShow: ({ transaction }) => transaction.docChanged || KEY.getState(editor.state)?.active === true,
      render: () => ({
        ...{ onStart: show, onUpdate: show, onExit: () => setTyped(null) },
        onKeyDown: ({ event }) => onKey.current(event.key),
      }),
    });
    editor.registerPlugin(plugin, (own, others) => [own, ...others]);
    return () => void (editor.isDestroyed || editor.unregisterPlugin(KEY));
  }, [editor, onKey]);

  const activeId = typed && items.length > 0 ? `${id}-${typed.rank}` : null;
  useEffect(() => {
    if (!activeId) return undefined;
    const { dom } = editor.view;
    dom.setAttribute('aria-controls', id);
    dom.setAttribute('aria-activedescendant', activeId);
    const option = document.getElementById(activeId);
    if (option)
      option.parentElement?.scrollTo({ top: option.offsetTop - option.parentElement.clientHeight / 2 });
    return () => ['aria-controls', 'aria-activedescendant'].forEach((name) => dom.removeAttribute(name));
  }, [editor, id, activeId]);

  if (!typed || !activeId) return null;
  const start = (): number => Math.min(typed.range.from, editor.state.doc.content.size);
  return (
    <Floating
      {...{ id, role: 'listbox', 'aria-label': 'Insert', tabIndex: 0, placement: 'bottom-start' }}
      within={editor.view.dom}
      beside={() => posToDOMRect(editor.view, start(), start())}
      className="slash-menu"
      onMouseDown={keepFocus}
    >
      {items.map((item, rank) => (
        <div
          key={rank}
          {...{ id: `${id}-${rank}`, role: 'option', 'aria-selected': rank === typed.rank }}
          className="menu-item gap-3 py-1.5 aria-selected:bg-wash"
          onClick={() => choose(item)}
        >
          <span className="flex size-9 shrink-0 items-center justify-center rounded-md border border-rule bg-sheet">
            <item.icon />
          </span>
          <span className="min-w-0">
            <span className="block font-medium">{item.label}</span>{' '}
            <span className="block truncate text-xs text-muted">{item.hint}</span>
          </span>
        </div>
      ))}
    </Floating>
  );
}

/** Beside an empty line, for those who do not know of the slash. */
export function AddButton({ editor }: { editor: Editor }): ReactNode {
  const at = useEditorState({
    editor,
    selector: ({
      editor: {
        state: {
          selection: { $from, empty },
        },
      },
    }) => (empty && $from.depth === 1 && isEmptyParagraph($from.parent) ? $from.pos : null),
  });
  const [top, setTop] = useState<number | null>(null);
  useEffect(() => {
    if (at === null || editor.isDestroyed) return undefined;
    const line = editor.view.nodeDOM(at - 1);
    const measure = (): void =>
      setTop(line instanceof HTMLElement && line.isConnected ? line.offsetTop : null);
    const observer = new ResizeObserver(measure);
    observer.observe(editor.view.dom);
    return () => observer.disconnect();
  }, [editor, at]);
  if (at === null || top === null) return null;
  return (
    <button
      type="button"
      aria-label="Add a block"
      className="add-button icon-button"
      style={{ top }}
      onMouseDown={keepFocus}
      onClick={() => editor.chain().focus().insertContent('/').run()}
    >
      <Plus />
    </button>
  );
}
