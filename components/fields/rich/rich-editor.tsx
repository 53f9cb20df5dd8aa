import { getSchema, type JSONContent } from '@tiptap/core';
import { Placeholder } from '@tiptap/extensions';
import { EditorContent, useEditor, type Editor } from '@tiptap/react';
import { Plus } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useOutline } from '@/components/admin/api/use-api';
import { useUploads, type Target } from '@/components/admin/media/uploads';
import { useDialog } from '@/components/admin/ui/dialog';
import { useLatest } from '@/components/admin/ui/hooks';
import { Menu } from '@/components/admin/ui/menu';
import { isSameValue } from '@/lib/content/edit/changes';
import { PLAYER_HOSTS } from '@/lib/content/markdown/block-syntax';
import type { MediaItem } from '@/lib/media/library';
import type { Value } from '@/lib/text/values';
import { isPageText, useForm, type InputProps } from '../input-props';
import { FootnoteNumbers } from './cards/footnotes';
import { CardKeys, insertBlocks } from './cards/insert-card';
import { nodeViews } from './cards/node-views';
import { CodeColours } from './code-colours';
import type { Codec } from './codec';
import { extensionsFor, type Flavour } from './extensions';
import { pasteProps } from './paste/pasting';
import { BardField } from './set-view';
import { dialogsFor, WritingScope } from './tools/dialogs';
import { FormatTools } from './tools/format-tools';
import { insertionsFor } from './tools/insertions';
import { SelectionToolbar } from './tools/selection-toolbar';
import { AddButton, SlashMenu } from './tools/slash-menu';
import { ToolRow } from './tools/tool';

interface RichEditorProps<Stored> {
  input: InputProps;
  flavour: Flavour;
  codec: Codec<Stored>;
  value: Stored;
  onChange: (value: Stored) => void;
  target: Target;
  extraTools?: ReactNode;
}

export function RichEditor<Stored extends Value>({
  input,
  flavour,
  codec,
  value,
  onChange,
  target,
  extraTools,
}: RichEditorProps<Stored>): ReactNode {
  const { forms } = useOutline();
  const { iframeHosts = PLAYER_HOSTS } = useForm();
  const { send, progress } = useUploads(target);
  const [dialog, open] = useDialog();
  // Tiptap replaces an editor that was slow to mount, so what is set up once must not keep the first.
  const latest = useLatest({
    ...{ onChange, send, link: (): void => ask.link(), editor: (): Editor => editor },
    insertMedia: (items: MediaItem[], at?: number): void => insertMedia(items, at),
  });
  const opened = useRef<{ write: ReturnType<Codec<Stored>>['write']; value: Stored }>(null);
  const isMarkdown = flavour === 'markdown';
  const isPage = isPageText(input.field);

  const addressOf = ({ reference }: MediaItem): string =>
    !isMarkdown && target.container && !reference.startsWith('/')
      ? `asset::${target.container}::${reference}`
      : reference;
  const insertMedia = (items: MediaItem[], at?: number): void =>
    insertBlocks(
      editor,
      items.map((item) => blockFor(item, addressOf(item), isMarkdown)),
      at,
    );

  const [options] = useState(() => {
    const extensions = [
      ...extensionsFor(flavour, nodeViews(target)),
      ...(isMarkdown ? [CardKeys, FootnoteNumbers] : []),
      CodeColours,
      Placeholder.configure({
        placeholder: ({ node }) =>
          node.type.name === 'paragraph' ? 'Write, or type / to add something' : '',
      }),
    ];
    const pasting = pasteProps({
      ...{ isMarkdown, addressOf, editor: () => latest.current.editor() },
      insertMedia: (items, at) => latest.current.insertMedia(items, at),
      upload: (files) => latest.current.send(files),
    });
    return { extensions, pasting, content: toDocument(codec(value, getSchema(extensions)).blocks) };
  });

  const editor: Editor = useEditor(
    {
      extensions: options.extensions,
      content: options.content,
      // Tiptap would wait a turn wherever it finds Next, but the panel is never drawn on the server.
      immediatelyRender: true,
      // Signs in pasted text are text.
      enablePasteRules: ['link'],
      editorProps: {
        ...options.pasting,
        attributes: {
          class: 'rich-text',
          role: 'textbox',
          'aria-multiline': 'true',
          'aria-label': input.field.display,
          dir: 'auto',
        },
        scrollThreshold: 96,
        scrollMargin: 96,
        handleKeyDown: (_, { key, ctrlKey, metaKey, shiftKey }) => {
          const isForLink = key.toLowerCase() === 'k' && (ctrlKey || metaKey) && !shiftKey;
          if (isForLink) latest.current.link();
          return isForLink;
        },
      },
      onUpdate: ({ editor: { state } }) => {
        const last = opened.current;
        const written = last?.write(state.doc.children);
        if (!last || written === undefined || isSameValue(written, last.value)) return;
        last.value = written;
        latest.current.onChange(written);
      },
    },
    [],
  );

  useEffect(() => {
    if (editor.isDestroyed || (opened.current && isSameValue(opened.current.value, value))) return;
    const { blocks, write } = codec(value, editor.schema);
    const isFirst = !opened.current;
    opened.current = { write, value };
    // Outside React's own update, since the cards and sets are rendered by React too.
    if (!isFirst) queueMicrotask(() => editor.commands.setContent(toDocument(blocks), { emitUpdate: false }));
  }, [editor, codec, value]);

  // Whoever has just named a new entry goes on typing. They may have chosen another field while this was loading.
  useEffect(() => {
    const isElsewhere = document.activeElement?.matches('input, textarea, select, button, [contenteditable]');
    if (isPage && !editor.isDestroyed && editor.isEmpty && !isElsewhere) editor.view.focus();
  }, [editor, isPage]);

  const ask = dialogsFor(editor, open, target, forms);
  const insertions = insertionsFor({ editor, ask, forms, insertMedia, sets: input.field.sets });
  return (
    <BardField value={input}>
      <WritingScope value={{ ask, target, iframeHosts }}>
        {!isPage && (
          <ToolRow>
            <FormatTools editor={editor} />
            <Menu label="Insert" items={insertions.map(({ label, run }) => ({ label, onSelect: run }))}>
              <Plus /> Insert
            </Menu>
            {extraTools}
          </ToolRow>
        )}
        <div data-rich className="relative">
          <EditorContent editor={editor} />
          <SelectionToolbar editor={editor} hasFormats={isPage} />
          <SlashMenu editor={editor} insertions={insertions} />
          {isPage && <AddButton editor={editor} />}
        </div>
        {progress && (
          <div className="sticky bottom-12 rounded-lg border border-rule bg-sheet">{progress}</div>
        )}
        {isPage && extraTools}
        {dialog}
      </WritingScope>
    </BardField>
  );
}

function toDocument(blocks: { toJSON: () => JSONContent }[]): JSONContent {
  return {
    type: 'doc',
    content: blocks.length > 0 ? blocks.map((block) => block.toJSON()) : [{ type: 'paragraph' }],
  };
}

function blockFor({ type, name, alt }: MediaItem, address: string, isMarkdown: boolean): JSONContent {
  const attrs = { src: address, alt };
  if (type.startsWith('image/'))
    return isMarkdown
      ? { type: 'picture', attrs }
      : { type: 'paragraph', content: [{ type: 'image', attrs }] };
  const marks = [{ type: 'link', attrs: { href: address.replace(/^asset::/, 'statamic://$&') } }];
  return { type: 'paragraph', content: [{ type: 'text', text: name, marks }] };
}
