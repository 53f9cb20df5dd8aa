import { useId, useState, type ReactNode } from 'react';
import { useRead } from '../api/use-api';

interface LabelInputProps {
  /** Each is a button. The first is what Enter does. One that fails leaves the text as it is. */
  actions: [text: string, act: (label: string) => Promise<boolean>][];
}

/** Takes a new label, and offers those in use. */
export function LabelInput({ actions }: LabelInputProps): ReactNode {
  const [typed, setTyped] = useState('');
  const known = useRead('readers/list', {}).data?.labels ?? [];
  const id = useId();
  return (
    <form className="flex gap-2" onSubmit={(event) => event.preventDefault()}>
      <input
        aria-label="Label name"
        placeholder="Label"
        list={id}
        className="input"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <datalist id={id}>
        {known.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {actions.map(([text, act]) => (
        <button
          key={text}
          className="button"
          disabled={!typed.trim()}
          onClick={() =>
            void act(typed).then((worked) => worked && setTyped((now) => (now === typed ? '' : now)))
          }
        >
          {text}
        </button>
      ))}
    </form>
  );
}
