import { withReturn } from '@/components/theme/parts/with-return';
import type { Word } from '@/components/theme/theme';
import { subscribe } from '@/lib/accounts/members/own-subscription';
import { normaliseEmail, normaliseLine } from '@/lib/accounts/validation';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import {
  confirmSubscription,
  isSuppressed,
  requestSubscription,
  unsubscribe,
} from '@/lib/mail/newsletter/subscriptions';
import { destinationOf } from '@/lib/site/routes/open-route';
import { pathOfAddress } from '@/lib/text/url-path';
import { actionRoute, type Action } from '../http/action-table';
import { failure, refused, succeeded } from '../http/handlers';
import { redirect, text } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { mailMayBeSent, withSession } from '../members/session-replies';
import { BLANK_FORM, themed, themePage } from '../pages/screen';

const BASE = '/api/newsletter';

function message(title: Word, text: Word, forSubscriber = text): Action {
  return {
    show: (visit) =>
      themed(visit, (theme) =>
        themePage('MessagePage', {
          theme,
          title: theme.t(title),
          text: theme.t(theme.isSubscribed ? forSubscriber : text),
          next: { url: returnAddress(visit) ?? theme.homeUrl, label: theme.t('back_to_site') },
        }),
      ),
  };
}

/** A mail scanner follows every link, so a link only shows a button. */
function button(action: string, title: Word, intro?: Word): Action['show'] {
  return (visit) =>
    themed(visit, (theme) =>
      themePage('ButtonPage', {
        theme,
        title: theme.t(title),
        intro: intro && theme.t(intro),
        action: `${BASE}/${action}`,
        hidden: { token: visit.query.get('token') },
      }),
    );
}

async function isOffered({ view }: PersonalVisit): Promise<boolean> {
  return view.settings.newsletter.collections.length > 0 && !(await view.admitToSite());
}

/** Whether signing in is what they came for: the page that they go back to is gated, or one of ours. */
function needsAccount({ view }: PersonalVisit, returnTo: string): boolean {
  const path = pathOfAddress(returnTo);
  return isReservedPath(path, view.settings) || destinationOf(view, path).isProtected;
}

/** The one form by which a reader joins. `isWanted` says whether its address has anything to offer. */
function joinForm(action: string, isWanted: (visit: PersonalVisit) => Promise<boolean>): Required<Action> {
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

export const serveNewsletter = actionRoute({
  subscribe: joinForm(`${BASE}/subscribe`, isOffered),
  confirm: {
    show: button('confirm', 'subscribe_confirm'),
    submit: async (visit, { token = '' }) => {
      const confirmed = await confirmSubscription(visit.context, token, visit.view.viewer.member?.id);
      if (!confirmed) return failure(visit, 410, visit.context.t('subscribe_link_spent'));
      const { sessionToken, returnTo } = confirmed;
      const next = withReturn(`${BASE}/subscribed`, returnTo);
      if (!sessionToken) return succeeded(visit, next);
      return withSession(visit, sessionToken, returnTo && needsAccount(visit, returnTo) ? returnTo : next);
    },
  },
  unsubscribe: {
    show: button('unsubscribe', 'unsubscribe', 'unsubscribe_text'),
    submit: async (visit, input) => {
      const token = normaliseLine(input.token ?? visit.query.get('token') ?? '');
      if (!(await unsubscribe(visit.context, { token }, { isOwnWish: true })))
        return failure(visit, 404, visit.context.t('unsubscribe_link_unknown'));
      // RFC 8058 forbids a redirect.
      return 'List-Unsubscribe' in input
        ? text('Unsubscribed.\n', 'text/plain')
        : succeeded(visit, `${BASE}/unsubscribed`);
    },
  },
  mailed: message('subscribe_mailed_title', 'subscribe_mailed_text'),
  subscribed: message('subscribed_title', 'newsletter_is_on', 'subscribed_signed_in'),
  unsubscribed: message('unsubscribed_title', 'unsubscribe_text'),
});
