import type { ReactNode } from 'react';
import type { PresetName } from '@/lib/config/presets';
import type { DesignProps } from './labelled';

/** A sketch of each home page, as paths for its words, its faint parts and its pictures. */
const LAYOUTS: Record<PresetName, { title: string; about: string; sketch: [string, string, string] }> = {
  journal: {
    title: 'Journal',
    about: 'Words first, in one calm column.',
    sketch: [
      'M8 7h14v3H8zM8 19h42v6H8zM48 41h22v4H48z',
      'M52 8h20v2H52zM8 29h34v2H8zM48 48h24v2H48zM48 52h16v2H48z',
      'M8 37h35v21H8z',
    ],
  },
  magazine: {
    title: 'Magazine',
    about: 'Pictures first, under a large masthead.',
    sketch: [
      'M26 6h28v6H26zM6 51h34v4H6z',
      'M20 15h40v2H20zM6 57h26v2H6zM53 36h18v2H53zM53 56h18v2H53z',
      'M6 22h43v26H6zM53 22h21v12H53zM53 42h21v12H53z',
    ],
  },
  manual: {
    title: 'Manual',
    about: 'Every page in reach, from a sidebar.',
    sketch: [
      'M6 6h12v3H6zM28 19h30v5H28zM28 43h18v3H28z',
      'M28 5h22v5H28zM22 14h1v50h-1zM6 19h11v2H6zM6 31h12v2H6zM6 37h9v2H6zM6 43h11v2H6zM28 28h44v2H28zM28 33h38v2H28zM28 50h44v2H28zM28 55h30v2H28z',
      'M6 25h10v2H6z',
    ],
  },
};

export function PresetChoice({ form, onChange }: DesignProps): ReactNode {
  return (
    <div className="space-y-2">
      <div role="radiogroup" aria-label="Layout" className="grid grid-cols-3 gap-2.5">
        {Object.entries(LAYOUTS).map(([preset, { title, sketch }]) => (
          <label key={preset} className="group relative text-center font-medium has-checked:text-ink">
            <input
              type="radio"
              name="preset"
              className="peer absolute inset-0 size-full cursor-pointer opacity-0"
              checked={form.preset === preset}
              onChange={() => onChange({ preset })}
            />
            <svg
              viewBox="0 0 80 64"
              aria-hidden
              className="pointer-events-none mb-1.5 rounded-lg border border-rule bg-sheet group-hover:border-edge peer-checked:border-ink peer-checked:ring-1 peer-checked:ring-ink peer-focus-visible:outline-2 peer-focus-visible:outline-offset-2 peer-focus-visible:outline-accent"
            >
              <path d={sketch[0]} className="fill-ink" />
              <path d={sketch[1]} className="fill-edge/45" />
              <path d={sketch[2]} className="fill-accent/70" />
            </svg>
            {title}
          </label>
        ))}
      </div>
      <p className="text-xs text-muted">{LAYOUTS[form.preset as PresetName].about}</p>
    </div>
  );
}
