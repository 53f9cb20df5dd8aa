import type { ReactNode } from 'react';
import { useOutline, useRead } from '../api/use-api';
import type { List } from '../screens/entry-rows';
import { FormDialog } from '../ui/quick-form';
import { audienceOf, mailSwitch } from './mail-switch';

export function PublishAllDialog({
  entries,
  onSubmit,
  onClose,
}: {
  entries: List['items'];
  onSubmit: (mail: boolean) => Promise<void>;
  onClose: () => void;
}): ReactNode {
  const { newsletter } = useOutline();
  const arriving = entries.find(
    ({ status, collection }) => status !== 'published' && newsletter.includes(collection),
  );
  const { data, error } = useRead('newsletter/entry', arriving ? { id: arriving.id } : null);
  if (arriving && !data && !error) return null;
  const subscribers = data?.subscribers ?? 0;
  return (
    <FormDialog
      title={`Publish ${entries.length}?`}
      fields={subscribers > 0 ? [mailSwitch('Email each new one that is not back-dated')] : []}
      initial={{ mail: true }}
      action={({ mail }) =>
        subscribers > 0 && mail ? `Publish and email ${audienceOf(subscribers)}` : 'Publish'
      }
      onSubmit={({ mail }) => onSubmit(mail === true)}
      onClose={onClose}
    >
      <p>They go live now, with any unpublished changes.</p>
    </FormDialog>
  );
}
