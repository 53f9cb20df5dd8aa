import { Upload } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import type { ImportReport } from '@/lib/accounts/address-list';
import { useTask } from '../api/use-api';
import { Dialog, useDialog } from './dialog';
import { Notice } from './notice';

const MOST_SHOWN = 500;

/** A button that takes a CSV file, and then says what was guessed, and which rows were left out and why. */
export function CsvImport({ send }: { send: (file: File) => Promise<ImportReport> }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const task = useTask();
  const [dialog, open] = useDialog();
  const report = ({ added, subscribed, skipped, notes }: ImportReport): void =>
    open((close) => (
      <Dialog title="Imported" onClose={close}>
        <Notice tone={skipped.length > 0 ? 'warn' : 'good'}>
          {added} added, {subscribed !== undefined && `${subscribed} subscribed, `}
          {skipped.length} skipped. No email was sent.
        </Notice>
        {notes.map((note) => (
          <p key={note} className="mt-3 wrap-anywhere">
            {note}
          </p>
        ))}
        <ul className="mt-3">
          {skipped.slice(0, MOST_SHOWN).map(({ line, email, reason }) => (
            <li key={line + reason} className="row block px-0 py-2">
              <span className="text-muted">Line {line}</span>{' '}
              <span className="font-medium text-ink">{email}</span> {reason}
            </li>
          ))}
          {skipped.length > MOST_SHOWN && (
            <li className="row px-0 text-muted">And {skipped.length - MOST_SHOWN} more.</li>
          )}
        </ul>
      </Dialog>
    ));
  return (
    <>
      <button type="button" className="button" disabled={task.isBusy} onClick={() => input.current?.click()}>
        <Upload /> {task.isBusy ? 'Importing…' : 'Import'}
      </button>
      <input
        ref={input}
        hidden
        type="file"
        accept=".csv,.tsv,.txt,text/csv"
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) task.start(() => send(file).then(report));
          target.value = '';
        }}
      />
      {dialog}
    </>
  );
}
