import { FolderPlus, Images } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import type { MediaItem } from '@/lib/media/library';
import { call } from '../api/client';
import { useOutline, useRead } from '../api/use-api';
import { Dialog, useDialog } from '../ui/dialog';
import { useSelection } from '../ui/hooks';
import { Pager, SearchBox, Tabs, Tick } from '../ui/list-controls';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded } from '../ui/screen';
import { FOLDER_FIELD, FolderBar } from './folder-bar';
import { Thumbnail } from './thumbnail';
import { DropZone, UploadButton, useUploads, type Target } from './uploads';

interface MediaBrowserProps {
  target: Target;
  onSelect: (item: MediaItem) => void;
  onUploaded?: (items: MediaItem[]) => void;
  /** Whether files can be ticked and moved, and folders made. */
  canArrange?: boolean;
}

export function MediaBrowser({ target, onSelect, onUploaded, canArrange }: MediaBrowserProps): ReactNode {
  const { uploadMegabytes } = useOutline();
  const [filter, setFilter] = useState({ search: '', page: 1, folder: '', isOwnOnly: false });
  const list = useRead('media/list', { ...target, ...filter });
  const { send, progress } = useUploads(target, filter.folder);
  const selection = useSelection(list.data?.items.map(({ file }) => file) ?? []);
  const [dialog, open] = useDialog();
  const openFolder = (folder: string): void => setFilter({ ...filter, folder, page: 1 });
  // A folder is there for as long as a file is in it.
  const addFolder = (): void =>
    open((close) => (
      <FormDialog
        title="New folder"
        fields={[field('name', 'text', { required: true })]}
        action="Create"
        onClose={close}
        onSubmit={({ name }) => openFolder([filter.folder, String(name).trim()].filter(Boolean).join('/'))}
      />
    ));
  const move = (): void =>
    open((close) => (
      <FormDialog
        title={`Move ${selection.ids.length} ${selection.ids.length === 1 ? 'file' : 'files'}`}
        fields={[FOLDER_FIELD]}
        initial={{ folder: filter.folder }}
        action="Move"
        success="Moved"
        onClose={close}
        onSubmit={({ folder }) =>
          call('media/move', { files: selection.ids, folder: String(folder ?? '') }).then(selection.clear)
        }
      />
    ));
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
          onChange={(value) => setFilter({ ...filter, page: 1, folder: '', isOwnOnly: value === 'own' })}
        />
      )}
      <div className="flex flex-wrap gap-2">
        <SearchBox
          label="Search files"
          value={filter.search}
          onChange={(search) => setFilter({ ...filter, search, page: 1 })}
        />
        {selection.ids.length > 0 && (
          <button type="button" className="button" onClick={move}>
            Move {selection.ids.length} to a folder
          </button>
        )}
        {canArrange && (
          <button type="button" className="button" onClick={addFolder}>
            <FolderPlus /> New folder
          </button>
        )}
        <UploadButton look="button-primary" onFiles={upload} />
      </div>
      {progress}
      <Loaded from={list}>
        {(data) => (
          <>
            <FolderBar
              folder={filter.folder}
              folders={filter.isOwnOnly ? [] : data.folders}
              onOpen={openFolder}
            />
            {data.total === 0 && (
              <Empty icon={Images} title={filter.search ? 'No file matches' : 'No files yet'}>
                Drop pictures or PDFs here, up to {uploadMegabytes} MB each, or choose Upload.
                {filter.folder && ' A folder is kept once it has a file in it.'}
              </Empty>
            )}
            <ul className="grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-3">
              {data.items.map((item) => (
                <li key={item.file} className="relative">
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
                      className={`aspect-4/3 w-full ${item.type === 'image/svg+xml' ? 'object-contain p-4' : 'object-cover'}`}
                    />
                    <span className="block truncate px-2.5 pt-2 font-medium text-ink">{item.name}</span>
                    <span className="block truncate px-2.5 pb-2 text-xs text-muted">
                      {describeSize(item)}
                    </span>
                  </button>
                  {canArrange && (
                    <label className="absolute start-0 top-0 flex p-2 [&>input]:size-6">
                      <Tick selection={selection} id={item.file} label={item.name} />
                    </label>
                  )}
                </li>
              ))}
            </ul>
            <Pager {...data} onChange={(page) => setFilter({ ...filter, page })} />
          </>
        )}
      </Loaded>
      {dialog}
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
