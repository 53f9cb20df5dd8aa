import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { changedKeys } from '@/lib/editing/merge-values';
import { call, type OutputOf } from '../api/client';
import { useDialog } from '../ui/dialog';
import { Badge, Copyable } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';

const OPTIONS = [
  field('promotion_codes', 'toggle', {
    display: 'Take promotion codes',
    instructions: "You make them in Stripe's dashboard.",
  }),
  field('automatic_tax', 'toggle', {
    display: 'Have Stripe work out tax',
    instructions: 'Set up Stripe Tax first. Your prices include it.',
  }),
  field('grace_days', 'integer', { display: 'Days of access after a failed payment' }),
];

/** Whether payments work, what is left to set, and their options. */
export function StripeCard({ stripe, webhook, options, version }: OutputOf<'tiers/list'>): ReactNode {
  const [dialog, open] = useDialog();
  const edit = (): void =>
    open((close) => (
      <FormDialog
        title="Payment options"
        fields={OPTIONS}
        initial={options}
        action="Save"
        success="Saved"
        onClose={close}
        onSubmit={(values) =>
          call('tiers/options', {
            version,
            values: Object.fromEntries(changedKeys(options, values).map((key) => [key, values[key] ?? null])),
          })
        }
      />
    ));
  return (
    <section className="card space-y-3 p-4 sm:p-5">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="font-semibold text-ink">Stripe</h2>
        <Badge tone={!stripe ? 'plain' : stripe.isTest ? 'warn' : 'good'}>
          {!stripe ? 'Not connected' : stripe.isTest ? 'Test mode' : 'Live'}
        </Badge>
        <button type="button" className="button ms-auto" onClick={edit}>
          Payment options
        </button>
      </div>
      {stripe ? (
        <p className="text-muted">
          Promotion codes are {options.promotion_codes ? 'on' : 'off'}. After a failed payment a member can
          read for {options.grace_days} more {options.grace_days === 1 ? 'day' : 'days'}.
        </p>
      ) : (
        <p className="text-muted">
          Nothing offers payment until <code>STRIPE_SECRET_KEY</code> is set where the site runs. You can give
          tiers to readers without it.
        </p>
      )}
      {!stripe?.hasWebhook && (
        <>
          <p className="text-muted">
            In Stripe's dashboard, add this address as a webhook endpoint, and set{' '}
            <code>STRIPE_WEBHOOK_SECRET</code> to its signing secret.
          </p>
          <Copyable label="Webhook address" text={webhook.url} />
          <p className="text-xs text-muted">Its events: {webhook.events.join(', ')}.</p>
        </>
      )}
      {dialog}
    </section>
  );
}
