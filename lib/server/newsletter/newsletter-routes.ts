import { withReturn } from '@/components/theme/parts/with-return';
import { subscribe } from '@/lib/accounts/members/own-subscription';
import { normaliseEmail } from '@/lib/accounts/validation';
import { isSuppressed, requestSubscription } from '@/lib/mail/newsletter/subscriptions';
import type { Action } from '../http/action-table';
import { failure, refused, succeeded } from '../http/handlers';
import { redirect } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { mailMayBeSent } from '../members/session-replies';
import { BLANK_FORM, themePage } from '../pages/screen';
import { themed } from '../pages/theme-for';

export const BASE = '/api/newsletter';

export async function isOffered({ view }: PersonalVisit): Promise<boolean> {
  return view.settings.newsletter.collections.length > 0 && !(await view.admitToSite());
}

/** The one form by which a reader joins. `isWanted` says whether its address has anything to offer. */
export function joinForm(
  action: string,
  isWanted: (visit: PersonalVisit) => Promise<boolean>,
): Required<Action> {
  return {
    show: async (visit) => {
      const { member } = visit.view.viewer;
      const returnTo = returnAddress(visit);
      if (!(await isWanted(visit))) return failure(visit, 404);
      if (member && action !== `${BASE}/subscribe`) return redirect('/account');
      return themed(visit, (theme) =>
        themePage('SubscribePage', { theme, action, returnTo, state: BLANK_FORM }),
      );
    },
    submit: async (visit, input) => {
      if (!(await isWanted(visit))) return failure(visit, 404, visit.context.t('newsletter_none'));
      const [returnTo, hasNewsletter] = [returnAddress(visit, input), await isOffered(visit)];
      const refusal = input.honeypot
        ? null
        : await requestSubscription(visit.context, input, returnTo, hasNewsletter);
      if (refusal)
        return refused(visit, refusal, input, (theme, state) =>
          themePage('SubscribePage', { theme, action, returnTo, state }),
        );
      return hasNewsletter
        ? succeeded(visit, withReturn(`${BASE}/mailed`, returnTo))
        : mailMayBeSent(visit, returnTo);
    },
  };
}

const JOIN = joinForm(
  '/account/subscribe',
  async (visit) => visit.view.settings.members.registration === 'open' || (await isOffered(visit)),
);

/** At `/account/subscribe`. A member who has proven their address needs no mail. */
export const SUBSCRIBE: Action = {
  show: JOIN.show,
  submit: async (visit, input) => {
    const { context, view } = visit;
    const { member } = view.viewer;
    const isOwn = member !== null && (!input.email || normaliseEmail(input.email) === member.email);
    // A suppressed mailbox has to show that it takes mail again.
    const needsMail = !isOwn || !member.isVerified || (await isSuppressed(context, member.email));
    if (!member || needsMail) return JOIN.submit(visit, isOwn ? { ...input, email: member.email } : input);
    if (!(await isOffered(visit))) return failure(visit, 404, context.t('newsletter_none'));
    await context.database.$transaction((transaction) => subscribe(transaction, context, member.email));
    const returnTo = returnAddress(visit, input);
    return succeeded(visit, returnTo ? withReturn(`${BASE}/subscribed`, returnTo) : '/account?notice=saved');
  },
};
