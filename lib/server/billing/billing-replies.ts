import { isStripeError } from '@/lib/billing/stripe-client';
import { syncCustomer } from '@/lib/billing/sync-customer';
import { log } from '@/lib/config/log';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
import { describeRefusal, failure, succeeded, withRetryTime } from '../http/handlers';
import type { PersonalVisit } from '../http/visit';
import { themePage, type Reply } from '../pages/screen';
import { themed } from '../pages/theme-for';

/** How often in ten minutes one member may make us call Stripe. */
const MOST_CALLS = 30;

export async function refresh(visit: PersonalVisit, memberId: string): Promise<void> {
  const { context } = visit;
  const customer =
    context.stripe && (await context.database.billingCustomer.findUnique({ where: { memberId } }));
  if (customer && !(await countCall(visit, memberId))) await orWarn(syncCustomer(context, customer.id));
}

/** Browsers hold a form's redirect to the policy's `form-action` too, so under one a page leads on instead. */
export async function leaveFor(visit: PersonalVisit, url: string): Promise<Reply> {
  if (visit.wantsJson || !/form-action/i.test(visit.view.settings.security.content_policy ?? ''))
    return succeeded(visit, url);
  const page = await themed(visit, (theme) =>
    themePage('MessagePage', {
      theme,
      title: theme.t('pay_leaving'),
      next: { url, label: theme.t('continue') },
    }),
  );
  page.headers.set('Refresh', `0; url=${url}`);
  return page;
}

export function countCall({ context }: PersonalVisit, memberId: string): Promise<RateLimited | null> {
  return countAttempt(context.database, { key: ['billing', memberId], limit: MOST_CALLS });
}

export async function tooOften(visit: PersonalVisit, limited: RateLimited): Promise<Reply> {
  const { status, errors } = describeRefusal(limited, visit.context.t);
  return withRetryTime(await failure(visit, status, errors.form), limited);
}

/** Undefined where Stripe failed. Its reason is for the owner, and not for the reader. */
export async function orWarn<Result>(call: Promise<Result>): Promise<Result | undefined> {
  try {
    return await call;
  } catch (error) {
    if (!isStripeError(error)) throw error;
    log.warn(`A call to Stripe failed: ${error.message}`);
    return undefined;
  }
}
