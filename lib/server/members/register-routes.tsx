import type { ReactNode } from 'react';
import { MessagePage, RegisterPage } from '@/components/theme/accounts/entrance-pages';
import { BLANK_FORM, type FormState } from '@/components/theme/forms/fields';
import { withReturn } from '@/components/theme/parts/with-return';
import type { Theme } from '@/components/theme/theme';
import { editableFields } from '@/lib/accounts/members/profile-fields';
import { register, verifiesFirst } from '@/lib/accounts/members/register';
import { peekToken } from '@/lib/accounts/members/tokens';
import { randomToken } from '@/lib/text/secrets';
import { failure, form, isRefusal, personal, refused, type RouteHandler } from '../http/handlers';
import { redirect, themed } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { linkIsSpent, mailMayBeSent, withSession } from './session-replies';

export const showRegister: RouteHandler = personal(async (visit) => {
  const returnTo = returnAddress(visit);
  if (visit.view.viewer.member) return redirect('/account');
  const draw = await registerPage(visit, visit.query.get('token') ?? undefined, returnTo);
  return draw instanceof Response ? draw : themed(visit, (theme) => draw(theme, BLANK_FORM));
});

export const submitRegister: RouteHandler = form(async (visit, input) => {
  const returnTo = returnAddress(visit, input);
  const draw = await registerPage(visit, input.token, returnTo);
  if (draw instanceof Response) return draw;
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
});

/** How to draw the form for this visitor, or the reason that there is none. */
async function registerPage(
  visit: PersonalVisit,
  token: string | undefined,
  returnTo: string | null,
): Promise<Response | ((theme: Theme, state: FormState) => ReactNode)> {
  const { database, settings } = visit.context;
  const mode = settings.members.registration;
  if (mode === 'closed' || (mode === 'invitation' && !token)) return closed(visit);
  const invited = token ? await peekToken(database, token, ['invite']) : null;
  if (token && !invited) return linkIsSpent(visit);
  const invitation = token && invited ? { token, email: invited.email } : null;
  return function renderForm(theme, state) {
    return (
      <RegisterPage
        theme={theme}
        state={state}
        returnTo={returnTo}
        fields={editableFields(settings)}
        invitation={invitation}
      />
    );
  };
}

function closed(visit: PersonalVisit): Promise<Response> {
  if (visit.wantsJson) return failure(visit, 403, 'Registration is closed.');
  return themed(
    visit,
    (theme) => (
      <MessagePage
        theme={theme}
        title={theme.t('register_closed_title')}
        text={theme.t('register_closed_text')}
        next={{ url: '/login', label: theme.t('log_in') }}
      />
    ),
    403,
  );
}
