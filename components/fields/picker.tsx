import { useCombobox } from 'downshift';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Choice } from '@/lib/editing/panel/choices';
import type { InputProps } from './input-props';

interface PickerProps {
  control: InputProps['control'];
  /** Names the input where no label does. */
  label?: string;
  placeholder?: string;
  chosen: Choice[];
  /** A hook, which may ask the server. */
  useMatches: (search: string, isOpen: boolean) => Choice[];
  /** Whether what is typed can be chosen too. */
  canCreate?: boolean;
  canRemove?: boolean;
  onChange: (values: string[], added?: Choice) => void;
}

/** Chosen values as chips, and a search for more. */
export function Picker({
  control: { required, ...control },
  label,
  placeholder,
  chosen,
  useMatches,
  canCreate,
  canRemove = true,
  onChange,
}: PickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const [isOpen, setOpen] = useState(false);
  const values = chosen.map(({ value }) => value);
  const typed = search.trim();
  const isTyped = (choice: Choice): boolean => choice.label.toLowerCase() === typed.toLowerCase();
  const matches = useMatches(typed, isOpen).filter(
    (match) =>
      !chosen.some(({ value, label: text }) => value === match.value || (canCreate && text === match.label)),
  );
  const isNew = canCreate && typed !== '' && ![...matches, ...chosen].some(isTyped);
  // What was typed comes first, so that Enter never takes a longer match instead.
  const items = [
    ...(isNew ? [{ value: typed, label: typed, hint: 'new' }] : []),
    ...matches.toSorted((a, b) => Number(isTyped(b)) - Number(isTyped(a))),
  ];
  const add = (choice: Choice): void => {
    onChange([...values, choice.value], choice);
    setSearch('');
  };
  const { getInputProps, getMenuProps, getItemProps, highlightedIndex } = useCombobox({
    ...{ items, isOpen, inputValue: search, selectedItem: null, inputId: control.id },
    defaultHighlightedIndex: 0,
    itemToString: () => '',
    stateReducer: (_, { type, changes }) => {
      // Leaving the field keeps a new value that was typed, and picks nothing else.
      if (type !== useCombobox.stateChangeTypes.InputBlur) return changes;
      return { ...changes, selectedItem: canCreate && items[0] && isTyped(items[0]) ? items[0] : null };
    },
    onIsOpenChange: (changes) => setOpen(changes.isOpen),
    onSelectedItemChange: ({ selectedItem }) => selectedItem && add(selectedItem),
  });
  return (
    <div className="relative">
      <div className="input flex flex-wrap items-center gap-1.5 bg-sheet! px-1.5 py-1 outline-accent has-[input:focus-visible]:outline-2">
        {chosen.map((choice) => (
          <span
            key={choice.value}
            className="inline-flex max-w-full items-center rounded-md bg-wash ps-2 text-sm"
          >
            <bdi className="truncate">{choice.label}</bdi>
            <button
              type="button"
              disabled={!canRemove}
              aria-label={`Remove ${choice.label}`}
              className="icon-button size-6"
              onClick={() => onChange(values.filter((value) => value !== choice.value))}
            >
              <X className="size-3.5" />
            </button>
          </span>
        ))}
        <input
          {...getInputProps({
            ...control,
            'aria-label': label,
            'aria-labelledby': undefined,
            onChange: ({ currentTarget }) => setSearch(currentTarget.value),
            // Pressed before the list has opened, Enter would submit the form around this.
            onKeyDown: (event) => {
              if (event.key !== 'Enter' || !typed || isOpen) return;
              event.preventDefault();
              if (items[0]) add(items[0]);
            },
          })}
          placeholder={
            chosen.length > 0 ? undefined : (placeholder ?? (canCreate ? 'Type to add' : 'Search'))
          }
          className="min-h-6 w-16 grow px-1.5 outline-none placeholder:text-muted"
        />
      </div>
      <ul
        {...getMenuProps({ 'aria-label': 'Matches', 'aria-labelledby': undefined })}
        hidden={!isOpen || items.length === 0}
        className="menu w-full in-[dialog]:static"
      >
        {isOpen &&
          items.map((item, index) => (
            <li
              key={item.value}
              {...getItemProps({ item, index })}
              className={`menu-item justify-between ${index === highlightedIndex ? 'bg-wash' : ''}`}
            >
              <bdi className="truncate">{item.label}</bdi>
              <span className="max-w-1/2 shrink-0 truncate text-xs text-muted">{item.hint}</span>
            </li>
          ))}
      </ul>
    </div>
  );
}
