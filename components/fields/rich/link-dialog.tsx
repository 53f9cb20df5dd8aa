import { useId, useState, type ReactNode } from 'react';
import { Dialog, DialogButtons } from '@/components/admin/ui/dialog';
import { EntrySearch } from '../reference-inputs';

interface LinkDialogProps {
  href?: string;
  /** `title` is the text to use where none is selected. */
  onLink: (href: string, title: string) => void;
  onUnlink?: () => void;
  onClose: () => void;
}

export function LinkDialog({ href = '', onLink, onUnlink, onClose }: LinkDialogProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState(href);
  // The text can take the focus back only once the dialog has gone.
  const finish = (act: () => void): void => {
    onClose();
    setTimeout(act);
  };
  return (
    <Dialog title="Link" onClose={onClose}>
      <form
        className="space-y-1.5"
        onSubmit={(event) => {
          event.preventDefault();
          const address = typed.trim();
          finish(() =>
            onLink(
              address.replace(/^(?=www\.)/, 'https://').replace(/^(?=[^\s:/@]+@[^\s/]+$)/, 'mailto:'),
              address,
            ),
          );
        }}
      >
        <label htmlFor={id} className="block font-medium text-ink">
          Address
        </label>
        <input
          id={id}
          required
          className="input"
          placeholder="https://…"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <label htmlFor={`${id}-entry`} className="block pt-3 font-medium text-ink">
          Or an entry of this site
        </label>
        <EntrySearch
          control={{ id: `${id}-entry` }}
          onPick={(entry) => finish(() => onLink(entry.href ?? '', entry.label))}
        />
        <DialogButtons>
          {onUnlink && (
            <button type="button" className="button" onClick={() => finish(onUnlink)}>
              Remove the link
            </button>
          )}
          <button className="button-primary">Link</button>
        </DialogButtons>
      </form>
    </Dialog>
  );
}
