import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { changedKeys } from '@/lib/editing/merge-values';
import type { ValueMap } from '@/lib/text/values';
import { call, type OutputOf } from '../api/client';
import { FormDialog } from '../ui/quick-form';

export type ListedTier = OutputOf<'tiers/list'>['tiers'][number];

const FIELDS = [
  field('title', 'text', { required: true }),
  field('description', 'text', { instructions: 'One line, shown with the price.' }),
  field('monthly', 'float', { display: 'Monthly price', width: 50 }),
  field('yearly', 'float', { display: 'Yearly price', width: 50 }),
  field('currency', 'text', { width: 50, required: true, instructions: 'Such as USD, EUR or GBP.' }),
  field('trial_days', 'integer', {
    display: 'Free trial, in days',
    width: 50,
    instructions: 'A card is asked for first.',
  }),
  field('benefits', 'list'),
  field('stripe_products', 'list', {
    display: 'Earlier Stripe products',
    instructions: 'If you moved in with paying readers: the ids of the products or prices that they pay for.',
  }),
];

interface TierDialogProps {
  /** Left out for a new one. */
  tier?: ListedTier;
  currency: string;
  version: string | null;
  onClose: () => void;
}

export function TierDialog({ tier, currency, version, onClose }: TierDialogProps): ReactNode {
  const initial: ValueMap = {
    title: tier?.title ?? null,
    description: tier?.description ?? null,
    monthly: tier?.monthly ?? null,
    yearly: tier?.yearly ?? null,
    currency: currency.toUpperCase(),
    trial_days: tier?.trial_days || null,
    benefits: tier?.benefits ?? [],
    stripe_products: tier?.stripe_products ?? [],
  };
  const save = (values: ValueMap): Promise<unknown> => {
    const edited = tier ? changedKeys(initial, values) : Object.keys(initial);
    const changes = Object.fromEntries(edited.map((key) => [key, values[key] ?? null]));
    return call('tiers/save', { version, handle: tier?.handle, values: changes });
  };
  return (
    <FormDialog
      title={tier ? tier.title : 'New tier'}
      isWide
      fields={FIELDS}
      initial={initial}
      action="Save"
      success="Saved"
      onClose={onClose}
      onSubmit={save}
    >
      <p className="text-muted">
        {tier?.paying
          ? 'A new price is for those who join from now on. Whoever pays already keeps theirs.'
          : 'A tier with no price is not sold, and can only be given.'}
      </p>
    </FormDialog>
  );
}
