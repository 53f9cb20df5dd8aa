import type { OutsideIdentity } from '@/lib/accounts/members/outside-identity';
import { finishStaffSignIn, staffDestination } from '@/lib/server/admin/single-sign-on';
import { personal, type RouteHandler } from '@/lib/server/http/handlers';
import { readBody } from '@/lib/server/http/read-input';
import type { PersonalVisit } from '@/lib/server/http/visit';
import { identityOf } from '@/lib/server/members/oauth-providers';
import { callAuth, configFor } from '@/lib/server/members/next-auth';

/** next-auth's own endpoints, under `/api/auth`. */
export const GET: RouteHandler = personal(async (visit) => {
  const { method, headers, url } = visit.request;
  const { pathname, search } = new URL(url);
  const inPanel = pathname === '/api/auth/callback/oidc' ? staffDestination(visit) : null;
  if (inPanel !== null) return finishStaffSignIn(visit, await identify(visit, pathname + search), inPanel);
  return callAuth(visit, pathname + search, {
    method,
    headers,
    body: method === 'POST' ? await readBody(visit.request) : undefined,
  });
});
export const POST = GET;

/** Has next-auth check a provider's answer, and logs no member in. */
async function identify(visit: PersonalVisit, path: string): Promise<OutsideIdentity | null> {
  let identity: OutsideIdentity | null = null;
  await callAuth(
    visit,
    path,
    { method: 'GET', headers: visit.request.headers },
    {
      ...configFor(visit),
      callbacks: {
        signIn: async ({ account, profile }) => {
          identity = account ? await identityOf(account, profile) : null;
          // An address ends the sign-in there, with no session.
          return '/';
        },
      },
    },
  );
  return identity;
}
