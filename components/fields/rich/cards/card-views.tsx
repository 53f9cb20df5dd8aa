import { NodeViewContent, NodeViewWrapper, type ReactNodeViewProps } from '@tiptap/react';
import { Lock, Scissors, TextCursorInput, VideoOff } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useRead } from '@/components/admin/api/use-api';
import { playerOf } from '@/lib/content/markdown/block-syntax';
import { titleFromSlug } from '@/lib/text/slug';
import { useWriting } from '../tools/dialogs';
import { TextTool } from '../tools/tool';
import { CardFrame, CardLine } from './card-frame';
import { drawMaths } from './draw-maths';
import { CALLOUT_KINDS } from './schema';

/** A card whose values are changed in the dialog that made it. */
function Editable({
  view,
  kind,
  children,
}: {
  view: ReactNodeViewProps;
  kind: 'video' | 'button' | 'form' | 'maths';
  children: ReactNode;
}): ReactNode {
  const { ask } = useWriting();
  const edit = (): void => ask[kind](view.node.attrs, view.updateAttributes);
  return (
    <CardFrame view={view} tools={<TextTool label="Edit" onClick={edit} />}>
      <div data-drag-handle onDoubleClick={edit}>
        {children}
      </div>
    </CardFrame>
  );
}

export function VideoView(view: ReactNodeViewProps): ReactNode {
  const { url } = view.node.attrs;
  const player = playerOf(url, useWriting().iframeHosts);
  // Until it is selected, a click is for the card and not for the player.
  const className = `aspect-video w-full rounded-lg bg-black ${view.selected ? '' : 'pointer-events-none'}`;
  return (
    <Editable view={view} kind="video">
      {!player ? (
        <div className="stand-in">
          <VideoOff /> This site's settings allow no player from there, so readers get a link: {url}
        </div>
      ) : player.isFile ? (
        <video src={player.src} controls preload="metadata" className={className} />
      ) : (
        <iframe src={player.src} title={player.title} loading="lazy" className={className} />
      )}
    </Editable>
  );
}

export function ButtonView(view: ReactNodeViewProps): ReactNode {
  return (
    <Editable view={view} kind="button">
      <div className="py-1 text-center" title={view.node.attrs.href}>
        <span className="drawn-button">{view.node.attrs.label}</span>
      </div>
    </Editable>
  );
}

export function FormCardView(view: ReactNodeViewProps): ReactNode {
  const { handle } = view.node.attrs;
  const { data } = useRead('entries/form', { handle });
  const fields = data?.form?.sections.flatMap((section) => section.fields) ?? [];
  return (
    <Editable view={view} kind="form">
      {data?.form ? (
        <div className="space-y-4 rounded-lg border border-rule p-5 font-sans text-sm">
          <div className="eyebrow">Form: {data.form.title}</div>
          {fields
            .filter(({ type, condition }) => type !== 'hidden' && !condition)
            .map((field) => (
              <div key={field.handle} className="font-medium">
                {field.display}
                <div
                  className={`mt-1.5 rounded-md border border-edge/60 bg-sheet ${field.type === 'textarea' ? 'h-20' : 'h-10'}`}
                />
              </div>
            ))}
          <span className="drawn-button">{data.form.button ?? 'Send'}</span>
        </div>
      ) : (
        <div className="stand-in">
          <TextCursorInput /> {data ? `There is no form "${handle}", so readers see nothing here.` : 'Form'}
        </div>
      )}
    </Editable>
  );
}

export function MathsView(view: ReactNodeViewProps): ReactNode {
  const place = useRef<HTMLDivElement>(null);
  const { tex } = view.node.attrs;
  useEffect(() => void (place.current && drawMaths(place.current, tex, true)), [tex]);
  return (
    <Editable view={view} kind="maths">
      <div ref={place} className="overflow-hidden py-2 text-center" />
    </Editable>
  );
}

export function MarkerView(view: ReactNodeViewProps): ReactNode {
  const isForMembers = view.node.attrs.kind !== 'more';
  return (
    <CardFrame view={view}>
      <div data-drag-handle className={`marker ${isForMembers ? 'text-accent' : 'text-muted'}`}>
        {isForMembers ? <Lock /> : <Scissors />}
        {isForMembers ? 'Members only from here' : 'End of the excerpt'}
      </div>
    </CardFrame>
  );
}

export function CalloutView({ node, editor, getPos, updateAttributes }: ReactNodeViewProps): ReactNode {
  const { kind, title } = node.attrs;
  const unwrap = (): void => {
    const from = getPos() ?? 0;
    const heading = title ? [editor.schema.node('paragraph', null, editor.schema.text(title))] : [];
    editor.view.dispatch(
      editor.state.tr.replaceWith(from, from + node.nodeSize, [...heading, ...node.children]),
    );
    editor.commands.focus(from + 1);
  };
  return (
    <NodeViewWrapper data-card-view="callout" data-kind={kind}>
      <div contentEditable={false} className="flex items-start gap-3">
        <CardLine
          label="Title of the callout"
          placeholder={titleFromSlug(kind)}
          className="callout-title"
          value={title}
          onChange={(typed) => updateAttributes({ title: typed })}
          onDone={() => editor.commands.focus((getPos() ?? 0) + 2)}
        />
        <select
          aria-label="Kind of callout"
          className="min-h-6 font-sans text-xs text-muted"
          value={kind}
          onChange={({ target }) => (target.value ? updateAttributes({ kind: target.value }) : unwrap())}
        >
          {CALLOUT_KINDS.map((name) => (
            <option key={name} value={name}>
              {titleFromSlug(name)}
            </option>
          ))}
          <option value="">Plain text</option>
        </select>
      </div>
      <NodeViewContent />
    </NodeViewWrapper>
  );
}
