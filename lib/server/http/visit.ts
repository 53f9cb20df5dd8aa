import type { RenderContext, RefusedForm } from '@/components/theme/theme';
import { ANONYMOUS, type Viewer } from '@/lib/site/access/viewer';
import type { Context } from '@/lib/accounts/context';
import { memberOfSession } from '@/lib/accounts/members/sessions';
import { passwordProof } from '@/lib/accounts/page-passwords';
import { contextFor, publicOrigin } from '@/lib/accounts/site-context';
import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import { staffOfSession } from '@/lib/accounts/staff/staff-sessions';
import type { SiteView } from '@/lib/site/site-view';
import { unseal } from '@/lib/text/secrets';
import { localAddress } from '@/lib/text/url-path';
import { RENDER_HEADER } from '../routing/headers';
import type { Runtime } from '../runtime';
import { STAFF_COOKIE } from './cookie-names';
import { readCookie, readPasswordProofs, readSessionToken } from './cookies';
import { clientAddress, visitedOrigin, wantsJson } from './request-facts';

/** What answering a request needs. A shared visit knows nothing of who is asking. */
export interface Visit {
  runtime: Pick<Runtime, 'site' | 'isDevelopment' | 'localOrigin' | 'pages'>;
  /** Set where the page is for a static export. */
  exported?: RenderContext['exported'];
  view: SiteView;
  query: URLSearchParams;
  /** The configured address of the site. */
  publicOrigin: string;
  /** A form that was just refused, which the page shows again. */
  refusedForm?: RefusedForm;
  /** Set for staff who may moderate. It opens nothing, and only lets them comment as staff. */
  staff?: StaffProfile | null;
}

export interface PersonalVisit extends Visit {
  runtime: Runtime;
  request: Request;
  context: Context;
  /** The address at which this visitor reached the site. */
  origin: string;
  sessionToken: string | null;
  wantsJson: boolean;
}

export async function sharedVisit(runtime: Runtime, url: string, viewer: Viewer = ANONYMOUS): Promise<Visit> {
  const view = await runtime.site.view(viewer);
  runtime.problems.note(view);
  return {
    runtime,
    view,
    query: new URL(url).searchParams,
    publicOrigin: publicOrigin(runtime.site, runtime),
  };
}

export async function personalVisit(
  runtime: Runtime,
  request: Request,
  { ignoresCookies = false } = {},
): Promise<PersonalVisit> {
  const { site, secret } = runtime;
  const sessionToken = ignoresCookies ? null : await readSessionToken(request, secret);
  const proofs = ignoresCookies ? [] : readPasswordProofs(request);
  const visit = await sharedVisit(runtime, request.url, {
    member: sessionToken ? await memberOfSession(site.database, sessionToken) : null,
    address: (vouchedAddress(request, secret) ?? clientAddress(request, runtime.trustedHops)) || null,
    knowsPassword: (password) => proofs.length > 0 && proofs.includes(passwordProof(secret, password)),
    isSystem: false,
  });
  const staffToken = ignoresCookies ? undefined : readCookie(request, STAFF_COOKIE);
  const staff = staffToken ? await staffOfSession(site.database, staffToken) : null;
  return {
    request,
    ...visit,
    staff: staff && can(staff, 'moderate') ? staff : null,
    runtime,
    sessionToken,
    context: contextFor(site, runtime, visit.view),
    origin: visitedOrigin(request, visit.publicOrigin),
    wantsJson: wantsJson(request),
  };
}

/** On Vercel the route handler asks for a page in its visitor's name. */
function vouchedAddress({ headers }: Request, secret: string): string | null {
  const sealed = headers.get(RENDER_HEADER);
  return sealed ? unseal(secret, RENDER_HEADER, sealed) : null;
}

/** Where to go afterwards, if that is on this site. An entry can rename the parameter, so any other is tried too. */
export function returnAddress(
  visit: Visit | PersonalVisit,
  fields: Readonly<Record<string, string | undefined>> = Object.fromEntries(visit.query),
): string | null {
  const origins = [visit.publicOrigin, ...('origin' in visit ? [visit.origin] : [])];
  const named =
    fields.return ?? fields[visit.view.settings.protect.return_variable ?? 'return'] ?? fields.callbackUrl;
  const candidates = named === undefined ? [...visit.query.values()] : [named];
  return candidates.map((address) => localAddress(address, origins)).find(Boolean) ?? null;
}
