import type { ReactNode } from 'react';
import { useOutline } from '@/components/admin/api/use-api';
import { optionsOf } from '@/lib/content/blueprints/options';
import { asBoolean, asText, asTextList } from '@/lib/text/values';
import type { InputProps } from './input-props';
import { Picker } from './picker';

/** A stored key that the blueprint no longer lists is still offered, so that it is not lost by accident. */
function choicesOf({ field, value }: InputProps): [key: string, label: string][] {
  const options = optionsOf(field);
  return [
    ...options,
    ...asTextList(value).flatMap((key): [string, string][] => (options.has(key) ? [] : [[key, key]])),
  ];
}

export function SelectInput(props: InputProps): ReactNode {
  const { field, value, onChange, control } = props;
  const { config } = field;
  const choices = choicesOf(props);
  const isMultiple = asBoolean(config.multiple) === true;
  if (isMultiple || asBoolean(config.taggable)) {
    const all = choices.map(([key, label]) => ({ value: key, label }));
    return (
      <Picker
        control={control}
        chosen={asTextList(value).map((key) => ({
          value: key,
          label: all.find((choice) => choice.value === key)?.label ?? key,
        }))}
        useMatches={(search) => all.filter(({ label }) => label.toLowerCase().includes(search.toLowerCase()))}
        canCreate={asBoolean(config.taggable) === true}
        onChange={(keys) => onChange(isMultiple ? keys : (keys.at(-1) ?? ''))}
      />
    );
  }
  const key = asTextList(value)[0] ?? '';
  return (
    <select {...control} className="input" value={key} onChange={({ target }) => onChange(target.value)}>
      {!(key && field.rules.includes('required')) && (
        <option value="">{asText(config.placeholder) ?? 'None'}</option>
      )}
      {choices.map(([option, label]) => (
        <option key={option} value={option}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function FormInput(props: InputProps): ReactNode {
  const options = useOutline().forms.map(({ handle, title }) => ({ key: handle, value: title }));
  return <SelectInput {...props} field={{ ...props.field, config: { options } }} />;
}

/** Radio buttons, checkboxes and button groups. */
export function ChoicesInput(props: InputProps): ReactNode {
  const { field, value, onChange, control } = props;
  const keys = asTextList(value);
  const isMultiple = field.type === 'checkboxes' || asBoolean(field.config.multiple) === true;
  const toggled = (key: string): string[] =>
    keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key];
  if (field.type === 'button_group')
    return (
      <div className="flex flex-wrap gap-1.5">
        {choicesOf(props).map(([key, label]) => (
          <button
            key={key}
            type="button"
            className="button aria-pressed:bg-ink aria-pressed:text-paper"
            aria-pressed={keys.includes(key)}
            onClick={() => onChange(isMultiple ? toggled(key) : keys.includes(key) ? '' : key)}
          >
            {label}
          </button>
        ))}
      </div>
    );
  return (
    <div className={`flex gap-x-5 gap-y-1 ${asBoolean(field.config.inline) ? 'flex-wrap' : 'flex-col'}`}>
      {choicesOf(props).map(([key, label]) => (
        <label key={key} className="flex min-h-6 items-center gap-2">
          <input
            type={isMultiple ? 'checkbox' : 'radio'}
            name={control.id}
            checked={keys.includes(key)}
            onChange={() => onChange(isMultiple ? toggled(key) : key)}
          />
          {label}
        </label>
      ))}
    </div>
  );
}
