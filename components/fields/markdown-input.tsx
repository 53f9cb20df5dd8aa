import { Image, Link2 } from 'lucide-react';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { MediaPicker } from '@/components/admin/media/media-browser';
import { useUploads, type Target } from '@/components/admin/media/uploads';
import { useDialog } from '@/components/admin/ui/dialog';
import type { MediaItem } from '@/lib/media/library';
import { asBoolean } from '@/lib/text/values';
import { isPageText, useForm, type InputProps } from './input-props';
import { LinkDialog } from './rich/link-dialog';
import { markdownCodec } from './rich/markdown-codec';
import { RichEditor } from './rich/rich-editor';
import { Tool, ToolRow } from './rich/tools/tool';
import { SourceEditor, type SourceHandle } from './source-editor';

const MODE_KEY = 'looseleaf.markdown-mode';
/** Past this, parsing the text would hold the browser up. */
const MOST_RICH_CHARACTERS = 200_000;

export function MarkdownInput(props: InputProps): ReactNode {
  const { field, value, onChange } = props;
  const text = String(value ?? '');
  const [wantsSource, setWantsSource] = useState(() => localStorage.getItem(MODE_KEY) === 'source');
  const hasLineBreaks = asBoolean(field.config.automatic_line_breaks) !== false;
  const codec = useMemo(() => markdownCodec(hasLineBreaks), [hasLineBreaks]);
  const target = { entry: useForm().entryId };
  const isTooLong = text.length > MOST_RICH_CHARACTERS;
  const isSource = wantsSource || isTooLong;
  const modes = (
    <div className="editor-modes ms-auto flex rounded-md bg-wash p-0.5 text-xs font-medium">
      {[false, true].map((mode) => (
        <button
          key={String(mode)}
          type="button"
          aria-pressed={mode === isSource}
          disabled={isTooLong}
          className="min-h-6 rounded px-2 text-muted aria-pressed:bg-sheet aria-pressed:text-ink aria-pressed:shadow-xs"
          onClick={() => {
            setWantsSource(mode);
            localStorage.setItem(MODE_KEY, mode ? 'source' : 'rich');
          }}
        >
          {mode ? 'Markdown' : 'Rich'}
        </button>
      ))}
    </div>
  );
  return (
    <div className={isPageText(field) ? 'editor-page' : 'editor-frame'}>
      {isSource ? (
        <MarkdownSource label={field.display} {...{ text, onChange, target, modes }} />
      ) : (
        <RichEditor
          input={props}
          flavour="markdown"
          value={text}
          onChange={onChange}
          {...{ codec, target }}
          extraTools={modes}
        />
      )}
    </div>
  );
}

function MarkdownSource({
  label,
  text,
  onChange,
  target,
  modes,
}: {
  label: string;
  text: string;
  onChange: (text: string) => void;
  target: Target;
  modes: ReactNode;
}): ReactNode {
  const editor = useRef<SourceHandle>(null);
  const { send, progress } = useUploads(target);
  const [dialog, open] = useDialog();
  const link = (words: string, href: string): string =>
    `[${words.replace(/[[\]\\]/g, '\\$&')}](${/[\s()]/.test(href) ? `<${href}>` : href})`;
  const insert = (items: MediaItem[]): void =>
    editor.current?.insert(
      items
        .map(({ type, alt, name, reference }) =>
          type.startsWith('image/') ? `!${link(alt, reference)}` : link(name, reference),
        )
        .join('\n\n'),
    );
  return (
    <>
      <ToolRow>
        <Tool
          label="Link"
          icon={Link2}
          onClick={() =>
            open((close) => (
              <LinkDialog
                onClose={close}
                onLink={(href, title) =>
                  editor.current?.insert(link(editor.current.selection() || title, href))
                }
              />
            ))
          }
        />
        <Tool
          label="Image"
          icon={Image}
          onClick={() => open((close) => <MediaPicker target={target} onPick={insert} onClose={close} />)}
        />
        {modes}
      </ToolRow>
      {progress}
      <SourceEditor
        ref={editor}
        label={label}
        language="markdown"
        value={text}
        onChange={onChange}
        onFiles={(files) => void send(files).then(insert)}
      />
      {dialog}
    </>
  );
}
