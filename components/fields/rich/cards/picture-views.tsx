import type { ReactNodeViewProps } from '@tiptap/react';
import { ArrowLeft, ImageOff, Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { mediaAddress } from '@/components/admin/media/thumbnail';
import { useLatest } from '@/components/admin/ui/hooks';
import { toast } from '@/components/admin/ui/overlays';
import type { MediaItem } from '@/lib/media/library';
import { useWriting } from '../tools/dialogs';
import { TextTool, Tool } from '../tools/tool';
import { CardFrame, CardLine } from './card-frame';
import { picturesIn, type Picture } from './schema';

const WIDTHS = { narrow: 'Small', '': 'Normal', wide: 'Wide' };

export function picturesOf(items: MediaItem[]): Picture[] {
  const others = items.filter(({ type }) => !type.startsWith('image/'));
  if (others.length > 0)
    toast(
      `A gallery holds only pictures, so it is without ${others.map(({ name }) => name).join(', ')}.`,
      'bad',
    );
  return items.flatMap((item) =>
    others.includes(item) ? [] : { src: item.reference, alt: item.alt, caption: '' },
  );
}

export function PictureView(view: ReactNodeViewProps): ReactNode {
  const { node, editor, getPos, updateAttributes } = view;
  const { ask } = useWriting();
  const picture = node.attrs as Picture & { width: string };
  const tools = (
    <>
      {Object.entries(WIDTHS).map(([width, label]) => (
        <TextTool
          key={width}
          label={label}
          isOn={picture.width === width}
          onClick={() => updateAttributes({ width })}
        />
      ))}
      <hr />
      <TextTool label="Alt text" onClick={() => ask.altText(picture, updateAttributes)} />
      <hr />
    </>
  );
  return (
    <CardFrame view={view} tools={tools} className={picture.width}>
      <Shown {...picture} />
      <CardLine
        label="Caption"
        placeholder="Add a caption"
        className="caption"
        value={picture.caption}
        onChange={(caption) => updateAttributes({ caption })}
        onDone={() => editor.commands.focus((getPos() ?? 0) + node.nodeSize + 1)}
      />
    </CardFrame>
  );
}

export function GalleryView(view: ReactNodeViewProps): ReactNode {
  const { ask } = useWriting();
  const pictures = picturesIn(view.node.attrs.pictures);
  const latest = useLatest(pictures);
  const write = (changed: Picture[]): void =>
    changed.length > 0 ? view.updateAttributes({ pictures: JSON.stringify(changed) }) : view.deleteNode();
  const add = (): void => ask.media((items) => write([...latest.current, ...picturesOf(items)]));
  return (
    <CardFrame view={view}>
      <div className="gallery">
        {pictures.map((picture, at) => (
          <figure key={at}>
            <Shown {...picture} />
            {picture.caption && <figcaption className="caption">{picture.caption}</figcaption>}
            <div className="floating-tools">
              {at > 0 && (
                <Tool
                  label={`Move picture ${at + 1} earlier`}
                  icon={ArrowLeft}
                  onClick={() => write(pictures.toSpliced(at, 1).toSpliced(at - 1, 0, picture))}
                />
              )}
              <TextTool
                label="Describe"
                onClick={() =>
                  ask.pictureWords(picture, (words) => write(pictures.with(at, { ...picture, ...words })))
                }
              />
              <Tool
                label={`Remove picture ${at + 1}`}
                icon={X}
                onClick={() => write(pictures.toSpliced(at, 1))}
              />
            </div>
          </figure>
        ))}
      </div>
      <button type="button" className="button mx-auto mt-2.5 flex min-h-7 font-sans text-xs" onClick={add}>
        <Plus /> Add pictures
      </button>
    </CardFrame>
  );
}

function Shown({ src, alt }: Picture): ReactNode {
  const { target } = useWriting();
  const [missing, setMissing] = useState<string | null>(null);
  if (missing === src)
    return (
      <div data-drag-handle className="stand-in">
        <ImageOff /> This picture cannot be found: {src.slice(0, 120)}
      </div>
    );
  return (
    <img data-drag-handle src={mediaAddress(src, target, 1200)} alt={alt} onError={() => setMissing(src)} />
  );
}
