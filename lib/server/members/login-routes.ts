import type { FormState } from '@/components/theme/forms/fields';
import type { Theme } from '@/components/theme/theme';
import { logIn, requestLink } from '@/lib/accounts/members/log-in';
import type { Input } from '@/lib/accounts/validation';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import { destinationOf } from '@/lib/site/routes/open-route';
import { pathOfAddress } from '@/lib/text/url-path';
import type { Action } from '../http/action-table';
import { isRefusal, refused } from '../http/handlers';
import { redirect } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { oauthProviders } from './oauth-providers';
import { mailMayBeSent, withSession } from './session-replies';
import { themePage, type PageCall, type Reply } from '../pages/screen';
import { themed } from '../pages/theme-for';

export const LOG_IN: Action = { show: showLogin, submit: submitLogin };

export const LOG_OUT: Action = {
  show: (visit) =>
    themed(visit, (theme) =>
      themePage('ButtonPage', { theme, title: theme.t('log_out'), action: '/logout' }),
    ),
  submit: (visit, input) => withSession(visit, null, returnAddress(visit, input) ?? '/'),
};

async function showLogin(visit: PersonalVisit): Promise<Reply> {
  const returnTo = returnAddress(visit);
  if (visit.view.viewer.member)
    return redirect(returnTo && pathOfAddress(returnTo) !== '/login' ? returnTo : '/account');
  return themed(visit, (theme) =>
    loginPage(
      visit,
      theme,
      { values: {}, errors: visit.query.has('error') ? { form: theme.t('log_in_failed') } : {} },
      returnTo,
    ),
  );
}

/**
 * `method` is `link` for a mailed link, or an OAuth provider's id.
 * Without it, the password is checked, unless it is empty and `fallback` is `link`.
 */
async function submitLogin(visit: PersonalVisit, input: Input): Promise<Reply> {
  const returnTo = returnAddress(visit, input);
  const provider = oauthProviders().find(({ id }) => id === input.method);
  if (provider) return (await import('./next-auth')).beginOAuth(visit, provider.id, returnTo ?? '/');
  const wantsLink = input.method === 'link' || (input.fallback === 'link' && !input.password);
  const result = await (wantsLink
    ? requestLink(visit.context, 'login', input.email, returnTo)
    : logIn(visit.context, input));
  if (isRefusal(result))
    return refused(visit, result, input, (theme, state) => loginPage(visit, theme, state, returnTo));
  return result.outcome === 'accepted'
    ? mailMayBeSent(visit, returnTo)
    : withSession(visit, result.sessionToken, returnTo ?? '/');
}

function loginPage(
  { view }: PersonalVisit,
  theme: Theme,
  state: FormState,
  returnTo: string | null,
): PageCall {
  const path = returnTo && pathOfAddress(returnTo);
  const isGated =
    path !== null && !isReservedPath(path, view.settings) && destinationOf(view, path).isProtected;
  return themePage('LoginPage', {
    theme,
    state,
    returnTo,
    isGated,
    providers: oauthProviders().map(({ id, name }) => ({ id, name })),
  });
}
