import { useState, type ReactNode } from 'react';
import { parse, stringify } from 'yaml';
import { isSameValue } from '@/lib/content/edit/changes';
import { messageOf } from '@/lib/text/problem';
import { asBoolean, asMap, asNumber, asText, isBlank, isMap, type Value } from '@/lib/text/values';
import type { InputProps } from './input-props';

const textOf = (value: Value | undefined): string => String(value ?? '');

export function TextInput(props: InputProps): ReactNode {
  const { field, value, onChange, control } = props;
  const { config } = field;
  // A one-line input would drop the line breaks.
  if (textOf(value).includes('\n')) return <TextareaInput {...props} />;
  const isClock = field.type === 'time' && /^(\d\d:\d\d(:\d\d)?)?$/.test(textOf(value));
  return (
    <>
      <input
        {...control}
        type={
          isClock
            ? 'time'
            : (['password', 'email', 'tel'].find((type) => type === config.input_type) ?? 'text')
        }
        dir="auto"
        className="input"
        autoComplete={asText(config.autocomplete) ?? 'off'}
        placeholder={asText(config.placeholder) ?? undefined}
        value={textOf(value)}
        onChange={({ target }) =>
          onChange(
            field.type === 'slug' ? target.value.toLowerCase().replace(/[\s/?#]+/g, '-') : target.value,
          )
        }
      />
      <Counter {...props} />
    </>
  );
}

export function TitleInput({ field, value, onChange, control }: InputProps): ReactNode {
  return (
    <textarea
      {...control}
      aria-label={field.display}
      dir="auto"
      rows={1}
      placeholder={asText(field.config.placeholder) ?? field.display}
      className="headline block field-sizing-content w-full resize-none font-heading text-[2.375rem] leading-[1.12] font-(--heading-weight) [font-size-adjust:var(--heading-adjust)] outline-none placeholder:text-muted sm:text-5xl"
      value={textOf(value)}
      onChange={({ target }) => onChange(target.value.replace(/\s*\n\s*/g, ' '))}
      onKeyDown={(event) => event.key === 'Enter' && !event.nativeEvent.isComposing && event.preventDefault()}
    />
  );
}

export function TextareaInput(props: InputProps): ReactNode {
  const { field, value, onChange, control } = props;
  return (
    <>
      <textarea
        {...control}
        dir="auto"
        className="input field-sizing-content max-h-96 min-h-18"
        placeholder={asText(field.config.placeholder) ?? undefined}
        value={textOf(value)}
        onChange={({ target }) => onChange(target.value)}
      />
      <Counter {...props} />
    </>
  );
}

function Counter({ field, value }: InputProps): ReactNode {
  const [limit, length] = [asNumber(field.config.character_limit), [...textOf(value)].length];
  return limit ? (
    <p className={`mt-1 text-end text-xs tabular-nums ${length > limit ? 'text-bad' : 'text-muted'}`}>
      {length} / {limit}
    </p>
  ) : null;
}

/** What is not yet a number, such as "1.", stays text while it is typed. */
export function NumberInput({ field, value, onChange, control }: InputProps): ReactNode {
  return (
    <input
      {...control}
      className="input"
      inputMode={field.type === 'integer' ? 'numeric' : 'decimal'}
      placeholder={asText(field.config.placeholder) ?? undefined}
      value={textOf(value)}
      onChange={({ target: { value: typed } }) =>
        onChange(typed && String(asNumber(typed)) === typed ? Number(typed) : typed)
      }
    />
  );
}

export function ToggleInput({ field, value, onChange, control }: InputProps): ReactNode {
  return (
    <Switch
      {...control}
      required={false}
      label={field.display}
      isOn={asBoolean(value) === true}
      onChange={onChange}
    />
  );
}

export function Switch({
  label,
  isLabelHidden,
  isOn,
  onChange,
  ...control
}: Partial<InputProps['control']> & {
  label: string;
  isLabelHidden?: boolean;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): ReactNode {
  return (
    <label className="inline-flex min-h-6 cursor-pointer items-center gap-2.5 font-medium text-ink">
      <input
        {...control}
        type="checkbox"
        role="switch"
        checked={isOn}
        onChange={({ target }) => onChange(target.checked)}
        className="h-5! w-9! cursor-pointer appearance-none rounded-full bg-edge p-0.5 transition-colors before:block before:size-4 before:rounded-full before:bg-sheet before:transition-transform checked:bg-good checked:before:translate-x-4"
      />
      <span className={isLabelHidden ? 'sr-only' : undefined}>{label}</span>
    </label>
  );
}

export function ColorInput({ field, value, onChange, control }: InputProps): ReactNode {
  return (
    <div className="flex gap-2">
      <input
        type="color"
        aria-label={`Pick ${field.display}`}
        className="input h-9 w-12 shrink-0 p-1"
        value={/^#[\da-f]{6}$/i.test(textOf(value)) ? textOf(value) : '#000000'}
        onChange={({ target }) => onChange(target.value)}
      />
      <input
        {...control}
        className="input"
        placeholder="#336699"
        value={textOf(value)}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}

export function DateInput(props: InputProps): ReactNode {
  const { field, value, onChange } = props;
  if (!isMap(value) && field.config.mode !== 'range') return <OneDate {...props} />;
  const range = asMap(value);
  return (
    <div className="space-y-2">
      <OneDate {...props} value={range.start} onChange={(start) => onChange({ ...range, start })} />
      <OneDate
        {...props}
        control={{ id: `${props.control.id}-end` }}
        label={`${field.display}, end`}
        value={range.end}
        onChange={(end) => onChange({ ...range, end })}
      />
    </div>
  );
}

/** The browser's time zone plays no part: the text is edited as it is written, with any zone that it names. */
function OneDate({ field, value, onChange, control, label }: InputProps & { label?: string }): ReactNode {
  const parts = /^(?:(\d{4}-\d\d-\d\d)(?:([ T])(\d\d:\d\d)(.*))?)?$/.exec(textOf(value));
  const [isFreeText] = useState(!parts);
  if (!parts || isFreeText)
    return (
      <input
        {...control}
        aria-label={label}
        className="input"
        value={textOf(value)}
        onChange={({ target }) => onChange(target.value)}
      />
    );
  const [, day = '', gap = ' ', clock = '', rest = ''] = parts;
  const write = (newDay: string, newClock: string): void =>
    onChange(newDay && newClock ? newDay + gap + newClock + rest : newDay);
  return (
    <div className="flex gap-2">
      <input
        {...control}
        aria-label={label}
        type="date"
        max="9999-12-31"
        className="input"
        value={day}
        onChange={({ target }) => write(target.value, clock)}
      />
      {(clock || asBoolean(field.config.time_enabled)) && (
        <input
          type="time"
          aria-label={`${label ?? field.display}, time`}
          className="input w-auto shrink-0"
          disabled={!day}
          value={clock}
          onChange={({ target }) => write(day, target.value)}
        />
      )}
    </div>
  );
}

export function HeadingInput({ field }: InputProps): ReactNode {
  return <p className="headline border-t border-rule pt-4 text-xl">{field.display}</p>;
}

/** Text that does not parse is kept on the screen, and the last value that did stays in force. */
export function RawInput({ value, onChange, control }: InputProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; value: Value | undefined; fault: string | null } | null>(
    null,
  );
  const current = typed && isSameValue(typed.value ?? '', value ?? '') ? typed : null;
  const read = (text: string): void => {
    try {
      const parsed = JSON.parse(JSON.stringify(parse(text) ?? '')) as Value;
      setTyped({ text, value: parsed, fault: null });
      onChange(parsed);
    } catch (error) {
      setTyped({ text, value, fault: messageOf(error).split('\n')[0] ?? '' });
    }
  };
  return (
    <>
      <textarea
        {...control}
        spellCheck={false}
        className="input field-sizing-content max-h-96 font-mono"
        value={current?.text ?? (isBlank(value) ? '' : stringify(value, { lineWidth: 0 }).trimEnd())}
        onChange={({ target }) => read(target.value)}
      />
      <p
        role={current?.fault ? 'alert' : undefined}
        className={`mt-1 text-xs ${current?.fault ? 'text-bad' : 'text-muted'}`}
      >
        {current?.fault
          ? `This is not YAML yet, and would not be saved: ${current.fault}`
          : 'Edited as YAML.'}
      </p>
    </>
  );
}
