import { useId, type ReactNode } from 'react';
import type { DesignForm } from '@/lib/editing/design/design-form';

export interface DesignProps {
  form: DesignForm;
  errors: Record<string, string>;
  onChange: (changes: Partial<DesignForm>) => void;
}

interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

export function Labelled({
  label,
  hint,
  error,
  children,
}: {
  label: string;
  hint?: string;
  error?: string;
  children: (control: ControlProps) => ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className="min-w-0 space-y-1.5">
      <label htmlFor={id} className="block font-medium text-ink">
        {label}
      </label>
      {children({ id, 'aria-invalid': Boolean(error), 'aria-describedby': `${id}-note` })}
      <Note id={`${id}-note`} hint={hint} error={error} />
    </div>
  );
}

export function Note({ id, hint, error }: { id?: string; hint?: string; error?: string }): ReactNode {
  return (
    <p
      id={id}
      role={error ? 'alert' : undefined}
      className={`text-xs empty:hidden ${error ? 'font-medium text-bad' : 'text-muted'}`}
    >
      {error ?? hint}
    </p>
  );
}
