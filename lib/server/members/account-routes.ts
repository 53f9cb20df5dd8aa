import type { AccountForm, AccountNotice } from '@/components/theme/accounts/account-page';
import type { FormState } from '@/components/theme/forms/fields';
import { withReturn } from '@/components/theme/parts/with-return';
import type { Theme } from '@/components/theme/theme';
import type { Context } from '@/lib/accounts/context';
import { requestLink } from '@/lib/accounts/members/log-in';
import * as ownAccount from '@/lib/accounts/members/own-account';
import { editableFields } from '@/lib/accounts/members/profile-fields';
import type { LoggedIn } from '@/lib/accounts/members/sessions';
import type { Input, Invalid } from '@/lib/accounts/validation';
import { cancelBeforeDelete } from '@/lib/billing/cancel-before-delete';
import { exportMemberships } from '@/lib/billing/plans';
import type { RateLimited } from '@/lib/db/rate-limit';
import type { MemberProfile } from '@/lib/accounts/members/member';
import { unsubscribe } from '@/lib/mail/newsletter/subscriptions';
import { loadPlan } from '../billing/plan-card';
import type { Action } from '../http/action-table';
import { failure, isRefusal, refused, succeeded } from '../http/handlers';
import { redirect } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { SUBSCRIBE } from '../newsletter/newsletter-routes';
import { LINK_ACTIONS } from './link-actions';
import { mailMayBeSent, withSession } from './session-replies';
import { BLANK_FORM, themePage, type PageCall, type Reply } from '../pages/screen';
import { themed } from '../pages/theme-for';

const ACCOUNT_NOTICES: AccountNotice[] = ['saved', 'mailed', 'verified'];

type Operation = (
  context: Context,
  member: MemberProfile,
  input: Input,
) => Promise<{ outcome: 'done' } | LoggedIn | Invalid | RateLimited>;

function asMember(answer: (visit: PersonalVisit, member: MemberProfile, input: Input) => Promise<Reply>) {
  return async (visit: PersonalVisit, input: Input = {}): Promise<Reply> => {
    const { member } = visit.view.viewer;
    if (member) return answer(visit, member, input);
    return visit.wantsJson
      ? failure(visit, 401, visit.context.t('log_in_first'))
      : redirect(withReturn('/login', '/account'));
  };
}

async function accountPage(
  visit: PersonalVisit,
  member: MemberProfile,
  form?: AccountForm,
): Promise<(theme: Theme, state?: FormState) => PageCall> {
  const { context, query } = visit;
  const hasPassword = await ownAccount.hasPassword(context, member);
  const plan = await loadPlan(visit);
  const notice = ACCOUNT_NOTICES.find((name) => name === query.get('notice'));
  return function renderAccount(theme, state) {
    return themePage('AccountPage', {
      theme,
      member,
      hasPassword,
      plan,
      fields: editableFields(context.settings),
      notice,
      refused: form && state && { form, state },
    });
  };
}

/** One of the forms on the account page. */
function accountForm(form: AccountForm, operate: Operation, next: string): Action {
  return {
    show: async () => redirect('/account'),
    submit: asMember(async (visit, member, input) => {
      const result = await operate(visit.context, member, input);
      if (isRefusal(result)) return refused(visit, result, input, await accountPage(visit, member, form));
      if (result.outcome === 'logged-in') return withSession(visit, result.sessionToken, next);
      return form === 'delete' ? withSession(visit, null, next) : succeeded(visit, next);
    }),
  };
}

function verifyNotice(
  theme: Theme,
  { email }: MemberProfile,
  returnTo: string | null,
  state: FormState,
): PageCall {
  return themePage('ButtonPage', {
    theme,
    title: theme.t('verify_title'),
    intro: theme.t('verify_text', { email }),
    label: theme.t('verify_send'),
    action: '/account/verify',
    state,
    hidden: { return: returnTo },
  });
}

export const ACCOUNT_ACTIONS: Record<string, Action> = {
  ...LINK_ACTIONS,
  '': { show: asMember(async (visit, member) => themed(visit, await accountPage(visit, member))) },
  profile: accountForm('profile', ownAccount.updateProfile, '/account?notice=saved'),
  email: accountForm('email', ownAccount.requestEmailChange, '/account?notice=mailed'),
  password: accountForm('password', ownAccount.changePassword, '/account?notice=saved'),
  delete: accountForm(
    'delete',
    (context, member, input) => ownAccount.deleteAccount(context, member, input, cancelBeforeDelete),
    '/account/done',
  ),
  subscribe: SUBSCRIBE,
  unsubscribe: {
    submit: asMember(async (visit, { email, isVerified }) => {
      if (isVerified) await unsubscribe(visit.context, { email }, { isOwnWish: true });
      return succeeded(visit, '/account?notice=saved');
    }),
  },
  'sign-out': {
    submit: asMember(async (visit, member) => {
      await ownAccount.signOutEverywhere(visit.context, member);
      return withSession(visit, null, '/login');
    }),
  },
  export: {
    show: asMember(async (visit, member) => {
      const headers = {
        'Content-Type': 'application/json',
        'Content-Disposition': 'attachment; filename="account.json"',
      };
      const account = await ownAccount.exportAccount(visit.context, member);
      const memberships = await exportMemberships(visit.context.database, member.id);
      return new Response(JSON.stringify({ ...account, memberships }, null, 2), { headers });
    }),
  },
  verify: {
    show: asMember(async (visit, member) => {
      const returnTo = returnAddress(visit);
      return member.isVerified
        ? redirect(returnTo ?? '/account')
        : themed(visit, (theme) => verifyNotice(theme, member, returnTo, BLANK_FORM));
    }),
    submit: asMember(async (visit, member, input) => {
      const returnTo = returnAddress(visit, input);
      const result = await requestLink(visit.context, 'verify', member.email, returnTo);
      return isRefusal(result)
        ? refused(visit, result, input, (theme, state) => verifyNotice(theme, member, returnTo, state))
        : mailMayBeSent(visit, returnTo);
    }),
  },
};
