import {
  useDeferredValue,
  useEffect,
  useMemo,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { field } from '@/components/fields/build-field';
import { FieldGrid } from '@/components/fields/field-grid';
import { asPageText, FormScope } from '@/components/fields/input-props';
import { fieldsIn, TabbedFields } from '@/components/fields/tabbed-fields';
import { fontTokens, type Look } from '@/lib/config/look';
import { countWords } from '@/lib/text/count-words';
import { asText, type Value } from '@/lib/text/values';
import { useOpened, useOutline } from '../api/use-api';
import { useFilters } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { Loaded, useTitle } from '../ui/screen';
import { ConflictDialog, EditorNotices } from './conflicts';
import { EditorBar, type Beside } from './editor-bar';
import { LivePreview } from './live-preview';
import { plainWords } from './plain-words';
import { Presence } from './presence';
import { SidePanel } from './side-panel';
import { splitForm } from './split-form';
import { useAutosave } from './use-autosave';
import { useEditing, type Entry } from './use-editing';

const PANEL_KEY = 'looseleaf.side-panel';
const hasRoomBeside = (): boolean => matchMedia('(width >= 64rem)').matches;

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
  const autosave = useAutosave(editing);
  const { look } = useOutline();
  const { entry, values, setValues, task } = editing;
  // From the form as it was opened, so that a guessed field keeps its place and its type through a save.
  const [form] = useState(() => splitForm(opened.tabs, opened.values));
  const usual = (): Beside =>
    hasRoomBeside() && (localStorage.getItem(PANEL_KEY) !== 'closed' || opened.notes.length > 0)
      ? 'settings'
      : null;
  const [beside, setBeside] = useState(usual);
  const toggle = (part: NonNullable<Beside>): void => {
    if (part === 'settings' && hasRoomBeside())
      localStorage.setItem(PANEL_KEY, beside === part ? 'closed' : 'open');
    setBeside(beside !== part ? part : part === 'preview' ? usual() : null);
  };
  useTitle(asText(values.title) ?? entry.title);
  useEffect(() => {
    const onPage = [form.title, form.text, ...fieldsIn(form.below)].map((shown) => shown?.handle);
    if (Object.keys(task.errors).some((path) => !onPage.includes(path.split('.')[0]))) setBeside('settings');
  }, [task.errors, form]);

  const { title, text } = form;
  const shared = { values, siblings: form.all, onChange: setValues, inherited: entry.inherited };
  const goOnToText = ({ key, nativeEvent }: KeyboardEvent): void => {
    if (key === 'Enter' && !nativeEvent.isComposing)
      document.querySelector<HTMLElement>('.editor-page [contenteditable=true]')?.focus();
  };
  return (
    <FormScope value={{ errors: task.errors, entryId: entry.id, iframeHosts: entry.iframeHosts }}>
      <div
        data-fills-window
        data-has-more={fieldsIn(form.below).length > 0 || undefined}
        className="[--bar-height:3.5rem]"
        style={siteTokens(look)}
      >
        <EditorBar {...{ editing, autosave, beside, form }} onToggle={toggle} />
        <div className="flex items-start">
          <div
            className={`@container/editor min-w-0 flex-1 ${{ preview: 'max-xl:hidden', settings: 'max-lg:hidden', none: '' }[beside ?? 'none']}`}
          >
            <Presence id={entry.id} />
            <div className="mx-auto min-h-[calc(100dvh-var(--bar-height)-2.5rem)] max-w-[46rem] space-y-5 px-5 pt-11 pb-10 sm:px-8 sm:pt-16">
              <h1 className="sr-only">Edit {entry.title}</h1>
              <EditorNotices editing={editing} fields={form.all} />
              {title && (
                <div onKeyDown={goOnToText}>
                  <FieldGrid
                    {...shared}
                    fields={[
                      {
                        ...title,
                        ...field('title', 'title', { display: title.display, placeholder: entry.title }),
                      },
                    ]}
                  />
                </div>
              )}
              {text && <FieldGrid {...shared} fields={[{ ...asPageText(text), width: 100 }]} />}
              <TabbedFields {...shared} tabs={form.below} />
            </div>
            {autosave.fault && (
              <div className="sticky bottom-12 z-10 mx-auto max-w-xl rounded-lg bg-paper">
                <Notice tone="warn">Not saved, but kept in this browser. {autosave.fault}</Notice>
              </div>
            )}
            {text && <WordCount text={values.content ?? entry.inherited.content} />}
          </div>
          {beside === 'settings' && (
            <SidePanel editing={editing} form={form} onClose={() => toggle('settings')} />
          )}
          {beside === 'preview' && <LivePreview id={entry.id} values={values} />}
        </div>
      </div>
      <ConflictDialog editing={editing} fields={form.all} />
    </FormScope>
  );
}

/** The site's fonts and accent, which the title and the text take and the controls around them do not. */
function siteTokens(look: Look): CSSProperties {
  const { light, dark } = look;
  return {
    ...fontTokens(look),
    '--site-accent': `light-dark(${light.text}, ${dark.text})`,
  } as CSSProperties;
}

function WordCount({ text }: { text: Value | undefined }): ReactNode {
  const settled = useDeferredValue(text);
  const count = useMemo(() => countWords(plainWords(settled)), [settled]);
  return (
    <p className="sticky bottom-0 z-10 flex h-10 items-center justify-end bg-paper px-4 text-xs text-muted tabular-nums @5xl/editor:pointer-events-none @5xl/editor:bg-transparent">
      {count.toLocaleString('en')} {count === 1 ? 'word' : 'words'}
    </p>
  );
}
