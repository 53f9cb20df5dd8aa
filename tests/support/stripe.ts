import Stripe from 'stripe';
import { startService } from './mock-service';
import { StripeAccount } from './stripe-account';

const SECRET_KEY = 'sk_test_standin';
const WEBHOOK_SECRET = 'whsec_standin';

class Refusal extends Error {
  constructor(status, message, code) {
    super(message);
    this.answer = { status, body: { error: { type: 'invalid_request_error', message, code } } };
  }
}

/** `a[b][0]=c` as `{ a: { b: { 0: 'c' } } }`. */
function readForm(text) {
  const fields = {};
  for (const [name, value] of new URLSearchParams(text)) {
    const keys = name.match(/[^[\]]+/g);
    keys.slice(0, -1).reduce((holder, key) => (holder[key] ??= {}), fields)[keys.at(-1)] = value;
  }
  return fields;
}

const list = (data) => ({ object: 'list', data, has_more: false });
const page = (title, button) => ({
  headers: { 'content-type': 'text/html' },
  body: Buffer.from(
    `<!doctype html><h1>${title}</h1><main><form method="post"><button>${button}</button></form></main>`,
  ),
});
const seeOther = (location) => ({ status: 303, headers: { location } });

function apiOf(stripe) {
  const find = (id) => {
    if (!stripe.objects.has(id)) throw new Refusal(404, `No such object: '${id}'`, 'resource_missing');
    return stripe.objects.get(id);
  };
  const hosted = (prefix, object, fields) => {
    const session = stripe.add(prefix, object, { ...fields, customer: find(fields.customer).id });
    return Object.assign(session, { url: `${stripe.url}/${object.split('.')[0]}/${session.id}` });
  };
  return {
    'POST customers': (fields) => stripe.addCustomer(fields),
    'POST products': (fields) => {
      if (stripe.objects.has(fields.id))
        throw new Refusal(400, 'Product already exists.', 'resource_already_exists');
      return stripe.add('prod', 'product', fields);
    },
    'GET prices': ({ lookup_keys: keys }) => list(stripe.all('price', keys && { lookup_key: keys[0] })),
    'POST prices': ({ product, unit_amount: amount, recurring, ...fields }) =>
      Object.assign(stripe.addPrice(find(product).id, Number(amount), recurring), fields),
    'POST checkout/sessions': (fields) => {
      find(fields.line_items[0].price);
      return hosted('cs', 'checkout.session', { ...fields, status: 'open' });
    },
    'GET checkout/sessions/:id': (_, id) => find(id),
    'POST checkout/sessions/:id/expire': (_, id) => {
      if (find(id).status !== 'open') throw new Refusal(400, 'Only an open session can be expired.');
      return Object.assign(find(id), { status: 'expired', url: null });
    },
    'GET subscriptions': ({ customer, status }) =>
      list(
        stripe
          .all('subscription', { customer: find(customer).id })
          .filter((subscription) => status === 'all' || subscription.status !== 'canceled'),
      ),
    'GET subscriptions/:id': ({ expand }, id) => ({
      ...find(id),
      ...(expand?.[0] === 'discounts.source.coupon' && { discounts: find(id).discounts.map(find) }),
    }),
    'DELETE subscriptions/:id': (_, id) => stripe.cancel(find(id)),
    'GET billing_portal/configurations': () => list(stripe.all('billing_portal.configuration')),
    'POST billing_portal/configurations': (fields) =>
      stripe.add('bpc', 'billing_portal.configuration', fields),
    'POST billing_portal/sessions': (fields) => hosted('bps', 'billing_portal.session', fields),
  };
}

/** Checkout and the portal, each with one button. */
function servePage(stripe, { method, path }) {
  const session = stripe.objects.get(path.split('/').at(-1));
  if (!session) return { status: 404 };
  if (session.object === 'checkout.session') {
    if (method === 'GET') return page('Checkout', 'Pay');
    stripe.pay(path);
    return seeOther(session.success_url);
  }
  if (method === 'GET') return page('Portal', 'Cancel plan');
  stripe.cancelAtPeriodEnd(stripe.all('subscription', { customer: session.customer })[0]);
  return seeOther(session.return_url);
}

/**
 * A stand-in for Stripe on loopback, with as much of its API as Looseleaf uses. Give a site `env`. Set `isDown` to fail
 * every call, or `hold` to delay an answer that has been made.
 */
export async function startStripe() {
  const stripe = Object.assign(new StripeAccount(), { isDown: false, hold: () => undefined });
  const [api, replays] = [apiOf(stripe), new Map()];
  const answerApi = ({ method, path, query, raw, headers }) => {
    if (stripe.isDown)
      return {
        status: 500,
        headers: { 'stripe-should-retry': 'false' },
        body: { error: { type: 'api_error', message: 'Down' } },
      };
    if (headers.authorization !== `Bearer ${SECRET_KEY}`) throw new Refusal(401, 'Invalid API Key provided');
    const key = headers['idempotency-key'];
    if (replays.has(key) && replays.get(key).raw !== raw)
      throw new Refusal(400, 'This key had other parameters.');
    if (replays.has(key)) return replays.get(key);
    const id = /\/([a-z]+_\d+)/.exec(path)?.[1];
    const route = api[`${method} ${path.slice('/v1/'.length).replace(id, ':id')}`];
    if (!route) throw new Refusal(404, `Unrecognized request URL (${method}: ${path})`);
    const answer = { raw, body: structuredClone(route(readForm(raw || query), id)) };
    if (key) replays.set(key, answer);
    return answer;
  };
  const service = await startService(async (request) => {
    if (!request.path.startsWith('/v1/')) return servePage(stripe, request);
    try {
      const answer = answerApi(request);
      await stripe.hold(request);
      return answer;
    } catch (error) {
      if (error instanceof Refusal) return error.answer;
      throw error;
    }
  });
  return Object.assign(stripe, {
    url: service.url,
    requests: service.requests,
    env: {
      STRIPE_SECRET_KEY: SECRET_KEY,
      STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
      STRIPE_API_URL: service.url,
    },
    /** Sends a server the events that it has not had, and gives the status of each answer. */
    async deliver(server, events = stripe.events.splice(0)) {
      const statuses = [];
      for (const event of events) statuses.push((await postEvent(server, signed(event))).status);
      return statuses;
    },
  });
}

export function signed(event, options) {
  const payload = JSON.stringify(event);
  return {
    payload,
    signature: Stripe.webhooks.generateTestHeaderString({ payload, secret: WEBHOOK_SECRET, ...options }),
  };
}

export function postEvent(server, { payload, signature }) {
  const headers = { 'content-type': 'application/json', ...(signature && { 'stripe-signature': signature }) };
  return server.client().send('/api/billing/webhook', { method: 'POST', body: payload, headers });
}
