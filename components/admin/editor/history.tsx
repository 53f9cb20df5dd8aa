import { useState, type ReactNode } from 'react';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import type { RevisionAction } from '@/lib/editing/revisions/revision-store';
import type { ValueMap } from '@/lib/text/values';
import { useOpened } from '../api/use-api';
import { TextChanges } from '../ui/changes';
import { Dialog } from '../ui/dialog';
import { toast } from '../ui/overlays';
import { Loaded } from '../ui/screen';
import { Time } from '../ui/time';
import { FieldChanges } from './field-changes';

const ACTIONS: Record<RevisionAction, string> = {
  original: 'The original',
  disk: 'Changed on disk',
  save: 'Saved',
  working: 'Saved, unpublished',
  publish: 'Published',
  unpublish: 'Unpublished',
  delete: 'Deleted',
};

export function HistoryDialog({
  id,
  fields,
  onRestore,
  onClose,
}: {
  id: string;
  fields: FormField[];
  onRestore: (values: ValueMap) => void;
  onClose: () => void;
}): ReactNode {
  const [chosen, setChosen] = useState<number | null>(null);
  const restore = (values: ValueMap): void => {
    onRestore(values);
    onClose();
    toast('It is in the editor.');
  };
  return (
    <Dialog title="History" isWide onClose={onClose}>
      <Loaded from={useOpened('entries/history', { id })}>
        {(revisions) => {
          const shown = chosen ?? revisions[0]?.number;
          if (shown === undefined)
            return (
              <p className="text-muted">
                It has not been changed yet. From its first edit on, here or on disk, every version is kept.
              </p>
            );
          return (
            <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-[16rem_minmax(0,1fr)]">
              <ol aria-label="Revisions" className="max-h-48 space-y-0.5 overflow-y-auto md:max-h-[65dvh]">
                {revisions.map(({ number, action, author, message, createdAt }) => (
                  <li key={number}>
                    <button
                      type="button"
                      aria-pressed={number === shown}
                      className="menu-item block py-2 aria-pressed:bg-wash"
                      onClick={() => setChosen(number)}
                    >
                      <span className="block font-medium">
                        {ACTIONS[action]}
                        {message && `: ${message}`}
                      </span>
                      <span className="block text-xs text-muted">
                        {author && `${author} · `}
                        <Time at={createdAt} />
                      </span>
                    </button>
                  </li>
                ))}
              </ol>
              <Revision id={id} fields={fields} number={shown} onRestore={restore} />
            </div>
          );
        }}
      </Loaded>
    </Dialog>
  );
}

function Revision({
  id,
  number,
  fields,
  onRestore,
}: {
  id: string;
  fields: FormField[];
  number: number;
  onRestore: (values: ValueMap) => void;
}): ReactNode {
  return (
    <Loaded from={useOpened('entries/revision', { id, number })}>
      {({ text, earlierText, values, earlierValues }) => (
        <div className="space-y-3">
          <div className="flex flex-wrap items-center justify-between gap-2">
            <p className="text-muted">What changed in this version</p>
            <button type="button" className="button" onClick={() => onRestore(values)}>
              Restore into the editor
            </button>
          </div>
          <FieldChanges fields={fields} before={earlierValues} after={values} />
          <FileChanges before={earlierText} after={text} />
        </div>
      )}
    </Loaded>
  );
}

function FileChanges(props: { before: string; after: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="mb-2 w-fit py-1 text-muted">In the file</summary>
      {isOpen && <TextChanges {...props} />}
    </details>
  );
}
