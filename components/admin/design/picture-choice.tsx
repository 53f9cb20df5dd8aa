import { ImagePlus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MediaItem } from '@/lib/media/library';
import { MediaPicker } from '../media/media-browser';
import { mediaAddress } from '../media/thumbnail';
import { DropZone, useUploads } from '../media/uploads';
import { useDialog } from '../ui/dialog';
import type { DesignProps } from './labelled';

export function PictureChoice({
  form,
  onChange,
  name,
  label,
}: DesignProps & { name: 'logo' | 'icon'; label: string }): ReactNode {
  const [dialog, open] = useDialog();
  const { send, progress } = useUploads({});
  const choose = ([item]: MediaItem[]): void => item && onChange({ [name]: item.reference });
  return (
    <DropZone
      onFiles={(files) => void send(files.slice(0, 1)).then(choose)}
      className="relative min-w-0 space-y-1.5"
    >
      <p className="font-medium text-ink">{label}</p>
      <button
        type="button"
        aria-label={`${form[name] ? 'Change' : 'Choose'} the ${name}`}
        className={`flex h-20 w-full items-center justify-center gap-1.5 rounded-lg border border-edge/60 p-3 text-muted hover:border-ink ${form[name] ? 'bg-[#e9e6e0]' : 'border-dashed bg-sheet'}`}
        onClick={() => open((close) => <MediaPicker target={{}} onPick={choose} onClose={close} />)}
      >
        {form[name] ? (
          <img src={mediaAddress(form[name], {}, 480)} alt="" className="size-full object-contain" />
        ) : (
          <>
            <ImagePlus /> Choose
          </>
        )}
      </button>
      {form[name] && (
        <button
          type="button"
          aria-label={`Remove the ${name}`}
          className="icon-button absolute end-0 -top-0.5 size-6"
          onClick={() => onChange({ [name]: '' })}
        >
          <X />
        </button>
      )}
      {progress}
      {dialog}
    </DropZone>
  );
}
