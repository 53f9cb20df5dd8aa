import type { RouteHandler } from '@/lib/server/http/handlers';
import './app-facts';

/** The handlers in `app/`, by path and method, for an app that has installed the package. It needs no file for any. */
export const api = {
  '/api/analytics/click': onDemand(() => import('@/app/api/analytics/click/route'), 'GET'),
  '/api/analytics/view': onDemand(() => import('@/app/api/analytics/view/route'), 'POST'),
  '/api/auth/[...nextauth]': onDemand(() => import('@/app/api/auth/[...nextauth]/route'), 'GET', 'POST'),
  '/api/billing/checkout': onDemand(() => import('@/app/api/billing/checkout/route'), 'POST', 'GET'),
  '/api/billing/portal': onDemand(() => import('@/app/api/billing/portal/route'), 'POST', 'GET'),
  '/api/billing/webhook': onDemand(() => import('@/app/api/billing/webhook/route'), 'POST'),
  '/api/comments': onDemand(() => import('@/app/api/comments/route'), 'GET', 'POST'),
  '/api/comments/[id]': onDemand(() => import('@/app/api/comments/[id]/route'), 'POST', 'PATCH', 'DELETE'),
  '/api/cron': onDemand(() => import('@/app/api/cron/route'), 'GET', 'POST'),
  '/api/forms/[handle]': onDemand(() => import('@/app/api/forms/[handle]/route'), 'GET', 'POST'),
  '/api/forms/[handle]/challenge': onDemand(() => import('@/app/api/forms/[handle]/challenge/route'), 'GET'),
  '/api/forms/[handle]/options': onDemand(() => import('@/app/api/forms/[handle]/options/route'), 'GET'),
  '/api/graphql': onDemand(() => import('@/app/api/graphql/route'), 'GET', 'POST', 'OPTIONS'),
  '/api/mail/[provider]': onDemand(() => import('@/app/api/mail/[provider]/route'), 'POST'),
  '/api/newsletter/[[...action]]': onDemand(
    () => import('@/app/api/newsletter/[[...action]]/route'),
    'GET',
    'POST',
  ),
  '/api/password': onDemand(() => import('@/app/api/password/route'), 'POST'),
  '/api/search': onDemand(() => import('@/app/api/search/route'), 'GET'),
  '/api/v1/[[...path]]': onDemand(() => import('@/app/api/v1/[[...path]]/route'), 'GET', 'OPTIONS'),
  '/healthz': onDemand(() => import('@/app/healthz/route'), 'GET'),
};

/** Every page imports this module, and should not load them all. */
function onDemand<Method extends string>(
  load: () => Promise<Record<NoInfer<Method>, RouteHandler>>,
  ...methods: Method[]
): Record<Method, RouteHandler> {
  const handlers = methods.map((method): [Method, RouteHandler] => [
    method,
    async (request, route) => (await load())[method](request, route),
  ]);
  return Object.fromEntries(handlers) as Record<Method, RouteHandler>;
}
