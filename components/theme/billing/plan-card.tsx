import type { ReactNode } from 'react';
import type { ShownMembership } from '@/lib/billing/member-plan';
import { formatMoney } from '@/lib/config/currency';
import { Form } from '../forms/fields';
import type { Theme, ThemeProps } from '../theme';

export interface PlanCardProps extends ThemeProps {
  plan: {
    memberships: ShownMembership[];
    /** They have paid access with no tier, from an import. */
    hasPaidRole: boolean;
    canBuy: boolean;
    canManage: boolean;
  };
}

/** A member's plan on their account page, and the ways to change it. */
export function PlanCard({
  theme,
  plan: { memberships, hasPaidRole, canBuy, canManage },
}: PlanCardProps): ReactNode {
  const { t } = theme;
  return (
    <section id="plan" className="grid gap-x-12 gap-y-4 border-t border-rule py-8 md:grid-cols-[2fr_3fr]">
      <div>
        <h2 className="headline text-2xl">{t('plan_title')}</h2>
        <p className="mt-1 text-sm leading-relaxed text-muted">{t('plan_text')}</p>
      </div>
      <div className="min-w-0 space-y-5">
        {memberships.length === 0 && (
          <p className="text-lg font-semibold text-ink">{t(hasPaidRole ? 'plan_paid' : 'plan_free')}</p>
        )}
        {memberships.map((membership) => (
          <div key={membership.id}>
            <p className="flex flex-wrap items-baseline gap-x-3">
              <span dir="auto" className="text-lg font-semibold text-ink">
                {membership.title}
              </span>{' '}
              <span className="text-muted">{priceText(theme, membership)}</span>
            </p>
            <p
              className={`mt-1 text-sm ${membership.state === 'overdue' || membership.state === 'stopped' ? 'font-medium text-bad' : 'text-muted'}`}
            >
              {membership.state === 'given' && !membership.date
                ? t('plan_given_for_good')
                : t(`plan_${membership.state}`, {
                    date: membership.date ? theme.formatDate(membership.date) : '',
                  })}
            </p>
          </div>
        ))}
        {(canBuy || canManage) && (
          <div className="flex flex-wrap gap-3">
            {canBuy && (
              <a href="/join" className="button">
                {t('plan_see')}
              </a>
            )}
            {canManage && (
              <Form action="/api/billing/portal">
                <button className="button-quiet">{t(canBuy ? 'plan_invoices' : 'plan_manage')}</button>
              </Form>
            )}
          </div>
        )}
      </div>
    </section>
  );
}

/** An imported price may be for any period, such as a quarter, and is then given alone. */
function priceText({ t, language }: Theme, { price }: ShownMembership): string {
  if (!price?.amount) return '';
  const amount = formatMoney(price.amount, price.currency, language.locale);
  const period = `${price.intervalCount} ${price.interval}`;
  if (period === '1 month') return t('price_monthly', { price: amount });
  return period === '1 year' ? t('price_yearly', { price: amount }) : amount;
}
