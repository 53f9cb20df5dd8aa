import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { choiceField, field } from '@/components/fields/build-field';
import type { MembershipState } from '@/lib/billing/member-plan';
import { formatMoney } from '@/lib/config/currency';
import { asText } from '@/lib/text/values';
import { call } from '../api/client';
import { useOutline, useRead, useTask } from '../api/use-api';
import { ReaderCard } from '../readers/reader-card';
import { useDialog } from '../ui/dialog';
import { Badge, type Tone } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { Time, toWallClock } from '../ui/time';

const STATES: Record<MembershipState, [label: string, tone: Tone, beforeDate: string]> = {
  renewing: ['Paying', 'good', 'Renews on'],
  trial: ['On trial', 'info', 'First payment on'],
  ending: ['Cancelled', 'warn', 'Can read until'],
  overdue: ['Payment failed', 'bad', 'Can read until'],
  stopped: ['Unpaid', 'bad', ''],
  given: ['Given', 'info', 'Until'],
};

const UNTIL = field('until', 'text', {
  input_type: 'date',
  display: 'Last day',
  instructions: 'Leave it empty for no end.',
});

/** A member's plan, on their page in the list of readers. */
export function ReaderPlan({
  email,
  memberId,
}: {
  email: string;
  /** Null for a subscriber who has no account. */
  memberId: string | null;
}): ReactNode {
  const { data } = useRead('plans/open', memberId ? { memberId } : null, { keepPreviousData: false });
  const { timezone } = useOutline();
  const task = useTask();
  const [dialog, open] = useDialog();
  if (!memberId)
    return (
      <ReaderCard title="Plan">
        <p className="text-muted">Free. A tier needs an account, which they get by signing in.</p>
      </ReaderCard>
    );
  if (!data) return null;
  const { memberships, hasPaidRole, stripeUrl, tiers } = data;
  const gift = memberships.find(({ state }) => state === 'given');
  const setGift = (tier: string, until?: string): Promise<unknown> =>
    call('plans/give', { memberId, tier, until });
  const give = (): void =>
    open((close) => (
      <FormDialog
        title={`Give ${email} a tier`}
        fields={[choiceField('tier', 'Tier', tiers), UNTIL]}
        initial={{
          tier: gift?.tier ?? tiers[0]?.handle ?? null,
          until: gift?.date ? toWallClock(gift.date, timezone).slice(0, 10) : null,
        }}
        action="Give"
        success="Given"
        onClose={close}
        onSubmit={({ tier, until }) => setGift(asText(tier) ?? '', asText(until) ?? undefined)}
      >
        <p className="text-muted">It costs them nothing. A subscription that they pay for goes on.</p>
      </FormDialog>
    ));
  return (
    <ReaderCard title="Plan">
      {memberships.length === 0 && !hasPaidRole && <p className="text-muted">Free</p>}
      {hasPaidRole && <p className="text-muted">Their role "paid" opens what is for paying members.</p>}
      {memberships.map(({ id, title, state, date, price }) => (
        <div key={id}>
          <p className="flex flex-wrap items-center gap-2 font-medium text-ink">
            {title} <Badge tone={STATES[state][1]}>{STATES[state][0]}</Badge>
          </p>
          <p className="text-muted">
            {price &&
              `${formatMoney(price.amount, price.currency, 'en')} ${price.intervalCount === 1 ? `a ${price.interval}` : `every ${price.intervalCount} ${price.interval}s`}. `}
            {date && (
              <>
                {STATES[state][2]} <Time at={date} withClock={false} />.
              </>
            )}
          </p>
        </div>
      ))}
      <div className="flex flex-wrap gap-2">
        {tiers.length > 0 ? (
          <button type="button" className="button" onClick={give}>
            {gift ? 'Change the gift' : 'Give a tier'}
          </button>
        ) : (
          <Link href="/tiers" className="button">
            Set up tiers
          </Link>
        )}
        {gift && (
          <button
            type="button"
            className="button"
            onClick={() => task.start(() => setGift(''), 'Taken back')}
          >
            Take it back
          </button>
        )}
        {stripeUrl && (
          <a href={stripeUrl} target="_blank" rel="noreferrer" className="button">
            Open in Stripe
          </a>
        )}
      </div>
      {dialog}
    </ReaderCard>
  );
}
