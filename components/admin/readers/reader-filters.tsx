import type { ReactNode } from 'react';
import { ACCOUNT_STATES, NEWSLETTER_STATES, PLAN_STATES, type SegmentFilter } from '@/lib/readers/segments';
import type { OutputOf } from '../api/client';
import type { Filters } from '../ui/hooks';
import { FilterSelect, SearchBox } from '../ui/list-controls';
import { ACCOUNT_NAMES, NEWSLETTER_NAMES } from './reader-badges';

/** Another filter begins at the first page. */
const FIRST_PAGE = { after: undefined, before: undefined };

export function chosenFilter(filters: Filters): SegmentFilter & { label?: string } {
  return {
    account: filters.oneOf('account', [...ACCOUNT_STATES, 'member']),
    newsletter: filters.oneOf('newsletter', NEWSLETTER_STATES),
    plan: filters.oneOf('plan', PLAN_STATES),
    label: filters.get('label'),
  };
}

type Option = [value: string, text: string];

export function ReaderFilters({
  filters,
  labels,
}: {
  filters: Filters;
  labels: OutputOf<'readers/list'>['labels'];
}): ReactNode {
  const select = (name: string, label: string, options: Option[]): ReactNode => (
    <FilterSelect
      label={label}
      value={filters.get(name)}
      options={options}
      onChange={(value) => filters.set({ ...FIRST_PAGE, [name]: value })}
    />
  );
  // One that its last reader has just lost is still the filter.
  const names = new Set([...labels.map(({ name }) => name), filters.get('label') ?? []].flat());
  return (
    <div className="space-y-2">
      <SearchBox
        label="Search by name, address or role"
        value={filters.search}
        onChange={(search) => filters.set({ ...FIRST_PAGE, search })}
      />
      <div className="grid grid-cols-2 gap-2 max-sm:*:w-full max-sm:*:max-w-none sm:flex sm:flex-wrap">
        {select('newsletter', 'Newsletter', [
          ['', 'Any status'],
          ...NEWSLETTER_STATES.map((state): Option => [state, NEWSLETTER_NAMES[state][0]]),
        ])}
        {select('account', 'Account', [
          ['', 'Any account'],
          ['member', 'Has an account'],
          ...ACCOUNT_STATES.map((state): Option => [state, ACCOUNT_NAMES[state]]),
        ])}
        {select('plan', 'Plan', [
          ['', 'Any plan'],
          ['free', 'Free'],
          ['paid', 'Paid'],
        ])}
        {names.size > 0 &&
          select('label', 'Label', [['', 'Any label'], ...[...names].map((name): Option => [name, name])])}
        {select('order', 'Order', [
          ['', 'Newest first'],
          ['oldest', 'Oldest first'],
        ])}
      </div>
    </div>
  );
}
