import type { ReactNode } from 'react';
import type { ThemeProps } from '../theme';
import { amountOf, periodsOnSale, priceOf, yearlySaving, type OfferedTier } from './prices';

interface CardProps {
  title: string;
  badge?: string | false;
  price: ReactNode;
  note?: ReactNode;
  description?: string;
  benefits?: string[];
  /** Its buttons. */
  children: ReactNode;
}

export function Card({
  title,
  badge,
  price,
  note,
  description,
  benefits = [],
  children,
}: CardProps): ReactNode {
  return (
    <li className="flex w-full max-w-md flex-col rounded-xl border border-rule bg-sheet p-6 sm:p-7 md:w-80">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h2 dir="auto" className="headline min-w-0 text-2xl">
          {title}
        </h2>
        {badge && (
          <p className="rounded-full border border-accent/40 px-2.5 py-0.5 text-xs font-semibold text-accent">
            {badge}
          </p>
        )}
      </div>
      <p className="mt-4 text-muted">{price}</p>
      <p className="mt-1 text-sm text-muted md:min-h-5">{note}</p>
      {description && (
        <p dir="auto" className="mt-5 leading-relaxed">
          {description}
        </p>
      )}
      {benefits.length > 0 && (
        <ul className="mt-5 space-y-2.5 border-t border-rule pt-5 text-[0.9375rem]">
          {benefits.map((benefit, rank) => (
            <li key={rank} dir="auto" className="flex gap-2.5">
              <svg
                viewBox="0 0 16 16"
                aria-hidden
                className="mt-1 size-4 shrink-0 fill-none stroke-accent stroke-[1.75]"
              >
                <path d="m3 8.5 3.5 3.5L13 4.5" strokeLinecap="round" strokeLinejoin="round" />
              </svg>
              <span className="min-w-0">{benefit}</span>
            </li>
          ))}
        </ul>
      )}
      <div className="mt-auto pt-7">{children}</div>
    </li>
  );
}

export function Amount({ children }: { children: ReactNode }): ReactNode {
  return <span className="headline me-1 text-5xl">{children}</span>;
}

export function TierCard({
  theme,
  tier,
  isHeld,
  children,
}: ThemeProps & { tier: OfferedTier; isHeld: boolean; children: ReactNode }): ReactNode {
  const { t } = theme;
  const [first = 'monthly', second] = periodsOnSale(tier);
  const percent = yearlySaving(tier);
  return (
    <Card
      title={tier.title}
      description={tier.description}
      benefits={tier.benefits}
      badge={isHeld ? t('plan_yours') : tier.trialDays > 0 && t('join_trial', { days: tier.trialDays })}
      price={
        <>
          <Amount>{amountOf(theme, tier, first)}</Amount> {t(`per_${first}`)}
        </>
      }
      note={
        second &&
        t(percent > 0 ? 'join_or_save' : 'join_or', { price: priceOf(theme, tier, second), percent })
      }
    >
      {children}
    </Card>
  );
}
