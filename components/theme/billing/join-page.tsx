import type { ReactNode } from 'react';
import type { Period } from '@/lib/billing/tiers';
import { formatMoney } from '@/lib/config/currency';
import { BLANK_FORM, Field, Form, Notice } from '../forms/fields';
import { FormPage } from '../forms/form-page';
import { Document } from '../layout/document';
import { LogInInstead } from '../parts/log-in-instead';
import { withReturn } from '../parts/with-return';
import type { ThemeProps } from '../theme';
import { choiceAddress, periodsOnSale, priceOf, type OfferedTier } from './prices';
import { Amount, Card, TierCard } from './tier-card';

interface JoinProps extends ThemeProps {
  returnTo: string | null;
  /** The entry that led them here. */
  entry?: string;
  fault?: string;
}

interface JoinPageProps extends JoinProps {
  /** None where payments are off. */
  tiers: OfferedTier[];
  /** The handles of the tiers that this member has. */
  held: string[];
  /** They have a subscription, which the portal changes. */
  isPaying: boolean;
  offersFree: boolean;
}

export function JoinPage({
  theme,
  tiers,
  held,
  isPaying,
  offersFree,
  returnTo,
  entry,
  fault,
}: JoinPageProps): ReactNode {
  const { t } = theme;
  const [cheapest] = tiers;
  return (
    <Document theme={theme} title={t('join_title')} returnTo={withReturn('/join', returnTo)}>
      <header className="mx-auto max-w-xl text-center">
        <h1 className="headline text-4xl leading-tight sm:text-5xl">{t('join_title')}</h1>
        <p className="mt-3 text-lg leading-relaxed text-balance text-muted">
          {t(cheapest ? 'join_text' : 'join_not_on_sale', { site: theme.title })}
        </p>
        {fault && (
          <div className="mt-6">
            <Notice tone="bad">{fault}</Notice>
          </div>
        )}
      </header>
      <ul className="mt-10 flex flex-wrap justify-center gap-5">
        {offersFree && theme.canRegister && (
          <Card
            title={t('plan_free')}
            price={cheapest && <Amount>{formatMoney(0, cheapest.currency, theme.language.locale)}</Amount>}
            description={t(theme.hasNewsletter ? 'join_free_mail' : 'join_free_text')}
          >
            <a href={withReturn('/account/subscribe', returnTo)} className="button-quiet w-full">
              {t('join_free')}
            </a>
          </Card>
        )}
        {tiers.map((tier) => (
          <TierCard key={tier.handle} theme={theme} tier={tier} isHeld={held.includes(tier.handle)}>
            {isPaying ? (
              <Form action="/api/billing/portal">
                <button className="button-quiet w-full">
                  {t(held.includes(tier.handle) ? 'plan_manage' : 'plan_change')}
                </button>
              </Form>
            ) : (
              <Form
                action="/api/billing/checkout"
                hidden={{ tier: tier.handle, return: returnTo, entry }}
                className="grid gap-2.5"
              >
                {periodsOnSale(tier).map((period, rank) => (
                  <button
                    key={period}
                    name="period"
                    value={period}
                    aria-label={`${t(`join_${period}`)}: ${tier.title}`}
                    className={rank === 0 ? 'button' : 'button-quiet'}
                  >
                    {t(`join_${period}`)}
                  </button>
                ))}
              </Form>
            )}
          </TierCard>
        ))}
      </ul>
      <div className="mt-8 space-y-2 text-center text-sm text-muted">
        {cheapest && <p>{t('join_small_print')}</p>}
        {!theme.member && (
          <p>
            <LogInInstead theme={theme} returnTo={returnTo ?? '/join'} />
          </p>
        )}
      </div>
    </Document>
  );
}

/** The step between choosing and paying: a guest gives their address, and comes back by the mailed link. */
export function ChosenPlanPage({
  theme,
  tier,
  period,
  email,
  returnTo,
  entry,
  fault,
}: JoinProps & { tier: OfferedTier; period: Period; email: string | null }): ReactNode {
  const { t } = theme;
  const here = choiceAddress({ tier: tier.handle, period, returnTo, entry });
  const price = priceOf(theme, tier, period);
  const state = { ...BLANK_FORM, errors: fault ? { form: fault } : {} };
  return (
    <FormPage
      theme={theme}
      title={tier.title}
      intro={tier.trialDays > 0 ? t('join_trial_then', { days: tier.trialDays, price }) : price}
      returnTo={here}
      aside={
        <a href={withReturn('/join', returnTo)} className="link">
          {t('join_other')}
        </a>
      }
    >
      {email ? (
        <Form
          action="/api/billing/checkout"
          state={state}
          hidden={{ tier: tier.handle, period, return: returnTo }}
        >
          <p className="text-center">{t('join_as', { email })}</p>
          <button className="button w-full">{t('join_pay')}</button>
          <p className="text-center text-sm text-muted">{t('join_small_print')}</p>
        </Form>
      ) : (
        <div className="space-y-5">
          {theme.canRegister && (
            <Form action="/account/subscribe" hidden={{ return: here, entry }}>
              <Field
                name="email"
                type="email"
                autoComplete="email"
                label={t('email')}
                hint={t(theme.hasNewsletter ? 'join_address_mail_hint' : 'join_address_hint')}
                state={BLANK_FORM}
              />
              <button className="button w-full">{t('continue')}</button>
            </Form>
          )}
          <p className="text-center text-sm text-muted">
            <LogInInstead theme={theme} returnTo={here} />
          </p>
        </div>
      )}
    </FormPage>
  );
}
