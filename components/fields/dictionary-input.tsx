import type { ReactNode } from 'react';
import { useRead } from '@/components/admin/api/use-api';
import { useDebounced } from '@/components/admin/ui/hooks';
import { asBoolean, asNumber, asText, asTextList } from '@/lib/text/values';
import type { InputProps } from './input-props';
import { Picker } from './picker';

export function DictionaryInput({ field: { config }, value, onChange, control }: InputProps): ReactNode {
  const keys = asTextList(value);
  const labels = useRead('dictionaries/options', keys.length > 0 ? { config, chosen: keys } : null).data
    ?.chosen;
  const most = asNumber(config.max_items) ?? Infinity;
  return (
    <Picker
      control={control}
      placeholder={asText(config.placeholder) ?? undefined}
      chosen={keys.map((key) => labels?.find((choice) => choice.value === key) ?? { value: key, label: key })}
      canRemove={keys.length > 1 || asBoolean(config.clearable) !== false}
      useMatches={(search, isOpen) => {
        const settled = useDebounced(search, 120);
        const { data, isLoading } = useRead(
          'dictionaries/options',
          isOpen ? { config, search: settled } : null,
        );
        // Until the answer has come, Enter must not take a match of what was typed before.
        return isLoading || settled !== search ? [] : (data?.matches ?? []);
      }}
      onChange={(chosen) => onChange(most === 1 ? (chosen.at(-1) ?? '') : chosen.slice(-most))}
    />
  );
}
