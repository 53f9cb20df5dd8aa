import { useState, type ReactNode } from 'react';
import useSWR from 'swr';
import { call } from '../api/client';
import { useOutline } from '../api/use-api';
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
  const [visit] = useState(Math.random);
  const arriving = entries.filter(
    ({ status, collection }) => status !== 'published' && newsletter.includes(collection),
  );
  const { data, error } = useSWR(`mostMailed ${visit}`, () => mostMailed(arriving), {
    revalidateOnFocus: false,
  });
  if (data === undefined && !error) return null;
  const subscribers = data ?? 0;
  return (
    <FormDialog
      title={`Publish ${entries.length}?`}
      fields={subscribers > 0 ? [mailSwitch('Email each new one that is listed and not back-dated')] : []}
      initial={{ mail: !error }}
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

/** How many subscribers would get at least one of these. */
async function mostMailed(entries: List['items']): Promise<number> {
  const reached = { free: 0, paid: 0 };
  for (const { id } of entries) {
    const { isListed, isMailDecided, audience, audiences } = await call('entries/outlook', { id });
    if (!isListed || isMailDecided || !audience) continue;
    if (audience === 'all') return audiences.all;
    reached[audience] = audiences[audience];
  }
  return reached.free + reached.paid;
}
