import { withReturn } from '@/components/theme/parts/with-return';
import type { Word } from '@/components/theme/theme';
import { normaliseLine } from '@/lib/accounts/validation';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import { confirmSubscription, unsubscribe } from '@/lib/mail/newsletter/subscriptions';
import { destinationOf } from '@/lib/site/routes/open-route';
import { pathOfAddress } from '@/lib/text/url-path';
import { actionRoute, type Action } from '@/lib/server/http/action-table';
import { failure, succeeded } from '@/lib/server/http/handlers';
import { text } from '@/lib/server/http/responses';
import { returnAddress, type PersonalVisit } from '@/lib/server/http/visit';
import { withSession } from '@/lib/server/members/session-replies';
import { themePage } from '@/lib/server/pages/screen';
import { themed } from '@/lib/server/pages/theme-for';
import { BASE, isOffered, joinForm } from '@/lib/server/newsletter/newsletter-routes';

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

/** Whether signing in is what they came for: the page that they go back to is gated, or one of ours. */
function needsAccount({ view }: PersonalVisit, returnTo: string): boolean {
  const path = pathOfAddress(returnTo);
  return isReservedPath(path, view.settings) || destinationOf(view, path).isProtected;
}

export const GET = actionRoute({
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
export const POST = GET;
