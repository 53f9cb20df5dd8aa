import { ChevronRight, Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import type { MediaFolder } from '@/lib/media/folders';

export const FOLDER_FIELD = field('folder', 'text', {
  placeholder: 'None',
  instructions:
    'A new name makes a new folder, and People/Staff one inside another. No link to a file breaks.',
});

/** The way back up from the open folder, and the folders inside it. */
export function FolderBar({
  folder,
  folders,
  onOpen,
}: {
  folder: string;
  folders: MediaFolder[];
  onOpen: (folder: string) => void;
}): ReactNode {
  const names = folder.split('/');
  return (
    <>
      {folder && (
        <nav aria-label="Folder" className="flex flex-wrap items-center gap-1.5">
          {['All files', ...names.slice(0, -1)].map((name, depth) => (
            <span key={depth} className="flex items-center gap-1.5">
              <button
                type="button"
                className="link min-h-6"
                onClick={() => onOpen(names.slice(0, depth).join('/'))}
              >
                {name}
              </button>
              <ChevronRight className="text-muted" />
            </span>
          ))}
          <span aria-current="location" className="font-semibold text-ink">
            {names.at(-1)}
          </span>
        </nav>
      )}
      {folders.length > 0 && (
        <ul aria-label="Folders" className="flex max-h-36 flex-wrap gap-2 overflow-y-auto">
          {folders.map(({ path, name, count }) => (
            <li key={path} className="min-w-0">
              <button
                type="button"
                className="button max-w-full focus-visible:-outline-offset-2"
                onClick={() => onOpen(path)}
              >
                <Folder className="text-muted" />
                <span className="truncate">{name}</span>
                <span className="font-normal text-muted">{count}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
