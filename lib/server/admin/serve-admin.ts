import { setUpFirstAdmin } from '@/lib/accounts/staff/first-admin';
import { requestStaffReset, resetStaffPassword } from '@/lib/accounts/staff/staff-passwords';
import { logInStaff } from '@/lib/accounts/staff/staff-sessions';
import { own } from '@/lib/text/values';
import { failure, isRefusal, refusedAsJson, succeeded } from '../http/handlers';
import { readInput } from '../http/read-input';
import { redirect } from '../http/responses';
import type { PersonalVisit } from '../http/visit';
import { oauthProviders } from '../members/oauth-providers';
import { beginStaffSignIn, submitSignInCode } from './single-sign-on';
import { staffOf, withStaffSession } from './staff-session';
import { screen, themePage, type Reply } from '../pages/screen';

/** The forms that need no session. */
const ENTRANCES = {
  login: logInStaff,
  forgot: requestStaffReset,
  reset: resetStaffPassword,
  setup: setUpFirstAdmin,
};

/** Only our own scripts run, whatever an entry or a comment holds. The preview's frame inherits this. */
const POLICY =
  "script-src 'self'; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

/** Answers any address at or below the admin path. */
export async function serveAdmin(visit: PersonalVisit, path: string): Promise<Reply> {
  const base = visit.view.settings.admin.path;
  const name = path.slice(base.length + 1);
  if (name.startsWith('api/')) {
    // On demand, so that a site which nobody is editing does not load it.
    const { runOperation } = await import('./run-operation');
    return runOperation(visit, await staffOf(visit), name.slice('api/'.length));
  }
  const entrance = own(ENTRANCES, name);
  if (visit.request.method === 'POST') {
    if (name === 'logout') return withStaffSession(visit, null);
    if (name === 'sso' && oauthProviders().some(({ id }) => id === 'oidc'))
      return beginStaffSignIn(visit, async () =>
        (await import('../members/next-auth')).beginOAuth(visit, 'oidc', '/'),
      );
    if (name === 'sso-code') return submitSignInCode(visit);
    if (!entrance) return failure(visit, 404);
    const result = await entrance(visit.context, await readInput(visit.request));
    if (isRefusal(result)) return refusedAsJson(result);
    return result.outcome === 'logged-in'
      ? withStaffSession(visit, result.sessionToken)
      : succeeded(visit, `${base}/login`);
  }
  if (!entrance && !(await staffOf(visit))) {
    const next = `/${name}${visit.query.size > 0 ? `?${visit.query}` : ''}`;
    return redirect(`${base}/login${next === '/' ? '' : `?${new URLSearchParams({ next })}`}`);
  }
  const page = screen(visit, themePage('PanelPage', { base, siteTitle: visit.context.sender.siteTitle }));
  page.headers.set('Content-Security-Policy', POLICY);
  page.headers.set('X-Robots-Tag', 'noindex');
  return page;
}
