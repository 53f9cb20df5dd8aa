import { X } from 'lucide-react';
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';

export interface DialogProps {
  title: string;
  /** Without this it cannot be closed. */
  onClose?: () => void;
  isWide?: boolean;
  children: ReactNode;
}

export function Dialog({ title, onClose, isWide, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const opener = document.activeElement;
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('input:not([type=file]), textarea, select')?.focus();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);
  return createPortal(
    <dialog
      ref={dialog}
      aria-labelledby={id}
      // React hands a dialog's events to whatever opened it, which may be a form or a drop zone.
      onSubmit={(event) => event.stopPropagation()}
      onDrop={(event) => event.stopPropagation()}
      onCancel={(event) => {
        // Closing a file chooser sends this too.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose?.();
      }}
      className={`m-auto w-[calc(100%-1.5rem)] rounded-2xl border border-rule bg-sheet p-5 text-body shadow-2xl backdrop:bg-black/40 sm:p-6 ${isWide ? 'max-w-5xl' : 'max-w-lg'}`}
    >
      <div className="mb-4 flex items-start justify-between gap-4">
        <h2 id={id} className="headline min-w-0 text-2xl">
          {title}
        </h2>
        {onClose && (
          <button type="button" aria-label="Close" className="icon-button -me-2" onClick={onClose}>
            <X />
          </button>
        )}
      </div>
      {children}
    </dialog>,
    document.body,
  );
}

export function DialogButtons({ children }: { children: ReactNode }): ReactNode {
  return <div className="mt-6 flex flex-wrap items-center justify-end gap-2">{children}</div>;
}

export type OpenDialog = (draw: (close: () => void) => ReactNode) => void;

/** A place for one dialog, and the way to open one in it. */
export function useDialog(): [slot: ReactNode, open: OpenDialog] {
  const [shown, setShown] = useState<ReactNode>(null);
  return [
    shown,
    (draw) => {
      // Closing one must not close another that has taken its place.
      const node: ReactNode = (
        <div key={Math.random()} hidden>
          {draw(() => setShown((current) => (current === node ? null : current)))}
        </div>
      );
      setShown(node);
    },
  ];
}
