import type { InputHTMLAttributes, ReactNode } from 'react';

/** What a visitor typed, and what was wrong with it. */
export interface FormState {
  values: Readonly<Record<string, string | undefined>>;
  /** By field. The key `form` is for a fault of the whole. */
  errors: Readonly<Record<string, string | undefined>>;
}

export const BLANK_FORM: FormState = { values: {}, errors: {} };

interface FieldProps extends Omit<InputHTMLAttributes<HTMLInputElement>, 'form'> {
  name: string;
  label: string;
  hint?: string;
  state: FormState;
  /** Keeps ids apart where a page has several forms. */
  scope?: string;
  /** Makes it a text area. */
  rows?: number;
}

/** A labelled input whose hint and error are read out with it. A password is never written back. */
export function Field({
  name,
  label,
  hint,
  state,
  scope = 'field',
  rows,
  defaultValue,
  required = true,
  ...input
}: FieldProps): ReactNode {
  const id = `${scope}-${name}`;
  const error = state.errors[name];
  const shared = {
    ...{ id, name, required, className: 'input mt-1.5' },
    defaultValue: input.type === 'password' ? undefined : (state.values[name] ?? defaultValue),
    autoFocus: Object.keys(state.errors)[0] === name || input.autoFocus,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': (error ?? hint) ? `${id}-note` : undefined,
  };
  return (
    <div>
      <label htmlFor={id} className="text-sm font-medium text-ink">
        {label}
      </label>
      {rows ? <textarea {...shared} rows={rows} dir="auto" /> : <input {...input} {...shared} />}
      {(error ?? hint) && (
        <p
          id={`${id}-note`}
          role={error ? 'alert' : undefined}
          className={`mt-1.5 text-sm ${error ? 'font-medium text-bad' : 'text-muted'}`}
        >
          {error ?? hint}
        </p>
      )}
    </div>
  );
}

interface FormProps {
  action: string;
  state?: FormState;
  /** Sent with the form without being shown. Empty ones are left out. */
  hidden?: Record<string, string | null | undefined>;
  className?: string;
  children: ReactNode;
}

export function Form({
  action,
  state = BLANK_FORM,
  hidden = {},
  className = 'space-y-5',
  children,
}: FormProps): ReactNode {
  return (
    <form method="post" action={action} className={className}>
      {state.errors.form && <Notice tone="bad">{state.errors.form}</Notice>}
      {Object.entries(hidden).map(
        ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
      )}
      {children}
    </form>
  );
}

export function Notice({ tone, children }: { tone: 'good' | 'bad'; children: ReactNode }): ReactNode {
  const colours = tone === 'good' ? 'border-good/30 bg-good/6 text-good' : 'border-bad/30 bg-bad/6 text-bad';
  return (
    <p
      role={tone === 'good' ? 'status' : 'alert'}
      className={`rounded-md border px-4 py-3 text-sm font-medium ${colours}`}
    >
      {children}
    </p>
  );
}
