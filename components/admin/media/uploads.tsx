import { Upload } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { MediaItem } from '@/lib/media/library';
import { messageOf } from '@/lib/text/problem';
import { sendFile } from '../api/client';
import { refreshAll, useOutline } from '../api/use-api';
import { toast } from '../ui/overlays';
import { shrinkPhoto } from './shrink-photo';

export interface Target {
  entry?: string;
  container?: string;
}

const ACCEPTED = 'image/jpeg,image/png,image/gif,image/webp,image/avif,image/svg+xml,application/pdf';

export interface Uploads {
  /** One after another, in order. A file that is refused is named, and the rest go on. */
  send: (files: File[]) => Promise<MediaItem[]>;
  progress: ReactNode;
}

export function useUploads(target: Target, folder = ''): Uploads {
  const { uploadMegabytes, pictureSide } = useOutline();
  const [shares, setShares] = useState(new Map<File, number>());
  const note = (file: File, share: number | null): void =>
    setShares((all) =>
      share === null ? new Map([...all].filter(([other]) => other !== file)) : new Map(all).set(file, share),
    );

  async function send(files: File[]): Promise<MediaItem[]> {
    const items: MediaItem[] = [];
    for (const file of files) note(file, 0);
    for (const file of files) {
      try {
        const sent = await shrinkPhoto(file, pictureSide);
        if (sent.size > uploadMegabytes * 2 ** 20)
          throw new Error(`It is larger than ${uploadMegabytes} MB. Make it smaller first.`);
        items.push(
          await sendFile('media/upload', { ...target, folder, name: file.name }, sent, (share) =>
            note(file, share),
          ),
        );
      } catch (error) {
        toast(`${file.name}: ${messageOf(error)}`, 'bad');
      }
      note(file, null);
    }
    void refreshAll();
    return items;
  }

  const progress = shares.size > 0 && (
    <div className="space-y-1 p-2">
      {[...shares].map(([file, share], rank) => (
        <label key={rank} className="flex items-center gap-3 text-xs text-muted">
          <span className="w-1/3 truncate">{file.name}</span>
          <progress value={share} className="h-1.5 min-w-0 grow accent-accent" />
        </label>
      ))}
    </div>
  );
  return { send, progress };
}

export function UploadButton({
  onFiles,
  look = 'button',
}: {
  onFiles: (files: File[]) => void;
  look?: string;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={look} onClick={() => input.current?.click()}>
        <Upload /> Upload
      </button>
      <input
        ref={input}
        hidden
        multiple
        type="file"
        accept={ACCEPTED}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </>
  );
}

export function DropZone({
  onFiles,
  className = '',
  children,
}: {
  onFiles: (files: File[]) => void;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const [isOver, setOver] = useState(false);
  return (
    <div
      className={`rounded-lg ${className} ${isOver ? 'bg-accent/5 outline-2 outline-offset-4 outline-accent outline-dashed' : ''}`}
      onDragOver={(event) => {
        if (!event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        onFiles([...event.dataTransfer.files]);
      }}
    >
      {children}
    </div>
  );
}
