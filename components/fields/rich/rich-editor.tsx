import { Image } from '@tiptap/extension-image';
import { Placeholder } from '@tiptap/extensions';
import { EditorContent, ReactNodeViewRenderer, useEditor, type Editor } from '@tiptap/react';
import { getSchema, type JSONContent } from '@tiptap/core';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { mediaAddress } from '@/components/admin/media/thumbnail';
import { useUploads, type Target } from '@/components/admin/media/uploads';
import { useLatest } from '@/components/admin/ui/hooks';
import { isSameValue } from '@/lib/content/edit/changes';
import type { MediaItem } from '@/lib/media/library';
import type { Value } from '@/lib/text/values';
import type { InputProps } from '../input-props';
import type { Codec } from './codec';
import { BardSet, extensionsFor, type Flavour } from './extensions';
import { BardField, SetView } from './set-view';
import { Toolbar } from './toolbar';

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
  const { send, progress } = useUploads(target);
  const latest = useLatest({ onChange, send });
  const opened = useRef<{ write: ReturnType<Codec<Stored>>['write']; value: Stored }>(null);

  const [options] = useState(() => {
    const image = Image.extend({
      addNodeView:
        () =>
        ({ node }) => ({
          dom: Object.assign(document.createElement('img'), {
            src: mediaAddress(node.attrs.src ?? '', target, 1200),
            alt: node.attrs.alt ?? '',
          }),
        }),
    });
    const set = BardSet.extend({
      addNodeView: () =>
        ReactNodeViewRenderer(SetView, {
          stopEvent: ({ event }) => !event.type.startsWith('drag') && event.type !== 'drop',
        }),
    });
    const extensions = [
      ...extensionsFor(flavour, { image, set }),
      Placeholder.configure({ placeholder: 'Write here…' }),
    ];
    return { extensions, content: toDocument(codec(value, getSchema(extensions)).blocks) };
  });

  function takeFiles(data: DataTransfer | null, at?: number): boolean {
    // A word processor puts a picture of the text beside the text itself.
    if (!data?.files.length || data.getData('text/plain').trim()) return false;
    void latest.current
      .send([...data.files])
      .then((items) => insertMedia(editor, items, flavour, target, at));
    return true;
  }

  const editor: Editor = useEditor(
    {
      ...options,
      // Tiptap would wait a turn wherever it finds Next, but the panel is never drawn on the server.
      immediatelyRender: true,
      editorProps: {
        attributes: {
          class: 'rich-text',
          role: 'textbox',
          'aria-multiline': 'true',
          'aria-label': input.field.display,
          dir: 'auto',
        },
        handlePaste: (_, event) => takeFiles(event.clipboardData),
        handleDrop: (view, event) =>
          takeFiles(event.dataTransfer, view.posAtCoords({ left: event.clientX, top: event.clientY })?.pos),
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
    // Outside React's own update, since the sets are drawn by React too.
    if (!isFirst) queueMicrotask(() => editor.commands.setContent(toDocument(blocks), { emitUpdate: false }));
  }, [editor, codec, value]);

  return (
    <BardField value={input}>
      <Toolbar
        {...{ editor, flavour, target }}
        sets={input.field.sets}
        onMedia={(items) => insertMedia(editor, items, flavour, target)}
      >
        {extraTools}
      </Toolbar>
      {progress}
      <EditorContent editor={editor} />
    </BardField>
  );
}

function toDocument(blocks: { toJSON: () => JSONContent }[]): JSONContent {
  return {
    type: 'doc',
    content: blocks.length > 0 ? blocks.map((block) => block.toJSON()) : [{ type: 'paragraph' }],
  };
}

function insertMedia(
  editor: Editor,
  items: MediaItem[],
  flavour: Flavour,
  { container }: Target,
  at?: number,
): void {
  if (items.length === 0 || editor.isDestroyed) return;
  const nodes = items.map(({ type, name, alt, reference }): JSONContent => {
    const address =
      flavour === 'bard' && container && !reference.startsWith('/')
        ? `asset::${container}::${reference}`
        : reference;
    return type.startsWith('image/')
      ? { type: 'image', attrs: { src: address, alt } }
      : {
          type: 'text',
          text: name,
          marks: [{ type: 'link', attrs: { href: address.replace(/^asset::/, 'statamic://$&') } }],
        };
  });
  const place = at === undefined ? editor.state.selection : Math.min(at, editor.state.doc.content.size);
  editor
    .chain()
    .focus()
    .insertContentAt(
      place,
      nodes.map((node) => ({ type: 'paragraph', content: [node] })),
    )
    .run();
}
