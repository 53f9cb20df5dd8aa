import type { ReactNode } from 'react';
import { stringify } from 'yaml';
import { field } from '@/components/fields/build-field';
import { FieldGrid, FormScope } from '@/components/fields/field-grid';
import type { Keep } from '@/lib/editing/merge-values';
import { titleFromSlug } from '@/lib/text/slug';
import type { Value } from '@/lib/text/values';
import { TextChanges } from '../ui/changes';

const asShown = (value: Value | undefined): string =>
  typeof value === 'object' ? stringify(value, { lineWidth: 0 }) : String(value ?? '');

/** What each of two people made of one value, and whose to keep. */
export function ClashChoice({
  handle,
  base,
  mine,
  theirs,
  otherName,
  keep,
  onChange,
}: {
  handle: string;
  base: Value | undefined;
  mine: Value | undefined;
  theirs: Value | undefined;
  otherName: string;
  keep: Keep;
  onChange: (keep: Keep) => void;
}): ReactNode {
  const canJoin = typeof mine === 'string' && typeof theirs === 'string';
  const options = { ...(canJoin && { both: 'Both' }), theirs: `What ${otherName} wrote`, mine: 'Mine' };
  const sides = [
    [otherName, theirs],
    ['You', mine],
  ] as const;
  return (
    <section className="card space-y-3 p-4">
      <h3 className="font-semibold text-ink">You both changed the same part of {titleFromSlug(handle)}</h3>
      <div className="grid gap-3 sm:grid-cols-2">
        {sides.map(([name, value], side) => (
          <div key={side} className="min-w-0">
            <h4 className="eyebrow mb-1.5">{name}</h4>
            <TextChanges before={asShown(base)} after={asShown(value)} />
          </div>
        ))}
      </div>
      <FormScope value={{ errors: {}, isStrict: true }}>
        <FieldGrid
          fields={[field('keep', 'radio', { display: 'There, keep', options, inline: true })]}
          values={{ keep }}
          onChange={(chosen) => onChange(chosen.keep as Keep)}
        />
      </FormScope>
    </section>
  );
}
