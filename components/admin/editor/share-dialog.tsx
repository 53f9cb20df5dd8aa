import { useState, type ReactNode, type RefObject } from 'react';
import { field } from '@/components/fields/build-field';
import { call } from '../api/client';
import { useTask } from '../api/use-api';
import { Dialog } from '../ui/dialog';
import { Copyable } from '../ui/notice';
import { QuickForm } from '../ui/quick-form';
import { Time } from '../ui/time';
import type { Editing } from './use-editing';

const LIFETIME = field('days', 'radio', {
  display: 'The link works for',
  options: { 1: 'A day', 7: 'A week', 30: 'A month' },
  inline: true,
});

export function ShareDialog({
  editing,
  onClose,
}: {
  editing: RefObject<Editing>;
  onClose: () => void;
}): ReactNode {
  const [link, setLink] = useState<{ url: string; until: string } | null>(null);
  const share = async (days: number): Promise<void> => {
    await editing.current.saveThen();
    setLink(await call('entries/share', { id: editing.current.entry.id, days }));
  };
  const task = useTask();
  const revoke = (): void =>
    task.start(async () => {
      await call('entries/unshare', { id: editing.current.entry.id });
      setLink(null);
    }, 'The links to this preview are revoked');
  return (
    <Dialog title="Share a preview" onClose={onClose}>
      <p className="mb-4 text-muted">
        Anyone who has the link can read this entry as it was last saved, with no account
        {link && (
          <>
            , until <Time at={link.until} />
          </>
        )}
        .
      </p>
      {link ? (
        <Copyable label="Link" text={link.url} />
      ) : (
        <QuickForm
          fields={[LIFETIME]}
          initial={{ days: '7' }}
          action="Make the link"
          onSubmit={({ days }) => share(Number(days))}
        />
      )}
      <div className="mt-5 flex flex-wrap items-center justify-between gap-3 border-t border-rule pt-4">
        <p className="grow basis-48 text-muted">
          Revoking ends every link to this entry that has been made so far.
        </p>
        <button type="button" className="button text-bad" disabled={task.isBusy} onClick={revoke}>
          Revoke all links
        </button>
      </div>
    </Dialog>
  );
}
