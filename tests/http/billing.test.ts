import { beforeAll, describe, expect, test } from 'vitest';
import { makeFolder, md } from '../support/folder';
import { cli, PASSWORD, serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { postEvent, signed, startStripe } from '../support/stripe';

const TIERS = {
  silver: { title: 'Silver <b>', monthly: 5, yearly: 48 },
  gold: { monthly: 12.5 },
  friend: {},
};
const SETTINGS = { title: 'Shop', tiers: TIERS, newsletter: { collections: 'blog' } };
const TEASER = 'A lead.\n\n<!--members-->\n\nzqsecret';
const FILES = {
  'site.yaml': SETTINGS,
  'paid.md': md({ id: 'paid', title: 'Paid', date: '2024-03-01', protect: 'paid' }, TEASER),
  'gold.md': md({ id: 'gold', date: '2024-03-02', _protect: { allow: { tier: 'gold' } } }, 'zqsecret'),
};
const ORDER = { tier: 'silver', period: 'monthly', return: '/blog/paid' };

const reads = async (client, address = '/blog/paid') => (await client.get(address)).text.includes('zqsecret');

describe('with keys', () => {
  let server, stripe, smtp, admin;
  beforeAll(async () => {
    [stripe, smtp] = [await startStripe(), await startSmtp()];
    server = await serve(FILES, { ...stripe.env, SMTP_URL: smtp.url, CRON_SECRET: 'a secret for the cron' });
    admin = await server.staff();
  });
  async function payer(email) {
    const client = await server.member(email, '--verified');
    return { client, subscription: stripe.pay((await client.post('/api/billing/checkout', ORDER)).location) };
  }

  test('a teaser ends in an offer, and an entry with none leads to the tiers that open it', async () => {
    const offer = (await server.get('/blog/paid')).one('article aside');
    expect(offer.text).toMatch(/paying members.*Silver <b>\$5 a month · \$48 a year.*Gold\$12.50 a month/);
    const titlesAt = async (address) => (await server.get(address)).all('main h2').map(({ text }) => text);
    expect(await titlesAt(offer.querySelector('a').getAttribute('href'))).toEqual(['Silver <b>', 'Gold']);
    expect(await titlesAt((await server.get('/blog/gold')).location)).toEqual(['Gold']);
    expect(await titlesAt('/join')).toEqual(['Free', 'Silver <b>', 'Gold']);
  });

  test('coming back from Checkout opens nothing until Stripe says that it is paid', async () => {
    const client = await server.member('back@example.com');
    const { location } = await client.post('/api/billing/checkout', ORDER);
    const back = stripe.all('checkout.session')[0].success_url;
    expect([(await client.get(back)).one('h1').text, await reads(client)]).toEqual([
      'Your payment is not confirmed yet',
      false,
    ]);
    stripe.pay(location);
    expect([(await client.get(back)).location, await reads(client)]).toEqual(['/blog/paid', true]);
    expect((await client.post('/api/billing/checkout', ORDER)).location).toBe('/account#plan');
    expect((await client.get('/account')).one('#plan').text).toMatch(/Silver <b> \$5 a month.*Renews on/);
  });

  test('an order that is not on sale, or comes from elsewhere, begins nothing', async () => {
    const client = await server.member('careless@example.com');
    const before = stripe.all('checkout.session').length;
    for (const order of [{}, { tier: 'friend', period: 'monthly' }, { tier: 'gold', period: 'yearly' }])
      expect((await client.post('/api/billing/checkout', order)).status).toBe(422);
    expect(
      (await client.post('/api/billing/checkout', ORDER, { origin: 'https://elsewhere.example' })).status,
    ).toBe(403);
    expect((await server.client().postJson('/api/billing/checkout', ORDER)).status).toBe(401);
    expect((await client.post('/api/billing/portal')).status).toBe(404);
    expect(stripe.all('checkout.session')).toHaveLength(before);
    await client.post('/api/billing/checkout', { ...ORDER, return: 'https://elsewhere.example/' });
    expect(stripe.all('checkout.session')[0].success_url).toBe(`${server.origin}/api/billing/checkout`);
  });

  test('an event counts only with a fresh signature, and what it says is not believed', async () => {
    const { client, subscription } = await payer('events@example.com');
    const event = stripe.events.at(-1);
    const { payload, signature } = signed(event);
    for (const sent of [
      { payload },
      { payload: `${payload} `, signature },
      signed(event, { secret: 'whsec_other' }),
      signed(event, { timestamp: 1000 }),
    ])
      expect((await postEvent(server, sent)).status).toBe(400);
    expect(await reads(client)).toBe(false);
    await stripe.deliver(server, [event]);
    expect(await reads(client)).toBe(true);
    stripe.cancel(subscription);
    const stale = { ...event, data: { object: { ...subscription, status: 'active' } } };
    expect([await stripe.deliver(server, [stale, { id: 'evt_0' }]), await reads(client)]).toEqual([
      [200, 200],
      false,
    ]);
  });

  test('while Stripe is down access holds, and nobody is charged or deleted', async () => {
    const { client, subscription } = await payer('down@example.com');
    const [event, newcomer] = [stripe.events.at(-1), await server.member('new@example.com')];
    await stripe.deliver(server);
    const leave = () => client.post('/account/delete', { current_password: PASSWORD });
    stripe.isDown = true;
    try {
      expect(await stripe.deliver(server, [event])).toEqual([503]);
      const refused = await newcomer.post('/api/billing/checkout', ORDER);
      expect([refused.status, refused.one('main [role=alert]').text]).toEqual([
        503,
        expect.stringMatching('Nothing was charged'),
      ]);
      expect((await leave()).text).toContain('nothing was deleted');
      expect((await admin.call('readers/delete', { email: 'down@example.com' })).status).toBe(422);
      expect(await reads(client)).toBe(true);
    } finally {
      stripe.isDown = false;
    }
    expect([(await leave()).status, subscription.status]).toEqual([303, 'canceled']);
  });

  test('staff who delete a reader cancel their subscription', async () => {
    const { subscription } = await payer('deleted@example.com');
    await admin.ask('readers/delete', { email: 'deleted@example.com' });
    expect(subscription.status).toBe('canceled');
  });

  test('`billing sync` makes up for missed events, and the background work reads imported customers', async () => {
    const { client, subscription } = await payer('missed@example.com');
    expect(await server.cli(['billing', 'sync'])).toMatch(
      /^Read \d+ customers, with \d+ running subscription/,
    );
    expect(await reads(client)).toBe(true);
    stripe.cancel(subscription);

    const { id } = stripe.addCustomer();
    stripe.subscribe(id, stripe.addPrice('prod_old', 300));
    await admin.upload('members/import', {}, `email,stripe_customer_id,tiers\nmoved@example.com,${id},Gold`);
    expect((await server.get('/api/cron', { authorization: 'Bearer a secret for the cron' })).status).toBe(
      200,
    );
    await expect
      .poll(() => server.cli(['members', 'list']), { timeout: 15_000 })
      .toMatch(/moved@example.com.*tier:gold/);
  });

  test('a mailing goes to the free or the paid, by its key or by hand', async () => {
    await payer('paying@example.com');
    await stripe.deliver(server);
    await admin.upload('subscribers/import', {}, 'email\npaying@example.com\nfree@example.com');
    const date = new Date().toISOString();
    server.folder.write(
      'news.md',
      md({ id: 'news', title: 'News', date, protect: 'paid', newsletter: 'paid' }, TEASER),
    );
    expect((await smtp.take('paying@example.com', /News/)).text).toContain('zqsecret');
    await admin.edit('news', { title: 'Older news' });
    await admin.act('entries/publish', 'news');
    expect(server.folder.read('news.md').toString()).toMatch(/Older news[^]*newsletter: paid/);
    await admin.ask('newsletter/send', { id: 'paid', audience: 'free' });
    expect((await smtp.take('free@example.com', /Paid/)).text).not.toContain('zqsecret');
    for (const id of ['news', 'paid']) {
      const { mailing, audiences } = await admin.ask('newsletter/entry', { id });
      expect(Object.values(mailing.counts).reduce((a, b) => a + b)).toBe(1);
      expect(audiences).toEqual({ all: 2, free: 1, paid: 1 });
    }
  });

  test('a backup carries subscriptions, gifts and customers', async () => {
    const { subscription } = await payer('kept@example.com');
    await stripe.deliver(server);
    await server.cli(['members', 'set', 'kept@example.com', '--tier', 'gold', '--until', '2999-01-01']);
    const [file, data] = [makeFolder().path('backup.db'), makeFolder()];
    await server.cli(['backup', file]);
    const env = { LOOSELEAF_DATA_DIR: data.dir, DATABASE_URL: `file:${data.path('restored.db')}` };
    expect((await cli(['restore', file, '--site', server.folder.dir], { env })).code).toBe(0);
    const restored = await serve(FILES, { ...env, ...stripe.env });
    const client = await restored.client().logIn('kept@example.com', PASSWORD);
    const plan = async () => (await client.get('/account')).one('#plan').text;
    expect([await reads(client, '/blog/gold'), await plan()]).toEqual([
      true,
      expect.stringMatching(/Given to you until.*Renews on/),
    ]);
    stripe.cancelAtPeriodEnd(subscription);
    await stripe.deliver(restored);
    expect(await plan()).toMatch('Cancelled. You can read until');
  });

  test('the doctor tries the key, and says what to set', async () => {
    const payments = async (variables) =>
      /^\w+ +Payments.*/m.exec(
        (await cli(['doctor', '--site', server.folder.dir], { env: { ...server.env, ...variables } })).stdout,
      )[0];
    expect(await payments()).toMatch(/^ok.*test mode/);
    expect(await payments({ STRIPE_SECRET_KEY: '' })).toMatch(
      /^warning.*Set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET/,
    );
    expect(await payments({ STRIPE_SECRET_KEY: 'sk_test_wrong' })).toMatch(
      /^failed.*Check STRIPE_SECRET_KEY/,
    );
    expect(await payments({ STRIPE_WEBHOOK_SECRET: '' })).toMatch(/^warning.*\/api\/billing\/webhook/);
  });

  test('a site that is paid for as a whole shows its plans, and one behind a password does not', async () => {
    server.folder.write('site.yaml', { ...SETTINGS, protect: 'paid' });
    const { location } = await server.get('/blog');
    expect([location, (await server.get(location)).text]).toEqual([
      '/join?return=%2Fblog&tiers=silver%2Cgold',
      expect.stringContaining('$48'),
    ]);
    server.folder.write('site.yaml', {
      ...SETTINGS,
      protect: { default: 'own', schemes: { own: { password: { allowed: ['a'] } } } },
    });
    expect((await server.get('/join')).location).toMatch(/^\/password/);
  });
});

describe('with no keys', () => {
  let server;
  beforeAll(async () => {
    server = await serve({
      ...FILES,
      'site.yaml': '# Ours\ntitle: Shop\n',
      'join.md': md({ title: 'Join the club', url: '/join' }),
    });
  });

  test("/join is the site's own until a tier has a price, and then nothing offers payment", async () => {
    const admin = await server.staff();
    const save = async (input) =>
      admin.call('tiers/save', { version: (await admin.ask('tiers/list')).version, ...input });
    await save({ values: { title: 'Gold', monthly: null } });
    expect((await server.get('/join')).one('h1').text).toBe('Join the club');
    expect((await save({ handle: 'gold', values: { monthly: -1 } })).json().error).toMatch(
      'must be a number above 0',
    );
    await save({ handle: 'gold', values: { monthly: 4.99 } });
    expect(server.folder.read('site.yaml').toString()).toBe(
      '# Ours\ntitle: Shop\ntiers:\n  gold:\n    title: Gold\n    monthly: 4.99\n',
    );
    expect((await server.get('/join')).text).toContain('not on sale');
    expect((await cli(['check', '--site', server.folder.dir])).stdout).toMatch(
      'Looseleaf itself answers at /join',
    );

    server.folder.remove('join.md');
    const member = await server.member('free@example.com');
    for (const address of ['/join', '/join?tier=gold&period=monthly', '/blog/paid', '/account'])
      expect((await member.get(address)).one('main').toString(), address).not.toMatch(
        /4\.99|api\/billing|href="\/join/,
      );
    expect((await member.post('/api/billing/checkout', { tier: 'gold', period: 'monthly' })).status).toBe(
      404,
    );
    expect((await postEvent(server, signed({}))).status).toBe(404);
    await expect(server.cli(['billing', 'sync'])).rejects.toThrow('Set STRIPE_SECRET_KEY');
  });

  test("an export's links to /join lead to the live site", async () => {
    server.folder.write('site.yaml', SETTINGS);
    server.folder.write('plea.md', md({ date: '2024-03-03' }, '[Join](/join)'));
    const out = makeFolder();
    await server.cli([
      'export',
      '--out',
      out.dir,
      '--url',
      'https://a.example',
      '--live',
      'https://b.example',
    ]);
    expect(out.read('blog/plea/index.html').toString()).toContain('href="https://b.example/join"');
  });

  test('a tier is given and taken back from the command line', async () => {
    server.folder.write('site.yaml', SETTINGS);
    await expect(server.member('guest@example.com', '--tier', 'glod')).rejects.toThrow(
      'There is no tier "glod"',
    );
    const client = await server.member('guest@example.com', '--tier', 'gold', '--until', '2999-01-01');
    expect([await reads(client), await reads(client, '/blog/gold')]).toEqual([true, true]);
    await server.cli(['members', 'set', 'guest@example.com', '--tier', 'friend']);
    expect([await reads(client), await reads(client, '/blog/gold')]).toEqual([true, false]);
    await server.cli(['members', 'set', 'guest@example.com', '--tier', 'none']);
    expect(await reads(client)).toBe(false);
  });
});
