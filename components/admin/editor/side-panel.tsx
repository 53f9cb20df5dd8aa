import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { FieldGrid } from '@/components/fields/field-grid';
import { NewsletterCard } from '../newsletter/newsletter-card';
import { EntryFactsCard } from './entry-facts';
import { ReviewCard } from './review';
import { SearchPreview } from './search-preview';
import type { SplitForm } from './split-form';
import type { Editing } from './use-editing';

/** All of an entry but its title and text: beside them, or over them on a narrow screen. */
export function SidePanel({
  editing,
  form,
  onClose,
}: {
  editing: Editing;
  form: SplitForm;
  onClose: () => void;
}): ReactNode {
  const { entry, values, setValues } = editing;
  return (
    <aside id="entry-settings" aria-label="Settings" className="side-panel">
      <div className="flex items-center justify-between py-2! lg:hidden">
        <h2 className="headline text-xl">Settings</h2>
        <button type="button" aria-label="Close the settings" className="icon-button" onClick={onClose}>
          <X />
        </button>
      </div>
      <ReviewCard editing={editing} fields={form.all} />
      <EntryFactsCard editing={editing} />
      {form.aside.map(({ display, instructions, fields }, rank) => (
        <section key={rank} className="space-y-3">
          {display && <h2 className="font-semibold text-ink">{display}</h2>}
          {instructions && <p className="text-muted">{instructions}</p>}
          <FieldGrid
            {...{ fields, values }}
            siblings={form.all}
            inherited={entry.inherited}
            onChange={setValues}
          />
        </section>
      ))}
      <SearchPreview editing={editing} fields={form.search} />
      <NewsletterCard entry={entry} />
    </aside>
  );
}
