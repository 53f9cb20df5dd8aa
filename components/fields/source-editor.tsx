import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { Annotation } from '@codemirror/state';
import { drawSelection, EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useImperativeHandle, useRef, type ReactNode, type Ref } from 'react';
import { useLatest } from '@/components/admin/ui/hooks';
import { isMap } from '@/lib/text/values';
import type { InputProps } from './input-props';

export interface SourceHandle {
  selection: () => string;
  insert: (text: string) => void;
}

interface SourceEditorProps {
  label: string;
  language?: 'markdown' | 'yaml';
  value: string;
  onChange: (text: string) => void;
  onFiles?: (files: File[]) => void;
  ref?: Ref<SourceHandle>;
}

const fromOutside = Annotation.define<boolean>();

const COLOURS = HighlightStyle.define([
  { tag: [tags.heading, tags.strong], fontWeight: '700', color: 'var(--color-ink)' },
  { tag: tags.emphasis, fontStyle: 'italic' },
  { tag: [tags.link, tags.url, tags.propertyName], color: 'var(--color-info)' },
  { tag: [tags.monospace, tags.string], color: 'var(--color-good)' },
  { tag: [tags.processingInstruction, tags.comment, tags.meta], color: 'var(--color-muted)' },
]);

export function SourceEditor({
  label,
  language,
  value,
  onChange,
  onFiles,
  ref,
}: SourceEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useLatest({ value, onChange, onFiles });

  useEffect(() => {
    const takeFiles = (event: Event, data: DataTransfer | null): boolean => {
      if (!data?.files.length || !latest.current.onFiles) return false;
      event.preventDefault();
      latest.current.onFiles([...data.files]);
      return true;
    };
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest.current.value,
      extensions: [
        [
          history(),
          drawSelection(),
          EditorView.lineWrapping,
          syntaxHighlighting(COLOURS),
          keymap.of([...defaultKeymap, ...historyKeymap]),
        ],
        language === 'markdown' ? markdown({ base: markdownLanguage }) : language === 'yaml' ? yaml() : [],
        EditorView.contentAttributes.of({
          'aria-label': label,
          tabindex: '0',
          spellcheck: String(language === 'markdown'),
        }),
        EditorView.domEventHandlers({
          paste: (event) => takeFiles(event, event.clipboardData),
          drop: (event) => takeFiles(event, event.dataTransfer),
        }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (docChanged && !transactions.some((transaction) => transaction.annotation(fromOutside)))
            latest.current.onChange(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, language, latest]);

  useEffect(() => {
    const text = view.current?.state.doc.toString();
    if (text !== undefined && text !== latest.current.value)
      view.current?.dispatch({
        changes: { from: 0, to: text.length, insert: latest.current.value },
        annotations: fromOutside.of(true),
      });
  }, [value, latest]);

  useImperativeHandle(ref, () => ({
    selection: () =>
      view.current?.state.sliceDoc(
        view.current.state.selection.main.from,
        view.current.state.selection.main.to,
      ) ?? '',
    insert: (text) => {
      view.current?.dispatch(view.current.state.replaceSelection(text));
      view.current?.focus();
    },
  }));

  return <div ref={parent} className="source-editor" />;
}

export function CodeInput({ field, value, onChange }: InputProps): ReactNode {
  return (
    <div className="editor-frame">
      <SourceEditor
        label={field.display}
        value={String((isMap(value) ? value.code : value) ?? '')}
        onChange={(code) => onChange(isMap(value) ? { ...value, code } : code)}
      />
    </div>
  );
}
