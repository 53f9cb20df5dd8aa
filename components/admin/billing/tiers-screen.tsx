import { ArrowUpRight, Gem, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatMoney } from '@/lib/config/currency';
import { call } from '../api/client';
import { useRead } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { Menu } from '../ui/menu';
import { Badge } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';
import { StripeCard } from './stripe-card';
import { TierDialog, type ListedTier } from './tier-dialog';

export function TiersScreen(): ReactNode {
  const list = useRead('tiers/list', {});
  const [dialog, open] = useDialog();
  const { version = null, tiers = [] } = list.data ?? {};
  const edit = (tier?: ListedTier): void =>
    open((close) => (
      <TierDialog {...{ tier, version }} currency={(tier ?? tiers[0])?.currency ?? 'usd'} onClose={close} />
    ));
  const remove = ({ handle, title }: ListedTier): void =>
    open((close) => (
      <FormDialog
        title={`Remove ${title}?`}
        action="Remove"
        isDangerous
        success="Removed"
        onClose={close}
        onSubmit={() => call('tiers/remove', { version, handle })}
      >
        <p>Nobody new can join it. Those who have it keep it, and those who pay go on paying.</p>
      </FormDialog>
    ));
  const actions = list.data && (
    <>
      {tiers.some(({ monthly, yearly }) => monthly ?? yearly) && (
        <a href="/join" target="_blank" className="button">
          View the plans <ArrowUpRight />
        </a>
      )}
      <button type="button" className="button-primary" onClick={() => edit()}>
        <Plus /> New tier
      </button>
    </>
  );
  return (
    <Screen
      title="Tiers"
      intro="A post that you publish for paying members is open to every tier."
      actions={actions}
    >
      <Loaded from={list}>
        {(data) => (
          <>
            {tiers.length === 0 ? (
              <Empty icon={Gem} title="No tiers yet">
                A tier is a plan that readers pay for by the month or the year, or that you give them.
              </Empty>
            ) : (
              <ul className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3">
                {tiers.map((tier) => (
                  <TierCard
                    key={tier.handle}
                    tier={tier}
                    onEdit={() => edit(tier)}
                    onRemove={() => remove(tier)}
                  />
                ))}
              </ul>
            )}
            <StripeCard {...data} />
          </>
        )}
      </Loaded>
      {dialog}
    </Screen>
  );
}

function TierCard({
  tier,
  onEdit,
  onRemove,
}: {
  tier: ListedTier;
  onEdit: () => void;
  onRemove: () => void;
}): ReactNode {
  const { title, handle, description, monthly, yearly, currency, paying, given } = tier;
  const prices = [
    monthly && `${formatMoney(monthly, currency, 'en')} a month`,
    yearly && `${formatMoney(yearly, currency, 'en')} a year`,
  ].filter(Boolean);
  return (
    <li className="card flex min-w-0 flex-col gap-2 p-4 sm:p-5">
      <div className="flex items-start justify-between gap-2">
        <h2 className="headline min-w-0 text-2xl">
          <button type="button" className="max-w-full text-start hover:text-accent" onClick={onEdit}>
            {title}
          </button>
        </h2>
        <Menu
          label={`Actions for ${title}`}
          items={[
            { label: 'Edit', onSelect: onEdit },
            { label: 'Remove', isDangerous: true, onSelect: onRemove },
          ]}
        />
      </div>
      <p className="font-medium text-ink">{prices.join(' · ') || 'Not for sale'}</p>
      {description && <p className="text-muted">{description}</p>}
      <div className="mt-auto flex flex-wrap items-center gap-1.5 pt-3">
        <Badge tone={paying > 0 ? 'good' : 'plain'}>{paying.toLocaleString('en')} paying</Badge>
        {given > 0 && <Badge tone="info">{given.toLocaleString('en')} given</Badge>}
        {tier.trial_days > 0 && <Badge tone="plain">{tier.trial_days}-day trial</Badge>}
        <code className="ms-auto text-xs text-muted">tier: {handle}</code>
      </div>
    </li>
  );
}
