import type { StaffProfile } from '@/lib/accounts/staff/roles';
import { endStaffSession, STAFF_SESSION_SECONDS, staffOfSession } from '@/lib/accounts/staff/staff-sessions';
import { STAFF_COOKIE } from '../http/cookie-names';
import { cookieHeader, readCookie } from '../http/cookies';
import { succeeded } from '../http/handlers';
import { withCookies } from '../http/responses';
import type { PersonalVisit } from '../http/visit';

/** Looks only at the staff cookie and the staff tables, so that no member's session can open the control panel. */
export async function staffOf({ request, context }: PersonalVisit): Promise<StaffProfile | null> {
  const token = readCookie(request, STAFF_COOKIE);
  return token ? staffOfSession(context.database, token) : null;
}

/** Replaces the session that the browser has. Null logs out. */
export async function withStaffSession(
  visit: PersonalVisit,
  sessionToken: string | null,
  next?: string,
): Promise<Response> {
  await endStaffSession(visit.context.database, readCookie(visit.request, STAFF_COOKIE) ?? '');
  const { path } = visit.view.settings.admin;
  const cookie = cookieHeader(STAFF_COOKIE, sessionToken, STAFF_SESSION_SECONDS, visit.origin);
  return withCookies(succeeded(visit, sessionToken ? (next ?? path) : `${path}/login`), cookie);
}
