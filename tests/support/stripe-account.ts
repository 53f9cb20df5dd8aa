export const DAY = 86_400;
const now = () => Math.floor(Date.now() / 1000);
const lengthOf = ({ recurring }) =>
  (recurring.interval === 'year' ? 365 : 30) * (recurring.interval_count ?? 1) * DAY;

/** What a Stripe account holds, and what can happen to it. Each change adds its events to `events`, undelivered. */
export class StripeAccount {
  objects = new Map();
  events = [];
  count = 0;

  add(prefix, object, fields) {
    const made = { id: `${prefix}_${++this.count}`, object, created: now(), metadata: {}, ...fields };
    this.objects.set(made.id, made);
    return made;
  }

  /** Newest first. */
  all(object, where = {}) {
    const fits = (found) =>
      Object.entries({ object, ...where }).every(([key, value]) => found[key] === value);
    return [...this.objects.values()].filter(fits).reverse();
  }

  emit(type, object) {
    this.events.push({
      id: `evt_${++this.count}`,
      object: 'event',
      type,
      data: { object: structuredClone(object) },
    });
  }

  addCustomer(fields) {
    return this.add('cus', 'customer', fields);
  }

  /** A price that was made elsewhere, such as by another platform. */
  addPrice(product, amount, recurring = { interval: 'month' }) {
    const fields = { product, unit_amount: amount, currency: 'usd', active: true };
    return this.add('price', 'price', { ...fields, recurring: { interval_count: 1, ...recurring } });
  }

  subscribe(customer, price, { trialDays = 0, ...fields } = {}) {
    const end = now() + (trialDays * DAY || lengthOf(price));
    const item = { price, quantity: 1, current_period_start: now(), current_period_end: end };
    const subscription = this.add('sub', 'subscription', {
      ...{
        customer,
        status: trialDays ? 'trialing' : 'active',
        start_date: now(),
        trial_end: trialDays ? end : null,
      },
      ...{
        cancel_at: null,
        cancel_at_period_end: false,
        ended_at: null,
        pause_collection: null,
        discounts: [],
      },
      items: { object: 'list', data: [item] },
      ...fields,
    });
    this.emit('customer.subscription.created', subscription);
    return subscription;
  }

  /** Completes the Checkout session at this address, as someone who types `email` there. */
  pay(url, { email = 'another@example.com', ...fields } = {}) {
    const session = this.objects.get(url.split('/').at(-1));
    if (session.status !== 'open') throw new Error(`This session is ${session.status}.`);
    const price = this.objects.get(session.line_items[0].price);
    const trialDays = Number(session.subscription_data?.trial_period_days ?? 0);
    const subscription = this.subscribe(session.customer, price, { trialDays, ...fields });
    Object.assign(session, {
      status: 'complete',
      subscription: subscription.id,
      customer_details: { email },
    });
    this.emit('checkout.session.completed', session);
    return subscription;
  }

  update(subscription, fields) {
    Object.assign(subscription, fields);
    const isEnded = subscription.status === 'canceled';
    this.emit(`customer.subscription.${isEnded ? 'deleted' : 'updated'}`, subscription);
    return subscription;
  }

  changePrice(subscription, price) {
    subscription.items.data[0].price = price;
    this.update(subscription, {});
  }

  /** As the portal does in flexible billing mode, which leaves `cancel_at_period_end` false. */
  cancelAtPeriodEnd(subscription) {
    this.update(subscription, { cancel_at: subscription.items.data[0].current_period_end });
  }

  cancel(subscription, reason = 'cancellation_requested') {
    return this.update(subscription, {
      status: 'canceled',
      ended_at: now(),
      cancellation_details: { reason },
    });
  }

  /** What Stripe does as a period ends: the next begins whether or not it is paid for. */
  endPeriod(subscription, { isPaid = true } = {}) {
    const [item] = subscription.items.data;
    if (subscription.cancel_at || subscription.cancel_at_period_end) return this.cancel(subscription);
    item.current_period_start = item.current_period_end;
    item.current_period_end += lengthOf(item.price);
    this.update(subscription, { status: isPaid ? 'active' : 'past_due' });
    const parent = { subscription_details: { subscription: subscription.id } };
    this.emit(`invoice.payment_${isPaid ? 'succeeded' : 'failed'}`, {
      customer: subscription.customer,
      parent,
    });
  }

  /** Moves a subscription into the past, until its period has only this long left. */
  age(subscription, secondsLeft) {
    const [item] = subscription.items.data;
    const by = item.current_period_end - now() - secondsLeft;
    for (const holder of [subscription, item])
      for (const key of [
        'start_date',
        'trial_end',
        'cancel_at',
        'current_period_start',
        'current_period_end',
      ])
        if (holder[key]) holder[key] -= by;
    this.update(subscription, {});
  }
}
