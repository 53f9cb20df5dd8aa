import { ModerationPage } from '@/components/admin/moderation-page';
import { StaffLoginPage } from '@/components/admin/staff-login-page';
import { ForgotPage, MessagePage, ResetPage } from '@/components/theme/accounts/entrance-pages';
import { BLANK_FORM } from '@/components/theme/forms/fields';
import * as accounts from '@/lib/accounts/staff/staff-accounts';
import type { Input } from '@/lib/accounts/validation';
import { COMMENT_STATUSES } from '@/lib/comments/comment-rules';
import { commentQueue, moderateComment, QUEUE_PAGE_SIZE } from '@/lib/comments/moderate';
import { failedJobs } from '@/lib/jobs/outbox';
import { actionRoutes } from '../http/action-table';
import { STAFF_COOKIE } from '../http/cookie-names';
import { cookieHeader, readCookie } from '../http/cookies';
import { failure, isRefusal, refused, succeeded } from '../http/handlers';
import { redirect, themed, withCookies } from '../http/responses';
import type { PersonalVisit } from '../http/visit';
import { linkIsSpent } from '../members/session-replies';

/** Looks only at the staff cookie and the staff tables, so that no member's session can open `/admin`. */
function asStaff(
  answer: (visit: PersonalVisit, staff: accounts.StaffProfile, input: Input) => Promise<Response>,
) {
  return async (visit: PersonalVisit, input: Input = {}): Promise<Response> => {
    const token = readCookie(visit.request, STAFF_COOKIE);
    const staff = token ? await accounts.staffOfSession(visit.context.database, token) : null;
    if (staff) return answer(visit, staff, input);
    return visit.wantsJson ? failure(visit, 401, 'Log in as staff first.') : redirect('/admin/login');
  };
}

async function withStaffSession(visit: PersonalVisit, sessionToken: string | null): Promise<Response> {
  await accounts.endStaffSession(visit.context.database, readCookie(visit.request, STAFF_COOKIE) ?? '');
  const cookie = cookieHeader(STAFF_COOKIE, sessionToken, accounts.STAFF_SESSION_SECONDS, visit.origin);
  return withCookies(succeeded(visit, sessionToken ? '/admin' : '/admin/login'), cookie);
}

async function showModeration(visit: PersonalVisit, staff: accounts.StaffProfile): Promise<Response> {
  const { context, view, query } = visit;
  const status = COMMENT_STATUSES.find((name) => name === query.get('status')) ?? 'pending';
  const page = /^[1-9]\d{0,5}$/.test(query.get('page') ?? '') ? Number(query.get('page')) : 1;
  const found = accounts.MODERATING_ROLES.includes(staff.role)
    ? await commentQueue(context, view, status, page)
    : null;
  const urlOf = (number: number): string => `/admin?status=${status}&page=${number}`;
  const queue = found && {
    status,
    comments: found.comments,
    pagination: { page, urlOf, total: found.total, pageCount: Math.ceil(found.total / QUEUE_PAGE_SIZE) },
  };
  const failedMail = (await failedJobs(context.database)).length;
  return themed(visit, (theme) => (
    <ModerationPage theme={theme} staff={staff} queue={queue} failedMail={failedMail} />
  ));
}

async function submitModeration(
  visit: PersonalVisit,
  staff: accounts.StaffProfile,
  input: Input,
): Promise<Response> {
  if (!accounts.MODERATING_ROLES.includes(staff.role)) return failure(visit, 403);
  const [status, from = 'pending'] = [input.status, input.from].map((typed) =>
    COMMENT_STATUSES.find((name) => name === typed),
  );
  if (!status) return failure(visit, 422, `"status" must be one of: ${COMMENT_STATUSES.join(', ')}.`);
  return (await moderateComment(visit.context, visit.view, input.id ?? '', status))
    ? succeeded(visit, `/admin?status=${from}`)
    : failure(visit, 404);
}

export const [showAdmin, submitAdmin] = actionRoutes({
  '': { show: asStaff(showModeration) },
  comments: { submit: asStaff(submitModeration) },
  logout: { submit: (visit) => withStaffSession(visit, null) },
  login: {
    show: (visit) => themed(visit, (theme) => <StaffLoginPage theme={theme} state={BLANK_FORM} />),
    submit: async (visit, input) => {
      const result = await accounts.logInStaff(visit.context, input);
      return isRefusal(result)
        ? refused(visit, result, input, (theme, state) => <StaffLoginPage theme={theme} state={state} />)
        : withStaffSession(visit, result.sessionToken);
    },
  },
  forgot: {
    show: (visit) =>
      themed(visit, (theme) => (
        <ForgotPage theme={theme} state={BLANK_FORM} returnTo={null} action="/admin/forgot" />
      )),
    submit: async (visit, input) => {
      const result = await accounts.requestStaffReset(visit.context, input);
      if (!isRefusal(result)) return succeeded(visit, '/admin/sent');
      return refused(visit, result, input, (theme, state) => (
        <ForgotPage theme={theme} state={state} returnTo={null} action="/admin/forgot" />
      ));
    },
  },
  sent: {
    show: (visit) =>
      themed(visit, (theme) => (
        <MessagePage
          theme={theme}
          title={theme.t('check_mail_title')}
          text={theme.t('check_mail_text')}
          next={{ url: '/admin/login', label: theme.t('log_in') }}
        />
      )),
  },
  reset: {
    show: (visit) =>
      themed(visit, (theme) => (
        <ResetPage
          theme={theme}
          state={BLANK_FORM}
          token={visit.query.get('token') ?? ''}
          action="/admin/reset"
        />
      )),
    submit: async (visit, input) => {
      const result = await accounts.resetStaffPassword(visit.context, input);
      if (result.outcome === 'logged-in') return withStaffSession(visit, result.sessionToken);
      if (result.errors.token) return linkIsSpent(visit, '/admin/login');
      return refused(visit, result, input, (theme, state) => (
        <ResetPage theme={theme} state={state} token={input.token ?? ''} action="/admin/reset" />
      ));
    },
  },
});
