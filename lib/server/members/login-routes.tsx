import type { ReactNode } from 'react';
import { ButtonPage, LoginPage } from '@/components/theme/accounts/entrance-pages';
import type { FormState } from '@/components/theme/forms/fields';
import type { Theme } from '@/components/theme/theme';
import { logIn, requestLink } from '@/lib/accounts/members/log-in';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import { destinationOf } from '@/lib/site/routes/open-route';
import { pathOfAddress } from '@/lib/text/url-path';
import { form, isRefusal, personal, refused, type RouteHandler } from '../http/handlers';
import { redirect, themed } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { beginOAuth } from './next-auth';
import { oauthProviders } from './oauth-providers';
import { mailMayBeSent, withSession } from './session-replies';

export const showLogin: RouteHandler = personal(async (visit) => {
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
});

/** `method` is `link` for a mailed link, or an OAuth provider's id. Without it, the password is checked. */
export const submitLogin: RouteHandler = form(async (visit, input) => {
  const returnTo = returnAddress(visit, input);
  const provider = oauthProviders().find(({ id }) => id === input.method);
  if (provider) return beginOAuth(visit, provider.id, returnTo ?? '/');
  const result = await (input.method === 'link'
    ? requestLink(visit.context, 'login', input.email, returnTo)
    : logIn(visit.context, input));
  if (isRefusal(result))
    return refused(visit, result, input, (theme, state) => loginPage(visit, theme, state, returnTo));
  return result.outcome === 'accepted'
    ? mailMayBeSent(visit, returnTo)
    : withSession(visit, result.sessionToken, returnTo ?? '/');
});

export const showLogout: RouteHandler = personal((visit) =>
  themed(visit, (theme) => <ButtonPage theme={theme} title={theme.t('log_out')} action="/logout" />),
);

export const submitLogout: RouteHandler = form((visit, input) =>
  withSession(visit, null, returnAddress(visit, input) ?? '/'),
);

function loginPage(
  { view }: PersonalVisit,
  theme: Theme,
  state: FormState,
  returnTo: string | null,
): ReactNode {
  const path = returnTo && pathOfAddress(returnTo);
  const isGated =
    path !== null && !isReservedPath(path, view.settings) && destinationOf(view, path).isProtected;
  return (
    <LoginPage
      theme={theme}
      state={state}
      returnTo={returnTo}
      isGated={isGated}
      providers={oauthProviders().map(({ id, name }) => ({ id, name }))}
    />
  );
}
