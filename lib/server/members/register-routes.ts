import type { FormState } from '@/components/theme/forms/fields';
import { withReturn } from '@/components/theme/parts/with-return';
import type { Theme } from '@/components/theme/theme';
import { editableFields } from '@/lib/accounts/members/profile-fields';
import { register, verifiesFirst } from '@/lib/accounts/members/register';
import { peekToken } from '@/lib/accounts/members/tokens';
import type { Input } from '@/lib/accounts/validation';
import { randomToken } from '@/lib/text/secrets';
import type { Action } from '../http/action-table';
import { failure, isRefusal, refused } from '../http/handlers';
import { redirect } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { linkIsSpent, mailMayBeSent, withSession } from './session-replies';
import { BLANK_FORM, themePage, type PageCall, type Reply } from '../pages/screen';
import { themed } from '../pages/theme-for';

export const REGISTER: Action = { show: showRegister, submit: submitRegister };

async function showRegister(visit: PersonalVisit): Promise<Reply> {
  const returnTo = returnAddress(visit);
  if (visit.view.viewer.member) return redirect('/account');
  const draw = await registerPage(visit, visit.query.get('token') ?? undefined, returnTo);
  return typeof draw !== 'function' ? draw : themed(visit, (theme) => draw(theme, BLANK_FORM));
}

async function submitRegister(visit: PersonalVisit, input: Input): Promise<Reply> {
  const returnTo = returnAddress(visit, input);
  const draw = await registerPage(visit, input.token, returnTo);
  if (typeof draw !== 'function') return draw;
  const result = await register(visit.context, input, returnTo);
  if (result.outcome === 'closed') return closed(visit);
  if (isRefusal(result))
    return result.outcome === 'invalid' && result.errors.token
      ? linkIsSpent(visit)
      : refused(visit, result, input, draw);
  if (input.token && result.outcome === 'logged-in')
    return withSession(visit, result.sessionToken, returnTo ?? '/');
  if (verifiesFirst(visit.context)) return mailMayBeSent(visit, returnTo);
  // An address that was taken gets the same reply as a new one, with a session that opens nothing.
  return withSession(
    visit,
    result.outcome === 'logged-in' ? result.sessionToken : randomToken(),
    withReturn('/account/welcome', returnTo),
  );
}

/** How to render the form for this visitor, or the reason that there is none. */
async function registerPage(
  visit: PersonalVisit,
  token: string | undefined,
  returnTo: string | null,
): Promise<Reply | ((theme: Theme, state: FormState) => PageCall)> {
  const { database, settings } = visit.context;
  const mode = settings.members.registration;
  if (mode === 'closed' || (mode === 'invitation' && !token)) return closed(visit);
  const invited = token ? await peekToken(database, token, ['invite']) : null;
  if (token && !invited) return linkIsSpent(visit);
  const invitation = token && invited ? { token, email: invited.email } : null;
  return function renderForm(theme, state) {
    return themePage('RegisterPage', {
      theme,
      state,
      returnTo,
      fields: editableFields(settings),
      invitation,
      needsPassword: !invitation && !verifiesFirst(visit.context),
    });
  };
}

function closed(visit: PersonalVisit): Promise<Reply> {
  if (visit.wantsJson) return failure(visit, 403, visit.context.t('register_closed'));
  return themed(
    visit,
    (theme) =>
      themePage('MessagePage', {
        theme,
        title: theme.t('register_closed_title'),
        text: theme.t('register_closed_text'),
        next: { url: '/login', label: theme.t('log_in') },
      }),
    403,
  );
}
