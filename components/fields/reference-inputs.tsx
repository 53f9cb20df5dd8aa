import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead } from '@/components/admin/api/use-api';
import { Dialog, useDialog } from '@/components/admin/ui/dialog';
import { useDebounced, useLatest } from '@/components/admin/ui/hooks';
import type { Choice, ChoiceQuery } from '@/lib/editing/panel/choices';
import { withScheme } from '@/lib/text/typed-address';
import { asBoolean, asNumber, asText, asTextList } from '@/lib/text/values';
import { useForm, type InputProps } from './input-props';
import { Picker } from './picker';

type Source = Pick<ChoiceQuery, 'source' | 'within'>;

function useChoices(source: Source | null, search: string, isOpen: boolean): Choice[] {
  const { entryId } = useForm();
  const settled = useDebounced(search, 120);
  const { data, isLoading } = useRead(
    'choices',
    source && isOpen ? { ...source, search: settled, from: entryId } : null,
  );
  // Until the answer has come, Enter must not take a match of what was typed before.
  const isStale = isLoading || settled !== search;
  return (data?.matches ?? []).filter(
    ({ label }) => !isStale || label.toLowerCase().includes(search.toLowerCase()),
  );
}

/** Entries, terms, users, and free tags, which have nothing to search. */
export function ReferencesInput({ field, value, onChange, control }: InputProps): ReactNode {
  const { config, type, handle } = field;
  const named = asTextList(config.collections ?? config.taxonomies ?? config.taxonomy);
  const kind = (['entries', 'terms', 'users'] as const).find((name) => name === type);
  const source = kind
    ? { source: kind, within: type === 'terms' && named.length === 0 ? [handle] : named }
    : null;
  const isCommaList = type === 'terms' && typeof value === 'string';
  const values = isCommaList ? asTextList(value.split(/[,;，、]/)) : asTextList(value);
  const labels = useRead('choices', source && values.length > 0 ? { ...source, chosen: values } : null).data
    ?.chosen;
  const isSingle = asNumber(config.max_items) === 1;
  return (
    <Picker
      control={control}
      placeholder={asText(config.placeholder) ?? undefined}
      chosen={values.map(
        (key) => labels?.find((choice) => choice.value === key) ?? { value: key, label: key },
      )}
      useMatches={(search, isOpen) => useChoices(source, search, isOpen)}
      canCreate={!kind || (kind === 'terms' && asBoolean(config.create) !== false)}
      onChange={(keys) =>
        onChange(isSingle ? (keys.at(-1) ?? '') : isCommaList && value.includes(',') ? keys.join(', ') : keys)
      }
    />
  );
}

export function EntrySearch({
  control,
  label,
  onPick,
}: {
  control: InputProps['control'];
  label?: string;
  onPick: (entry: Choice) => void;
}): ReactNode {
  return (
    <Picker
      control={control}
      label={label}
      placeholder="Search by title"
      chosen={[]}
      useMatches={(search, isOpen) => useChoices({ source: 'entries', within: [] }, search, isOpen)}
      onChange={(_, added) => added && onPick(added)}
    />
  );
}

export function LinkInput({ field, value, onChange, control }: InputProps): ReactNode {
  const [dialog, open] = useDialog();
  const latest = useLatest(onChange);
  const id = /^entry::(.+)$/.exec(asText(value) ?? '')?.[1];
  const entry = useRead('choices', id ? { source: 'entries', chosen: [id] } : null).data?.chosen.find(
    (choice) => choice.value === id,
  );
  const choose = (): void =>
    open((close) => (
      <Dialog title="Link to an entry" onClose={close}>
        <EntrySearch
          control={{ id: `${control.id}-search` }}
          label="Entry"
          onPick={(picked) => {
            latest.current(`entry::${picked.value}`);
            close();
          }}
        />
      </Dialog>
    ));
  return (
    <div className="flex gap-2">
      {entry ? (
        <div className="min-w-0 grow">
          <Picker control={control} chosen={[entry]} useMatches={() => []} onChange={() => onChange('')} />
        </div>
      ) : (
        <input
          {...control}
          className="input"
          placeholder="https://… or /a-page"
          value={String(value ?? '')}
          onChange={({ target }) => onChange(target.value)}
          onBlur={({ target }) =>
            withScheme(target.value) !== target.value && onChange(withScheme(target.value))
          }
        />
      )}
      <button
        type="button"
        className="button"
        aria-label={`Choose an entry for ${field.display}`}
        onClick={choose}
      >
        <Link2 /> Entry
      </button>
      {dialog}
    </div>
  );
}
