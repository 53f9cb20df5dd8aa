import type { InputHTMLAttributes, ReactNode } from 'react';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { optionsOf, takesSeveral } from '@/lib/content/blueprints/options';
import { describeSize, isFileField, uploadRules } from '@/lib/content/blueprints/upload-rules';
import { asBoolean, asNumber, asText, asTextList, own, type Value } from '@/lib/text/values';
import type { ThemeProps } from '../theme';

// Spelt out, so that Tailwind finds them.
const SPANS: [width: number, span: string][] = [
  [25, 'sm:col-span-3'],
  [34, 'sm:col-span-4'],
  [50, 'sm:col-span-6'],
  [67, 'sm:col-span-8'],
  [75, 'sm:col-span-9'],
];
const INPUT_TYPES: Record<string, string> = {
  integer: 'number',
  float: 'number',
  range: 'number',
  date: 'date',
  time: 'time',
  color: 'color',
};

interface QuestionProps extends ThemeProps {
  form: string;
  field: FormField;
  value: Value | undefined;
  error: string | undefined;
  isFirstFault: boolean;
}

/** One field of a site's form, with its label, instructions and error. */
export function Question(props: QuestionProps): ReactNode {
  const { theme, form, field, value, error } = props;
  const { handle, type, config, condition } = field;
  if (type === 'hidden') return <input type="hidden" name={handle} value={asText(value) ?? ''} />;
  const id = `form-${form}-${handle}`.replace(/\s/g, '_');
  const cell = {
    className: `min-w-0 ${SPANS.find(([width]) => field.width <= width)?.[1] ?? 'sm:col-span-12'}`,
    'data-field': handle,
    'data-condition': condition ? JSON.stringify(condition) : undefined,
  };
  if (type === 'spacer' || type === 'html')
    return <div {...cell} aria-hidden className={`${cell.className} max-sm:hidden`} />;

  const limits = isFileField(field) ? uploadRules(field) : null;
  const instructions = [
    field.instructions,
    limits &&
      theme.t('form_files', { size: describeSize(limits.maxBytes), kinds: limits.extensions.join(', ') }),
  ]
    .filter(Boolean)
    .join(' ');
  const hint = instructions && (
    <p id={`${id}-hint`} className="mt-1 text-sm text-muted">
      {instructions}
    </p>
  );
  if (type === 'section')
    return (
      <div {...cell}>
        <h2 className="headline mt-3 text-2xl">{field.display}</h2>
        {hint}
      </div>
    );

  const isRequired = field.rules.includes('required') || field.rules.includes('accepted');
  const control = {
    name: handle,
    // With no script a conditional field always shows, and only the server knows whether it counts.
    required: isRequired && !condition,
    autoFocus: props.isFirstFault,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': `${hint ? `${id}-hint ` : ''}${id}-error`,
  };
  const name = (
    <>
      {field.display}
      {!isRequired && type !== 'toggle' && (
        <span className="font-normal text-muted"> ({theme.t('form_optional')})</span>
      )}
    </>
  );
  const isGroup = ['radio', 'checkboxes', 'button_group'].includes(type);
  const [Cell, isBelow] = [
    isGroup ? ('fieldset' as const) : ('div' as const),
    config.instructions_position === 'below' || type === 'toggle',
  ];
  return (
    <Cell {...cell}>
      {isGroup && <legend className="text-sm font-medium text-ink">{name}</legend>}
      {!isGroup && type !== 'toggle' && (
        <label htmlFor={id} className="text-sm font-medium text-ink">
          {name}
        </label>
      )}
      {!isBelow && hint}
      {isGroup ? (
        <Choices {...props} control={control} />
      ) : type === 'toggle' ? (
        <Tick {...control} type="checkbox" value="true" defaultChecked={asBoolean(value) === true}>
          {asText(config.inline_label) ?? name}
        </Tick>
      ) : (
        <Answer {...props} control={{ ...control, id, className: 'input mt-1.5' }} />
      )}
      {isBelow && hint}
      <p
        id={`${id}-error`}
        data-error={handle}
        role="alert"
        hidden={!error}
        className="mt-1.5 text-sm font-medium text-bad"
      >
        {error}
      </p>
    </Cell>
  );
}

type ControlProps = QuestionProps & {
  control: { name: string; required: boolean; autoFocus: boolean; id?: string; className?: string };
};

function Answer({ theme, field, value, control }: ControlProps): ReactNode {
  const { type, config } = field;
  const placeholder = asText(config.placeholder) ?? undefined;
  if (isFileField(field)) {
    const { extensions, maxFiles } = uploadRules(field);
    return (
      <input
        {...control}
        type="file"
        multiple={maxFiles > 1}
        accept={extensions.map((kind) => (kind === 'jpg' ? '.jpg,.jpeg' : `.${kind}`)).join()}
      />
    );
  }
  if (type === 'select') {
    const isMultiple = takesSeveral(field);
    const chosen = asTextList(value).map((key): [string, string] => [key, key]);
    return (
      <>
        {config.is_searched && (
          <input
            type="search"
            hidden
            data-searches={control.id}
            aria-label={`${theme.t('search')}: ${field.display}`}
            placeholder={theme.t('search')}
            className="input mt-1.5"
          />
        )}
        <select
          {...control}
          multiple={isMultiple}
          defaultValue={isMultiple ? asTextList(value) : (asText(value) ?? '')}
        >
          {!isMultiple && !(chosen.length > 0 && asBoolean(config.clearable) === false) && (
            <option value="">{placeholder ?? theme.t('form_choose')}</option>
          )}
          {[...new Map([...(config.is_searched ? chosen : []), ...optionsOf(field)])].map(([key, label]) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
        </select>
      </>
    );
  }
  const typed = {
    ...control,
    placeholder,
    defaultValue: asText(value) ?? '',
    maxLength: asNumber(config.character_limit) ?? undefined,
    autoComplete: asText(config.autocomplete) ?? undefined,
  };
  if (type === 'textarea' || type === 'markdown')
    return <textarea {...typed} rows={asNumber(config.rows) ?? 6} dir="auto" />;
  const kind =
    type === 'date' && asBoolean(config.time_enabled)
      ? 'datetime-local'
      : (own(INPUT_TYPES, type) ?? asText(config.input_type) ?? 'text');
  return (
    <input
      {...typed}
      type={kind}
      step={type === 'float' ? 'any' : undefined}
      min={asNumber(config.min) ?? undefined}
      max={asNumber(config.max) ?? undefined}
    />
  );
}

function Choices({ field, value, control }: ControlProps): ReactNode {
  const isMultiple = takesSeveral(field);
  return (
    <div className={`mt-1.5 flex gap-x-6 ${asBoolean(field.config.inline) ? 'flex-wrap' : 'flex-col'}`}>
      {[...optionsOf(field)].map(([key, label], rank) => (
        <Tick
          key={key}
          {...control}
          required={control.required && !isMultiple}
          autoFocus={control.autoFocus && rank === 0}
          type={isMultiple ? 'checkbox' : 'radio'}
          value={key}
          defaultChecked={asTextList(value).includes(key)}
        >
          {label}
        </Tick>
      ))}
    </div>
  );
}

function Tick({ children, ...input }: InputHTMLAttributes<HTMLInputElement>): ReactNode {
  return (
    <label className="flex min-h-8 w-fit items-center gap-2.5">
      <input {...input} className="size-4 shrink-0 accent-accent" />
      <span>{children}</span>
    </label>
  );
}
