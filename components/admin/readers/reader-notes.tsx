import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { call } from '../api/client';
import { useTask } from '../api/use-api';
import { useLeaveWarning } from '../ui/hooks';
import { LabelInput } from './label-input';
import { ReaderCard, type ReaderProps } from './reader-card';

export function ReaderLabels({ reader: { email, labels } }: ReaderProps): ReactNode {
  const task = useTask();
  const relabel = (change: 'add' | 'remove', label: string): Promise<boolean> =>
    task.run(() => call('readers/label', { emails: [email], [change]: [label] }));
  return (
    <ReaderCard title="Labels">
      {labels.length > 0 && (
        <ul className="flex flex-wrap gap-1.5">
          {labels.map((label) => (
            <li
              key={label}
              className="flex min-w-0 items-center rounded-full bg-wash ps-3 font-medium text-ink"
            >
              <bdi className="truncate">{label}</bdi>
              <button
                type="button"
                aria-label={`Remove the label ${label}`}
                className="icon-button size-7 rounded-full"
                onClick={() => void relabel('remove', label)}
              >
                <X />
              </button>
            </li>
          ))}
        </ul>
      )}
      <LabelInput actions={[['Add', (label) => relabel('add', label)]]} />
    </ReaderCard>
  );
}

export function ReaderNote({ reader: { email, note } }: ReaderProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const task = useTask();
  const isChanged = typed !== null && typed.trim() !== note;
  useLeaveWarning(isChanged);
  return (
    <ReaderCard title="Notes">
      <textarea
        aria-label="Notes about this reader"
        placeholder="Only admins see this."
        dir="auto"
        rows={4}
        className="input"
        value={typed ?? note}
        onChange={(event) => setTyped(event.target.value)}
      />
      <button
        type="button"
        className="button"
        disabled={!isChanged}
        onClick={() => task.start(() => call('readers/note', { email, note: typed ?? note }), 'Saved')}
      >
        Save notes
      </button>
    </ReaderCard>
  );
}
