import { Images } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { MediaItem } from '@/lib/media/library';
import { useOutline, useRead } from '../api/use-api';
import { Dialog } from '../ui/dialog';
import { Pager, SearchBox, Tabs } from '../ui/list-controls';
import { Empty, Loaded } from '../ui/screen';
import { Thumbnail } from './thumbnail';
import { DropZone, UploadButton, useUploads, type Target } from './uploads';

interface MediaBrowserProps {
  target: Target;
  onSelect: (item: MediaItem) => void;
  onUploaded?: (items: MediaItem[]) => void;
}

export function MediaBrowser({ target, onSelect, onUploaded }: MediaBrowserProps): ReactNode {
  const { uploadMegabytes } = useOutline();
  const [filter, setFilter] = useState({ search: '', page: 1, isOwnOnly: false });
  const list = useRead('media/list', { ...target, ...filter });
  const { send, progress } = useUploads(target);
  const upload = (files: File[]): void =>
    void send(files).then((items) => items.length > 0 && onUploaded?.(items));
  return (
    <DropZone onFiles={upload} className="space-y-4">
      {target.entry && (
        <Tabs
          label="Whose files"
          value={filter.isOwnOnly ? 'own' : ''}
          options={[
            ['', 'Library'],
            ['own', 'This entry'],
          ]}
          onChange={(value) => setFilter({ ...filter, page: 1, isOwnOnly: value === 'own' })}
        />
      )}
      <div className="flex gap-2">
        <SearchBox
          label="Search files"
          value={filter.search}
          onChange={(search) => setFilter({ ...filter, search, page: 1 })}
        />
        <UploadButton look="button-primary" onFiles={upload} />
      </div>
      {progress}
      <Loaded from={list}>
        {(data) => (
          <>
            {data.total === 0 && (
              <Empty icon={Images} title={filter.search ? 'No file matches' : 'No files yet'}>
                Drop pictures or PDFs here, up to {uploadMegabytes} MB each, or choose Upload.
              </Empty>
            )}
            <ul className="grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-3">
              {data.items.map((item) => (
                <li key={item.file}>
                  <button
                    type="button"
                    className="card block w-full overflow-hidden text-start hover:border-edge"
                    onClick={() => onSelect(item)}
                  >
                    <Thumbnail
                      key={item.modifiedAt}
                      reference={`/${item.file}`}
                      target={{}}
                      width={480}
                      className="aspect-4/3 w-full object-cover"
                    />
                    <span className="block truncate px-2.5 pt-2 font-medium text-ink">{item.name}</span>
                    <span className="block truncate px-2.5 pb-2 text-xs text-muted">
                      {describeSize(item)}
                    </span>
                  </button>
                </li>
              ))}
            </ul>
            <Pager {...data} onChange={(page) => setFilter({ ...filter, page })} />
          </>
        )}
      </Loaded>
    </DropZone>
  );
}

export function MediaPicker({
  target,
  onPick,
  onClose,
}: {
  target: Target;
  onPick: (items: MediaItem[]) => void;
  onClose: () => void;
}): ReactNode {
  const pick = (items: MediaItem[]): void => {
    onClose();
    onPick(items);
  };
  return (
    <Dialog title="Choose a file" isWide onClose={onClose}>
      <MediaBrowser target={target} onSelect={(item) => pick([item])} onUploaded={pick} />
    </Dialog>
  );
}

export function describeSize({ size, bytes }: MediaItem): string {
  const weight = bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
  return size ? `${size.width} × ${size.height} · ${weight}` : weight;
}
