import { withReturn } from '@/components/theme/parts/with-return';
import { endSession } from '@/lib/accounts/members/sessions';
import { memberCookie } from '../http/cookies';
import { succeeded } from '../http/handlers';
import { withCookies } from '../http/responses';
import type { PersonalVisit } from '../http/visit';
import { themePage, type Reply } from '../pages/screen';
import { themed } from '../pages/theme-for';

/** Swaps the browser's session for this one, or with null for none, and sends it on. */
export async function withSession(
  visit: PersonalVisit,
  sessionToken: string | null,
  next: string,
): Promise<Response> {
  if (visit.sessionToken) await endSession(visit.context.database, visit.sessionToken);
  return withCookies(
    succeeded(visit, next),
    await memberCookie(sessionToken, visit.runtime.secret, visit.origin),
  );
}

/** The one answer to any request that may or may not have sent mail. */
export function mailMayBeSent(visit: PersonalVisit, returnTo: string | null): Response {
  return succeeded(visit, withReturn('/account/sent', returnTo));
}

export async function linkIsSpent(visit: PersonalVisit): Promise<Reply> {
  const error = visit.context.t('link_spent');
  if (visit.wantsJson) return Response.json({ error, errors: { token: error } }, { status: 422 });
  return themed(
    visit,
    (theme) =>
      themePage('MessagePage', {
        theme,
        title: theme.t('link_spent_title'),
        text: theme.t('link_spent_text'),
        next: { url: '/login', label: theme.t('log_in') },
      }),
    410,
  );
}
