import { useState, type ReactNode } from 'react';
import { FieldGrid, FormScope } from '@/components/fields/field-grid';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import type { ValueMap } from '@/lib/text/values';
import { useTask } from '../api/use-api';
import { Dialog, DialogButtons, type DialogProps } from './dialog';
import { Notice } from './notice';

interface QuickFormProps {
  fields?: FormField[] | ((values: ValueMap) => FormField[]);
  initial?: ValueMap;
  action: string | ((values: ValueMap) => string);
  isDangerous?: boolean;
  onSubmit: (values: ValueMap) => unknown;
  /** Said once it has worked. */
  success?: string;
  onClose?: () => void;
  children?: ReactNode;
}

/** A few fields and a button. What the server refuses shows beside its field. */
export function QuickForm({
  fields = [],
  initial = {},
  action,
  isDangerous,
  onSubmit,
  success,
  onClose,
  children,
}: QuickFormProps): ReactNode {
  const [values, setValues] = useState(initial);
  const [fault, setFault] = useState<string | null>(null);
  const shown = typeof fields === 'function' ? fields(values) : fields;
  const task = useTask(({ message, errors }) =>
    setFault(shown.some(({ handle }) => handle in errors) ? null : message),
  );
  return (
    <form
      className="space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        setFault(null);
        if (!task.isBusy)
          void task.run(async () => onSubmit(values), success).then((worked) => worked && onClose?.());
      }}
    >
      {fault && <Notice tone="bad">{fault}</Notice>}
      {children}
      <FormScope value={{ errors: task.errors, isStrict: true }}>
        <FieldGrid fields={shown} values={values} onChange={setValues} />
      </FormScope>
      <DialogButtons>
        {onClose && (
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
        )}
        <button className={isDangerous ? 'button-danger' : 'button-primary'} aria-busy={task.isBusy}>
          {typeof action === 'function' ? action(values) : action}
        </button>
      </DialogButtons>
    </form>
  );
}

export function FormDialog({
  title,
  isWide,
  ...form
}: QuickFormProps & Pick<DialogProps, 'title' | 'isWide'>): ReactNode {
  return (
    <Dialog title={title} isWide={isWide} onClose={form.onClose}>
      <QuickForm {...form} />
    </Dialog>
  );
}
