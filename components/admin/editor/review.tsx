import type { ReactNode, RefObject } from 'react';
import { field } from '@/components/fields/build-field';
import { can } from '@/lib/accounts/staff/roles';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { asText, type ValueMap } from '@/lib/text/values';
import { call } from '../api/client';
import { useOpened, useOutline } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { REVIEW_LOOKS } from '../ui/entry-status';
import { useLatest } from '../ui/hooks';
import { toast } from '../ui/overlays';
import { FormDialog } from '../ui/quick-form';
import { Loaded } from '../ui/screen';
import { Time } from '../ui/time';
import { FieldChanges } from './field-changes';
import type { Editing } from './use-editing';

interface ReviewDialogProps {
  editing: RefObject<Editing>;
  onClose: () => void;
}

export function ReviewCard({ editing, fields }: { editing: Editing; fields: FormField[] }): ReactNode {
  const { staff } = useOutline();
  const [dialog, open] = useDialog();
  const latest = useLatest(editing);
  const { notes, copy } = editing.entry;
  if (notes.length === 0 && !(copy && can(staff, 'publish'))) return null;
  return (
    <section className="space-y-3">
      <div className="flex items-center justify-between gap-2">
        <h2 className="font-semibold text-ink">Review</h2>
        {can(staff, 'publish') && (
          <button
            type="button"
            className="button"
            onClick={() =>
              open((close) => <VerdictDialog editing={latest} fields={fields} onClose={close} />)
            }
          >
            See the changes
          </button>
        )}
      </div>
      <ol aria-label="Review log" className="space-y-3 empty:hidden">
        {notes.map(({ id, status, author, text, createdAt }) => (
          <li key={id} className="border-s-2 border-rule ps-3">
            <p className="font-medium text-ink">{REVIEW_LOOKS[status][0]}</p>
            {text && (
              <p dir="auto" className="whitespace-pre-wrap">
                {text}
              </p>
            )}
            <p className="text-xs text-muted">
              {author} · <Time at={createdAt} />
            </p>
          </li>
        ))}
      </ol>
      {dialog}
    </section>
  );
}

export function SubmitDialog({ editing, onClose }: ReviewDialogProps): ReactNode {
  const { entry, task, saveThen } = editing.current;
  const submit = ({ text }: ValueMap): void =>
    task.start(
      () => saveThen((version) => call('review/submit', { id: entry.id, version, text: asText(text) ?? '' })),
      'Submitted for review',
    );
  return (
    <FormDialog
      title="Submit for review"
      fields={[field('text', 'textarea', { display: 'Note for the editor' })]}
      action="Submit"
      onSubmit={submit}
      onClose={onClose}
    >
      <p className="text-muted">The editors are told by email, and so are you when they answer.</p>
    </FormDialog>
  );
}

function VerdictDialog({ editing, fields, onClose }: ReviewDialogProps & { fields: FormField[] }): ReactNode {
  const { entry, values, saveThen } = editing.current;
  const published = useOpened('entries/published', { id: entry.id });
  const decide = async ({ verdict, text }: ValueMap): Promise<void> => {
    const result = await saveThen((version) =>
      call(verdict === 'approve' ? 'review/approve' : 'review/feedback', {
        id: entry.id,
        version,
        text: asText(text) ?? '',
      }),
    );
    toast(
      verdict === 'approve'
        ? `Approved${result?.mailedTo ? `, and ${result.mailedTo} is told` : ''}`
        : result?.mailedTo
          ? `Feedback emailed to ${result.mailedTo}`
          : 'Feedback logged. There is no address to email it to.',
    );
  };
  return (
    <FormDialog
      title="Review the changes"
      isWide
      fields={({ verdict }) => [
        field('verdict', 'radio', {
          options: { approve: 'Approve', feedback: 'Ask for changes' },
          inline: true,
        }),
        field('text', 'textarea', {
          display: verdict === 'approve' ? 'Note' : 'Feedback',
          required: verdict !== 'approve',
        }),
      ]}
      initial={{ verdict: 'approve' }}
      action="Send"
      onSubmit={decide}
      onClose={onClose}
    >
      <Loaded from={published}>
        {(before) => <FieldChanges fields={fields} before={before.values} after={values} />}
      </Loaded>
    </FormDialog>
  );
}
