import { unlockPage } from '@/lib/accounts/page-passwords';
import { pathOfAddress } from '@/lib/text/url-path';
import { PASSWORDS_COOKIE } from '@/lib/server/http/cookie-names';
import { cookieHeader, readPasswordProofs } from '@/lib/server/http/cookies';
import { form, isRefusal, refused, succeeded, type RouteHandler } from '@/lib/server/http/handlers';
import { withCookies } from '@/lib/server/http/responses';
import { returnAddress } from '@/lib/server/http/visit';
import { themePage } from '@/lib/server/pages/screen';

const REMEMBER_SECONDS = 30 * 86_400;

/** One form serves every page: the password is checked against the page that `return` names. */
export const POST: RouteHandler = form(async (visit, input) => {
  const returnTo = returnAddress(visit, input) ?? '/';
  const result = await unlockPage(
    visit.context,
    visit.view,
    pathOfAddress(returnTo),
    input.password ?? '',
    readPasswordProofs(visit.request),
  );
  if (isRefusal(result))
    return refused(visit, result, {}, (theme, state) =>
      themePage('PasswordPage', { theme, state, returnTo }),
    );
  return withCookies(
    succeeded(visit, returnTo),
    cookieHeader(PASSWORDS_COOKIE, result.proofs.join('.'), REMEMBER_SECONDS, visit.origin),
  );
});
