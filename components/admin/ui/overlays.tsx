import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';

interface Toast {
  id: number;
  text: string;
  tone: 'good' | 'bad';
}

let toasts: Toast[] = [];
let lastId = 0;
let notify = (): void => undefined;

function dismiss(id: number): void {
  toasts = toasts.filter((other) => other.id !== id);
  notify();
}

/** A failure stays until it is dismissed or something else is said. */
export function toast(text: string, tone: Toast['tone'] = 'good'): void {
  const id = ++lastId;
  toasts = [
    ...toasts.filter((other) => tone === 'bad' && other.tone === 'bad' && other.text !== text).slice(-3),
    { id, text, tone },
  ];
  notify();
  if (tone === 'good') setTimeout(() => dismiss(id), 4000);
}

function subscribe(listener: () => void): () => void {
  notify = listener;
  return () => (notify = () => undefined);
}

export function Overlays(): ReactNode {
  const shown = useSyncExternalStore(subscribe, () => toasts);
  const stack = useRef<HTMLDivElement>(null);
  // Shown again each time, which puts it above any dialog that has opened since.
  useEffect(() => {
    stack.current?.togglePopover(false);
    stack.current?.togglePopover(true);
  }, [shown]);
  return (
    <div
      ref={stack}
      popover="manual"
      role="status"
      className="pointer-events-none inset-auto end-0 bottom-0 flex max-w-md flex-col items-end gap-2 bg-transparent p-4"
    >
      {shown.map(({ id, text, tone }) => (
        <div
          key={id}
          className={`flex items-center gap-2.5 rounded-xl py-2 ps-4 pe-2 font-medium text-paper shadow-lg ${tone === 'bad' ? 'pointer-events-auto bg-bad' : 'bg-ink'}`}
        >
          {tone === 'bad' ? <CircleAlert /> : <CircleCheck />}
          <span className="py-1 pe-2">{text}</span>
          {tone === 'bad' && (
            <button type="button" aria-label="Dismiss" className="p-2" onClick={() => dismiss(id)}>
              <X />
            </button>
          )}
        </div>
      ))}
    </div>
  );
}
