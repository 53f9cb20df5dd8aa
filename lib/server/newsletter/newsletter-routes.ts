import type { Word } from '@/components/theme/theme';
import { normaliseLine } from '@/lib/accounts/validation';
import { confirmSubscription, requestSubscription, unsubscribe } from '@/lib/mail/newsletter/subscriptions';
import { actionRoute, type Action } from '../http/action-table';
import { failure, refused, succeeded } from '../http/handlers';
import { text } from '../http/responses';
import type { PersonalVisit } from '../http/visit';
import { BLANK_FORM, themed, themePage } from '../pages/screen';

const BASE = '/api/newsletter';

function message(title: Word, text?: Word): Action {
  return {
    show: (visit) =>
      themed(visit, (theme) =>
        themePage('MessagePage', {
          theme,
          title: theme.t(title),
          text: text && theme.t(text),
          next: { url: theme.homeUrl, label: theme.t('back_to_site') },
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

export const serveNewsletter = actionRoute({
  subscribe: {
    show: async (visit) =>
      (await isOffered(visit))
        ? themed(visit, (theme) => themePage('SubscribePage', { theme, state: BLANK_FORM }))
        : failure(visit, 404),
    submit: async (visit, input) => {
      if (!(await isOffered(visit))) return failure(visit, 404, visit.context.t('newsletter_none'));
      const refusal = input.honeypot ? null : await requestSubscription(visit.context, input);
      return refusal
        ? refused(visit, refusal, input, (theme, state) => themePage('SubscribePage', { theme, state }))
        : succeeded(visit, `${BASE}/mailed`);
    },
  },
  confirm: {
    show: button('confirm', 'subscribe_confirm'),
    submit: async (visit, { token = '' }) =>
      (await confirmSubscription(visit.context, token))
        ? succeeded(visit, `${BASE}/subscribed`)
        : failure(visit, 410, visit.context.t('subscribe_link_spent')),
  },
  unsubscribe: {
    show: button('unsubscribe', 'unsubscribe', 'unsubscribe_text'),
    submit: async (visit, input) => {
      const token = normaliseLine(input.token ?? visit.query.get('token') ?? '');
      if (!(await unsubscribe(visit.context, { token })))
        return failure(visit, 404, visit.context.t('unsubscribe_link_unknown'));
      // RFC 8058 forbids a redirect.
      return 'List-Unsubscribe' in input
        ? text('Unsubscribed.\n', 'text/plain')
        : succeeded(visit, `${BASE}/unsubscribed`);
    },
  },
  mailed: message('subscribe_mailed_title', 'subscribe_mailed_text'),
  subscribed: message('subscribed_title', 'newsletter_is_on'),
  unsubscribed: message('unsubscribed_title', 'unsubscribe_text'),
});
