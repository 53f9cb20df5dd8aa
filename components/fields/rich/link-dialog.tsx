import { useId, useState, type ReactNode } from 'react';
import { Dialog, DialogButtons } from '@/components/admin/ui/dialog';
import { withScheme } from '@/lib/text/typed-address';
import { EntrySearch } from '../reference-inputs';

interface LinkDialogProps {
  href?: string;
  /** Leaves out the address. */
  isForEntry?: boolean;
  /** `title` is the text to use where none is selected. */
  onLink: (href: string, title: string) => void;
  onUnlink?: () => void;
  onClose: () => void;
}

export function LinkDialog({ href = '', isForEntry, onLink, onUnlink, onClose }: LinkDialogProps): ReactNode {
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
        className={`space-y-1.5 ${isForEntry ? 'min-h-80' : ''}`}
        onSubmit={(event) => {
          event.preventDefault();
          const address = typed.trim();
          if (address) finish(() => onLink(withScheme(address), address));
        }}
      >
        {!isForEntry && (
          <>
            <label htmlFor={id} className="block font-medium text-ink">
              Address
            </label>
            <input
              id={id}
              required
              className="input mb-4"
              placeholder="https://…"
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
            />
          </>
        )}
        <label htmlFor={`${id}-entry`} className="block font-medium text-ink">
          {isForEntry ? 'An entry of this site' : 'Or an entry of this site'}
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
          {!isForEntry && <button className="button-primary">Link</button>}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
