import type { OutsideIdentity } from '@/lib/accounts/members/outside-identity';
import { CODE_SECONDS, confirmStaffSignIn, signInStaff } from '@/lib/accounts/staff/single-sign-on';
import { sha256 } from '@/lib/text/hash';
import { seal, unseal } from '@/lib/text/secrets';
import { localAddress } from '@/lib/text/url-path';
import { cookieHeader, readCookie } from '../http/cookies';
import { failure, isRefusal, refusedAsJson, succeeded } from '../http/handlers';
import { readInput } from '../http/read-input';
import { redirect, withCookies } from '../http/responses';
import type { PersonalVisit } from '../http/visit';
import type { Reply } from '../pages/screen';
import { withStaffSession } from './staff-session';

/** Staff and members come back to one address. This cookie says which trip to the provider was for the panel. */
const TRIP_COOKIE = 'looseleaf.staff-trip';
const TICKET_COOKIE = 'looseleaf.staff-ticket';
const TRIP_SECONDS = 900;

/** Sends the browser to the provider. `begin` answers with the redirect there, and next-auth's cookies. */
export async function beginStaffSignIn(visit: PersonalVisit, begin: () => Promise<Response>): Promise<Reply> {
  const { next = '' } = await readInput(visit.request);
  const begun = await begin();
  const location = begun.headers.get('Location') ?? '';
  const state = new URL(location, visit.origin).searchParams.get('state');
  if (!state)
    return failure(visit, 502, 'The sign-in provider cannot be reached. Try again, or use your password.');
  const trip = `${sha256(state)} ${next.length <= 1000 && next.startsWith('/') ? next : ''}`;
  const sealed = seal(visit.runtime.secret, 'staff-trip', trip, Date.now() + TRIP_SECONDS * 1000);
  return withCookies(
    succeeded(visit, location),
    ...begun.headers.getSetCookie(),
    cookieHeader(TRIP_COOKIE, sealed, TRIP_SECONDS, visit.origin),
  );
}

/** Where in the panel this return from the provider should end. Null where it is a member's. */
export function staffDestination({ request, runtime, query }: PersonalVisit): string | null {
  const trip = unseal(runtime.secret, 'staff-trip', readCookie(request, TRIP_COOKIE) ?? '');
  const prefix = `${sha256(query.get('state') ?? '')} `;
  return trip?.startsWith(prefix) ? trip.slice(prefix.length) : null;
}

/** `identity` is null where the provider, or next-auth's checks of its answer, refused. */
export async function finishStaffSignIn(
  visit: PersonalVisit,
  identity: OutsideIdentity | null,
  next: string,
): Promise<Response> {
  const base = visit.view.settings.admin.path;
  const toLogIn = (params: Record<string, string>): Response =>
    redirect(`${base}/login?${new URLSearchParams({ ...params, ...(next && { next }) })}`);
  const result = identity && (await signInStaff(visit.context, identity));
  const response =
    result?.outcome === 'logged-in'
      ? await withStaffSession(visit, result.sessionToken, localAddress(base + next) ?? base)
      : result?.outcome === 'needs-code'
        ? withCookies(
            toLogIn({ step: 'code' }),
            cookieHeader(TICKET_COOKIE, result.ticket, CODE_SECONDS, visit.origin),
          )
        : toLogIn({ refused: result?.outcome ?? 'failed' });
  return withCookies(response, cookieHeader(TRIP_COOKIE, null, 0, visit.origin));
}

export async function submitSignInCode(visit: PersonalVisit): Promise<Response> {
  const { code } = await readInput(visit.request);
  const result = await confirmStaffSignIn(
    visit.context,
    readCookie(visit.request, TICKET_COOKIE) ?? '',
    code,
  );
  if (isRefusal(result)) return refusedAsJson(result);
  return withCookies(
    await withStaffSession(visit, result.sessionToken),
    cookieHeader(TICKET_COOKIE, null, 0, visit.origin),
  );
}
