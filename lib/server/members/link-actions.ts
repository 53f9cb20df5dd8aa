import { withReturn } from '@/components/theme/parts/with-return';
import { CONFIRMABLE, confirmLink } from '@/lib/accounts/members/confirm-link';
import { requestLink, resetPassword } from '@/lib/accounts/members/log-in';
import { peekToken } from '@/lib/accounts/members/tokens';
import type { Action } from '../http/action-table';
import { isRefusal, refused, succeeded } from '../http/handlers';
import { redirect } from '../http/responses';
import { returnAddress } from '../http/visit';
import { linkIsSpent, mailMayBeSent, withSession } from './session-replies';
import { BLANK_FORM, themePage } from '../pages/screen';
import { themed } from '../pages/theme-for';

const sent: Action = {
  show: (visit) =>
    themed(visit, (theme) =>
      themePage('MessagePage', {
        theme,
        title: theme.t('check_mail_title'),
        text: theme.t('check_mail_text'),
        next: { url: withReturn('/login', returnAddress(visit)), label: theme.t('log_in') },
      }),
    ),
};

/** The pages below `/account` that ask for a mailed link, or that one leads to. None needs a session. */
export const LINK_ACTIONS: Record<string, Action> = {
  sent,
  welcome: {
    show: async (visit) =>
      redirect(
        visit.view.viewer.member
          ? (returnAddress(visit) ?? '/')
          : withReturn('/account/sent', returnAddress(visit)),
      ),
  },
  done: {
    show: (visit) =>
      themed(visit, (theme) =>
        themePage('MessagePage', {
          theme,
          title: theme.t('done_title'),
          next: { url: theme.homeUrl, label: theme.t('back_home') },
        }),
      ),
  },
  forgot: {
    show: (visit) =>
      themed(visit, (theme) =>
        themePage('ForgotPage', {
          theme,
          state: BLANK_FORM,
          returnTo: returnAddress(visit),
          action: '/account/forgot',
        }),
      ),
    submit: async (visit, input) => {
      const returnTo = returnAddress(visit, input);
      const result = await requestLink(visit.context, 'reset', input.email, returnTo);
      if (!isRefusal(result)) return mailMayBeSent(visit, returnTo);
      return refused(visit, result, input, (theme, state) =>
        themePage('ForgotPage', { theme, state, returnTo, action: '/account/forgot' }),
      );
    },
  },
  reset: {
    show: async (visit) => {
      const token = visit.query.get('token') ?? '';
      if (!(await peekToken(visit.context.database, token, ['reset']))) return linkIsSpent(visit);
      return themed(visit, (theme) =>
        themePage('ResetPage', { theme, state: BLANK_FORM, token, action: '/account/reset' }),
      );
    },
    submit: async (visit, input) => {
      const result = await resetPassword(visit.context, input);
      if (result.outcome === 'logged-in')
        return withSession(visit, result.sessionToken, result.returnTo ?? '/account?notice=saved');
      if (result.errors.token) return linkIsSpent(visit);
      return refused(visit, result, input, (theme, state) =>
        themePage('ResetPage', { theme, state, token: input.token ?? '', action: '/account/reset' }),
      );
    },
  },
  confirm: {
    show: async (visit) => {
      const token = visit.query.get('token') ?? '';
      const found = await peekToken(visit.context.database, token, CONFIRMABLE);
      const purpose = CONFIRMABLE.find((candidate) => candidate === found?.purpose);
      if (!found || !purpose) return linkIsSpent(visit);
      return themed(visit, (theme) =>
        themePage('ButtonPage', {
          theme,
          title: theme.t(`confirm_${purpose}`),
          intro: theme.t('confirm_text', { email: found.email }),
          action: '/account/confirm',
          hidden: { token },
        }),
      );
    },
    submit: async (visit, input) => {
      const { member } = visit.view.viewer;
      const result = await confirmLink(visit.context, input.token, member?.id ?? null);
      if (result.outcome === 'invalid') return linkIsSpent(visit);
      const { purpose, sessionToken, returnTo } = result;
      if (sessionToken)
        return withSession(
          visit,
          sessionToken,
          returnTo ?? (purpose === 'login' ? '/' : '/account?notice=verified'),
        );
      return succeeded(
        visit,
        member && purpose === 'change-email' ? '/account?notice=verified' : '/account/done',
      );
    },
  },
};
