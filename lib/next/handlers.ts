import type { RouteHandler } from '@/lib/server/http/handlers';

// On demand, since every page imports this module.
const serve: RouteHandler = async (request, route) =>
  (await import('./serve-rewritten')).serveRewritten(request, route);

/** For `app/api/looseleaf/[...path]/route.ts`, where the proxy sends all that is not a page. */
export const handlers = { GET: serve, POST: serve, PATCH: serve, DELETE: serve, OPTIONS: serve };
