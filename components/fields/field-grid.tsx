import { Suspense, useId, type ReactNode } from 'react';
import { isShown, type Scopes } from '@/lib/content/blueprints/conditions';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { withValues } from '@/lib/editing/merge-values';
import { asBoolean, asList, isBlank, own, type Value, type ValueMap } from '@/lib/text/values';
import { useForm, type InputProps } from './input-props';
import { inputFor } from './input-types';

export { FormScope } from './input-props';

const SPANS: [width: number, span: string][] = [
  [25, '@lg:col-span-3'],
  [34, '@lg:col-span-4'],
  [50, '@lg:col-span-6'],
  [67, '@lg:col-span-8'],
  [75, '@lg:col-span-9'],
];

export interface FieldGridProps {
  fields: FormField[];
  values: ValueMap;
  onChange: (values: ValueMap) => void;
  /** What shows where `values` is silent, as in a translation. */
  inherited?: ValueMap;
  path?: string;
  outer?: ValueMap[];
  /** All the fields at this level, where `fields` are only some. Conditions see their defaults. */
  siblings?: FormField[];
}

/** Renders the fields whose conditions hold. A value that no field covers is passed through untouched. */
export function FieldGrid({
  fields,
  values,
  onChange,
  inherited = {},
  path,
  outer = [],
  siblings = fields,
}: FieldGridProps): ReactNode {
  const fallbackOf = ({ handle, config }: FormField): Value | undefined =>
    handle in inherited
      ? own(inherited, handle)
      : config.default === 'now' || config.default === 'current'
        ? undefined
        : config.default;
  const seen = {
    ...withValues({}, Object.fromEntries(siblings.map((field) => [field.handle, fallbackOf(field)]))),
    ...values,
  };
  const scopes: Scopes = [seen, ...outer];
  const set = (field: FormField, value: Value | undefined): void => {
    const isEmpty = isBlank(value) || (Array.isArray(value) && value.length === 0);
    // An emptied key goes, unless that would bring back a default.
    const stored = !isEmpty
      ? value
      : value !== undefined && asList(fallbackOf(field)).length > 0
        ? null
        : undefined;
    onChange(withValues(values, { [field.handle]: stored }));
  };
  return (
    <div className="@container">
      <div className="grid grid-cols-1 gap-x-4 gap-y-5 @lg:grid-cols-12">
        {fields
          .filter(
            (field) =>
              field.type !== 'hidden' &&
              field.config.visibility !== 'hidden' &&
              isShown(field.condition, scopes),
          )
          .map((field) => (
            <Field
              key={field.handle}
              {...{ field, scopes }}
              value={own(seen, field.handle)}
              path={path ? `${path}.${field.handle}` : field.handle}
              onChange={(value) => set(field, value)}
              note={
                field.handle in inherited &&
                field.handle !== 'title' &&
                (field.handle in values ? (
                  <button type="button" className="link font-normal" onClick={() => set(field, undefined)}>
                    Inherit again
                  </button>
                ) : (
                  'Inherited'
                ))
              }
            />
          ))}
      </div>
    </div>
  );
}

function Field({ note, ...props }: Omit<InputProps, 'control'> & { note: ReactNode }): ReactNode {
  const { field, path, value } = props;
  const id = useId();
  const { errors, isStrict } = useForm();
  const { Input, label } = inputFor(field, value);
  // The fields inside a rich text do not know their place in it.
  const error =
    own(errors, path) ??
    (field.type === 'bard'
      ? Object.entries(errors).find(([at]) => at.startsWith(`${path}.`))?.[1]
      : undefined);
  const isRequired = field.rules.includes('required');
  const isLocked =
    field.config.visibility === 'read_only' ||
    field.config.visibility === 'computed' ||
    asBoolean(field.config.read_only) === true;
  const control = {
    id,
    required: isStrict && isRequired,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': (error ?? field.instructions) ? `${id}-note` : undefined,
  };
  const isLabelHidden = asBoolean(field.config.hide_display) === true;
  const Label = label === 'group' ? 'span' : 'label';
  return (
    <div
      className={`min-w-0 ${SPANS.find(([width]) => field.width <= width)?.[1] ?? '@lg:col-span-12'}`}
      data-field={path}
      {...(label === 'group' && {
        role: 'group',
        'aria-labelledby': `${id}-label`,
        'aria-describedby': control['aria-describedby'],
      })}
    >
      {label !== 'own' && (
        <div className={`flex items-baseline gap-2 ${isLabelHidden ? '' : 'mb-1.5'}`}>
          <Label
            id={`${id}-label`}
            htmlFor={label ? undefined : id}
            className={isLabelHidden ? 'sr-only' : 'font-medium text-ink'}
          >
            {field.display}
          </Label>
          <span className="text-xs text-muted">
            {isLocked ? 'Read only' : isRequired && !isStrict && !isLabelHidden && 'Required'}
          </span>
          <span className="ms-auto text-xs text-muted">{note}</span>
        </div>
      )}
      <fieldset
        disabled={isLocked}
        inert={isLocked && label === 'group'}
        role="presentation"
        className="min-w-0"
      >
        <Suspense fallback={<div aria-busy className="input h-40" />}>
          <Input {...props} control={control} />
        </Suspense>
      </fieldset>
      {(error ?? field.instructions) && (
        <p
          id={`${id}-note`}
          role={error ? 'alert' : undefined}
          className={`mt-1.5 text-xs ${error ? 'font-medium text-bad' : 'text-muted'}`}
        >
          {error ?? field.instructions}
        </p>
      )}
    </div>
  );
}
