import { useState, type ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { FieldGrid } from '@/components/fields/field-grid';
import { FormScope } from '@/components/fields/input-props';
import { fieldsIn, Sections, TabbedFields } from '@/components/fields/tabbed-fields';
import type { FormTab } from '@/lib/content/blueprints/form-schema';
import { asText } from '@/lib/text/values';
import { useOpened } from '../api/use-api';
import { NewsletterCard } from '../newsletter/newsletter-card';
import { useFilters } from '../ui/hooks';
import { Loaded, useTitle } from '../ui/screen';
import { ConflictDialog, EditorNotices } from './conflicts';
import { EditorBar } from './editor-bar';
import { EntryFactsCard } from './entry-facts';
import { LivePreview } from './live-preview';
import { ReviewCard } from './review';
import { useEditing, type Entry } from './use-editing';

export function EditorScreen(): ReactNode {
  const id = useFilters().get('id') ?? '';
  return (
    <Loaded from={useOpened('entries/open', { id })}>
      {(entry) => <Editor key={entry.id} opened={entry} />}
    </Loaded>
  );
}

function Editor({ opened }: { opened: Entry }): ReactNode {
  const editing = useEditing(opened);
  const [isPreviewing, setPreviewing] = useState(false);
  const { entry, values, setValues, task } = editing;
  useTitle(asText(values.title) ?? entry.title);

  // From the form as it was opened, so that a guessed field keeps its place and its type through a save.
  const siblings = fieldsIn(opened.tabs);
  const title = siblings.find(({ handle, type }) => handle === 'title' && type === 'text');
  const tabs = opened.tabs.map((tab): FormTab => ({
    ...tab,
    sections: tab.sections.map((section) => ({
      ...section,
      fields: section.fields.filter((other) => other !== title),
    })),
  }));
  const sidebar = tabs.find(({ handle }) => handle === 'sidebar');
  const shared = { values, siblings, onChange: setValues, inherited: entry.inherited };

  return (
    <FormScope value={{ errors: task.errors, entryId: entry.id }}>
      <div className="[--bar-height:3.5rem]">
        <EditorBar editing={editing} isPreviewing={isPreviewing} onPreview={setPreviewing} />
        <div className={isPreviewing ? 'grid grid-cols-1 xl:grid-cols-2' : undefined}>
          <div className={`@container/editor min-w-0 ${isPreviewing ? 'max-xl:hidden' : ''}`}>
            <div className="mx-auto grid max-w-6xl grid-cols-1 items-start gap-5 px-3 pt-6 pb-32 sm:px-6 @4xl/editor:grid-cols-[minmax(0,1fr)_19rem]">
              <div className="space-y-5">
                <h1 className="sr-only">Edit {entry.title}</h1>
                <EditorNotices editing={editing} />
                {title && (
                  <FieldGrid
                    {...shared}
                    fields={[
                      {
                        ...title,
                        ...field('title', 'title', { display: title.display, placeholder: entry.title }),
                      },
                    ]}
                  />
                )}
                <TabbedFields {...shared} tabs={tabs.filter((tab) => tab !== sidebar)} />
              </div>
              <div className="space-y-5">
                <ReviewCard editing={editing} />
                <EntryFactsCard editing={editing} />
                <NewsletterCard entry={entry} />
                {sidebar && <Sections {...shared} tab={sidebar} />}
              </div>
            </div>
          </div>
          {isPreviewing && <LivePreview id={entry.id} values={values} />}
        </div>
      </div>
      <ConflictDialog editing={editing} />
    </FormScope>
  );
}
