import { Images } from 'lucide-react';
import type { ReactNode } from 'react';
import { MediaPicker } from '@/components/admin/media/media-browser';
import { MediaDetails } from '@/components/admin/media/media-details';
import { Thumbnail } from '@/components/admin/media/thumbnail';
import { DropZone, UploadButton, useUploads } from '@/components/admin/media/uploads';
import { useDialog } from '@/components/admin/ui/dialog';
import { useLatest } from '@/components/admin/ui/hooks';
import type { MediaItem } from '@/lib/media/library';
import { asNumber, asText, asTextList } from '@/lib/text/values';
import { useForm, type InputProps } from './input-props';
import { SortableList } from './sortable-list';

export function AssetsInput({ field, value, onChange }: InputProps): ReactNode {
  const target = { entry: useForm().entryId, container: asText(field.config.container) ?? undefined };
  const references = asTextList(value);
  const isSingle =
    asNumber(field.config.max_files) === 1 ||
    (typeof value === 'string' &&
      field.config.max_files === undefined &&
      !field.config.container &&
      !/s$|gallery/.test(field.handle));
  const write = (list: string[]): void => onChange(isSingle ? (list.at(-1) ?? '') : list);
  const add = useLatest(
    (items: MediaItem[]): void =>
      void (
        items.length > 0 && write([...new Set([...references, ...items.map(({ reference }) => reference)])])
      ),
  );
  const { send, progress } = useUploads(target);
  const upload = (files: File[]): void => void send(files).then((items) => add.current(items));
  const [dialog, open] = useDialog();
  const nameOf = (reference: string): string => reference.split('/').at(-1) ?? reference;
  return (
    <DropZone onFiles={upload} className="space-y-2">
      <SortableList items={references} onChange={write} nameOf={nameOf} className="space-y-1.5">
        {(reference, { handle, removeButton }) => (
          <div className="flex items-center gap-1 rounded-lg border border-rule bg-sheet p-1">
            {references.length > 1 && handle}
            <button
              type="button"
              className="flex min-w-0 grow items-center gap-3 text-start"
              title="Alt text and path"
              onClick={() =>
                open((close) => <MediaDetails reference={reference} target={target} onClose={close} />)
              }
            >
              <Thumbnail
                reference={reference}
                target={target}
                className="h-11 w-14 shrink-0 rounded-md object-cover"
              />
              <span className="truncate text-ink">{nameOf(reference)}</span>
            </button>
            {removeButton}
          </div>
        )}
      </SortableList>
      {progress}
      <div className="flex flex-wrap items-center gap-2">
        <button
          type="button"
          className="button"
          onClick={() =>
            open((close) => (
              <MediaPicker target={target} onPick={(items) => add.current(items)} onClose={close} />
            ))
          }
        >
          <Images /> Choose
        </button>
        <UploadButton onFiles={upload} />
        <span className="text-xs text-muted pointer-coarse:hidden">or drop</span>
      </div>
      {dialog}
    </DropZone>
  );
}
