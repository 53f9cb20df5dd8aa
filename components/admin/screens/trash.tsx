import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';

export function TrashScreen(): ReactNode {
  const task = useTask();
  const [dialog, open] = useDialog();
  const purge = (id: string, title: string): void =>
    open((close) => (
      <FormDialog
        title={`Erase "${title}"?`}
        action="Erase for good"
        isDangerous
        success="Erased"
        onSubmit={() => call('trash/purge', { id })}
        onClose={close}
      >
        <p>Its text, its history and its comments cannot be brought back.</p>
      </FormDialog>
    ));
  return (
    <Screen title="Trash">
      <Loaded from={useRead('trash/list', {})}>
        {(items) =>
          items.length === 0 ? (
            <Empty icon={Trash2} title="The trash is empty">
              An entry that you delete waits here, with its comments, until you restore or erase it.
            </Empty>
          ) : (
            <ul className="card">
              {items.map(({ id, title, file, deletedAt }) => (
                <li key={id} className="row flex-wrap">
                  <div className="min-w-0 grow basis-56">
                    <p className="truncate font-semibold text-ink">{title}</p>
                    <p className="truncate text-xs text-muted">
                      Deleted <Time at={deletedAt} /> · {file}
                    </p>
                  </div>
                  <button
                    type="button"
                    className="button"
                    aria-label={`Restore ${title}`}
                    onClick={() => task.start(() => call('trash/restore', { id }), 'Restored')}
                  >
                    Restore
                  </button>
                  <button
                    type="button"
                    className="button text-bad"
                    aria-label={`Erase ${title}`}
                    onClick={() => purge(id, title)}
                  >
                    Erase
                  </button>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      {dialog}
    </Screen>
  );
}
