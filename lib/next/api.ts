import { followLink, receiveView } from '@/lib/server/analytics/analytics-routes';
import { serveGraphql, serveRest } from '@/lib/server/api/api-routes';
import {
  returnFromCheckout,
  returnFromPortal,
  submitCheckout,
  submitPortal,
} from '@/lib/server/billing/billing-routes';
import { receiveStripeEvent } from '@/lib/server/billing/webhook-route';
import { changeComment, listComments, submitComment } from '@/lib/server/comments/comment-routes';
import { receiveForm, serveChallenge, serveOptions, showForm } from '@/lib/server/forms/form-routes';
import { runCron } from '@/lib/server/http/cron';
import type { RouteHandler } from '@/lib/server/http/handlers';
import { reportHealth } from '@/lib/server/http/health';
import { handleAuth } from '@/lib/server/members/next-auth';
import { submitPagePassword } from '@/lib/server/members/password-route';
import { receiveMailEvent } from '@/lib/server/mail/bounce-route';
import { serveNewsletter } from '@/lib/server/newsletter/newsletter-routes';
import { searchAsJson } from '@/lib/server/search/search-routes';

/** Each API route by its path and method. An app may give any of them a file of its own, and needs none. */
export const api = {
  '/api/analytics/click': { GET: followLink },
  '/api/analytics/view': { POST: receiveView },
  '/api/auth/[...nextauth]': { GET: handleAuth, POST: handleAuth },
  '/api/billing/checkout': { GET: returnFromCheckout, POST: submitCheckout },
  '/api/billing/portal': { GET: returnFromPortal, POST: submitPortal },
  '/api/billing/webhook': { POST: receiveStripeEvent },
  '/api/comments': { GET: listComments, POST: submitComment },
  '/api/comments/[id]': { POST: changeComment, PATCH: changeComment, DELETE: changeComment },
  '/api/cron': { GET: runCron, POST: runCron },
  '/api/forms/[handle]': { GET: showForm, POST: receiveForm },
  '/api/forms/[handle]/challenge': { GET: serveChallenge },
  '/api/forms/[handle]/options': { GET: serveOptions },
  '/api/graphql': { GET: serveGraphql, POST: serveGraphql, OPTIONS: serveGraphql },
  '/api/mail/[provider]': { POST: receiveMailEvent },
  '/api/newsletter/[[...action]]': { GET: serveNewsletter, POST: serveNewsletter },
  '/api/password': { POST: submitPagePassword },
  '/api/search': { GET: searchAsJson },
  '/api/v1/[[...path]]': { GET: serveRest, OPTIONS: serveRest },
  '/healthz': { GET: reportHealth },
} satisfies Record<string, Record<string, RouteHandler>>;
