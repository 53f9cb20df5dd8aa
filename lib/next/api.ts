import * as analyticsClick from '@/app/api/analytics/click/route';
import * as analyticsView from '@/app/api/analytics/view/route';
import * as auth from '@/app/api/auth/[...nextauth]/route';
import * as billingCheckout from '@/app/api/billing/checkout/route';
import * as billingPortal from '@/app/api/billing/portal/route';
import * as billingWebhook from '@/app/api/billing/webhook/route';
import * as comments from '@/app/api/comments/route';
import * as comment from '@/app/api/comments/[id]/route';
import * as cron from '@/app/api/cron/route';
import * as form from '@/app/api/forms/[handle]/route';
import * as formChallenge from '@/app/api/forms/[handle]/challenge/route';
import * as formOptions from '@/app/api/forms/[handle]/options/route';
import * as graphql from '@/app/api/graphql/route';
import * as mail from '@/app/api/mail/[provider]/route';
import * as newsletter from '@/app/api/newsletter/[[...action]]/route';
import * as password from '@/app/api/password/route';
import * as search from '@/app/api/search/route';
import * as rest from '@/app/api/v1/[[...path]]/route';
import * as healthz from '@/app/healthz/route';
import type { RouteHandler } from '@/lib/server/http/handlers';

/** The handlers in `app/`, by path and method, for an app that has installed the package. It needs no file for any. */
export const api = {
  '/api/analytics/click': analyticsClick,
  '/api/analytics/view': analyticsView,
  '/api/auth/[...nextauth]': auth,
  '/api/billing/checkout': billingCheckout,
  '/api/billing/portal': billingPortal,
  '/api/billing/webhook': billingWebhook,
  '/api/comments': comments,
  '/api/comments/[id]': comment,
  '/api/cron': cron,
  '/api/forms/[handle]': form,
  '/api/forms/[handle]/challenge': formChallenge,
  '/api/forms/[handle]/options': formOptions,
  '/api/graphql': graphql,
  '/api/mail/[provider]': mail,
  '/api/newsletter/[[...action]]': newsletter,
  '/api/password': password,
  '/api/search': search,
  '/api/v1/[[...path]]': rest,
  '/healthz': healthz,
} satisfies Record<string, Record<string, RouteHandler>>;
