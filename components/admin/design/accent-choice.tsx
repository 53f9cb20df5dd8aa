import type { ReactNode } from 'react';
import { PRESETS, type PresetName } from '@/lib/config/presets';
import { contrast } from '@/lib/text/contrast';
import { Labelled, type DesignProps } from './labelled';

const SWATCHES = {
  ...{ Rust: '#b4471f', Red: '#c42847', Plum: '#8a3a8c', Indigo: '#4b44c7' },
  ...{ Blue: '#1f66c9', Teal: '#0b6e78', Green: '#1d7145', Gold: '#e8b021' },
};

export function AccentChoice({ form, errors, onChange }: DesignProps): ReactNode {
  const usual = PRESETS[form.preset as PresetName].accent;
  const digits = /^#?((?:[\da-f]{3}){1,2})$/i.exec(form.accent.trim())?.[1]?.toLowerCase();
  const accent = digits ? `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}` : usual;
  const hint =
    contrast(accent, '#ffffff') >= 4.5
      ? 'Text in this colour is made lighter in dark mode, where it needs to be.'
      : 'This is too pale to read, so text takes a darker shade.';
  return (
    <Labelled label="Accent colour" hint={hint} error={errors.accent}>
      {(control) => (
        <div className="space-y-2.5">
          <div className="flex gap-2">
            <input
              type="color"
              aria-label="Pick a colour"
              className="h-9 w-12 shrink-0 cursor-pointer rounded-lg border border-edge/60 bg-sheet px-1 py-0.5"
              value={accent}
              onChange={({ target }) => onChange({ accent: target.value })}
            />
            <input
              {...control}
              className="input font-mono"
              spellCheck={false}
              placeholder={usual}
              value={form.accent}
              onChange={({ target }) => onChange({ accent: target.value })}
            />
          </div>
          <div className="flex justify-between">
            {Object.entries(SWATCHES).map(([name, colour]) => (
              <button
                key={name}
                type="button"
                aria-label={name}
                title={name}
                aria-pressed={Boolean(digits) && colour === accent}
                className="size-7 rounded-full ring-ink ring-offset-2 ring-offset-paper aria-pressed:ring-2"
                style={{ background: colour }}
                onClick={() => onChange({ accent: colour })}
              />
            ))}
          </div>
        </div>
      )}
    </Labelled>
  );
}
