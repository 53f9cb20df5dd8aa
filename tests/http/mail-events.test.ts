import { createHmac, randomUUID } from 'node:crypto';
import { parse } from 'node-html-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { BROWSER } from '../support/figures';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const [TOPIC, LOGIN, KEY] = [
  'arn:aws:sns:eu-west-1:111111111111:bounces',
  'hook:a password',
  'a key for this test',
];
const seconds = (minutesAgo) => String(Math.round(Date.now() / 1000 - minutesAgo * 60));
const basic = (login) => ({ authorization: `Basic ${btoa(login)}` });

/** Each provider's request for a hard bounce, a soft one or a complaint. */
const EVENTS = {
  ses: (kind, emailAddress, { secret = LOGIN, age = 0 } = {}) => {
    const bounce = {
      bounceType: kind === 'hard' ? 'Permanent' : 'Transient',
      bouncedRecipients: [{ emailAddress }],
    };
    const event =
      kind === 'spam'
        ? { eventType: 'Complaint', complaint: { complainedRecipients: [{ emailAddress }] } }
        : { notificationType: 'Bounce', bounce };
    const Timestamp = new Date(seconds(age) * 1000).toISOString();
    const body = { Type: 'Notification', MessageId: randomUUID(), TopicArn: TOPIC, Timestamp };
    return { headers: basic(secret), body: JSON.stringify({ ...body, Message: JSON.stringify(event) }) };
  },
  postmark: (kind, Email, { secret = LOGIN } = {}) => {
    const Type = { hard: 'HardBounce', soft: 'SoftBounce', spam: 'SpamComplaint' }[kind];
    const event = {
      RecordType: kind === 'spam' ? Type : 'Bounce',
      Type,
      Email,
      Details: '550 No\0 such user',
    };
    return { headers: basic(secret), body: JSON.stringify({ ...event, MessageID: randomUUID() }) };
  },
  mailgun: (kind, recipient, { secret = KEY, age = 0 } = {}) => {
    const [timestamp, token] = [seconds(age), randomUUID()];
    const signature = createHmac('sha256', secret)
      .update(timestamp + token)
      .digest('hex');
    const data = {
      event: kind === 'spam' ? 'complained' : 'failed',
      severity: kind === 'hard' ? 'permanent' : 'temporary',
      recipient,
    };
    return { body: JSON.stringify({ signature: { timestamp, token, signature }, 'event-data': data }) };
  },
  resend: (kind, email, { secret = KEY, age = 0 } = {}) => {
    const type = { hard: 'email.bounced', soft: 'email.delivery_delayed', spam: 'email.complained' }[kind];
    const [id, timestamp, body] = [
      randomUUID(),
      seconds(age),
      JSON.stringify({ type, data: { to: [`Zoë <${email}>`] } }),
    ];
    const signature = createHmac('sha256', secret).update(`${id}.${timestamp}.${body}`).digest('base64');
    return {
      headers: { 'svix-id': id, 'svix-timestamp': timestamp, 'svix-signature': `v1,old v1,${signature}` },
      body,
    };
  },
};

let server, smtp, admin;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serve(
    { 'site.yaml': { newsletter: { collections: 'blog', per_minute: 100_000 } } },
    {
      ...{
        SMTP_URL: smtp.url,
        SES_TOPIC_ARN: TOPIC,
        SES_WEBHOOK_LOGIN: LOGIN,
        POSTMARK_WEBHOOK_LOGIN: LOGIN,
      },
      ...{ MAILGUN_WEBHOOK_KEY: KEY, RESEND_WEBHOOK_SECRET: `whsec_${btoa(KEY)}` },
    },
  );
  admin = await server.staff();
});

const send = (name, request) => server.client().send(`/api/mail/${name}`, { method: 'POST', ...request });
const subscribe = (...emails) => admin.upload('subscribers/import', {}, `email\n${emails.join('\n')}`);
const listed = async (status, search) => (await admin.ask('subscribers/list', { status, search })).items;

test('a mailing shows what came of it, and its links lead only where the mail did', async () => {
  const names = ['stays', 'leaves', 'bounces', 'complains', 'refused'];
  await subscribe(...names.map((name) => `${name}@example.com`));
  smtp.refuse = (to) => to.startsWith('refused') && '550 5.1.1 User unknown';
  const target = 'https://far.example/a?b=1&c=%20#d';
  const keys = { id: 'news', title: 'News', date: new Date(Date.now() - 1000).toISOString() };
  server.folder.write('news.md', md(keys, `[far](${target}) [write](mailto:me@example.com)`));
  const opened = () => admin.ask('newsletter/entry', { id: 'news' });
  await expect.poll(async () => (await opened()).mailing?.status, { timeout: 15_000 }).toBe('done');

  const [mail, other] = [await smtp.take('stays@example.com'), await smtp.take('leaves@example.com')];
  const link = ({ html }, text) =>
    parse(html)
      .querySelectorAll('a')
      .find((a) => a.text === text)
      .getAttribute('href');
  expect([link(mail, 'far'), link(mail, 'write')]).toEqual([link(other, 'far'), 'mailto:me@example.com']);
  const follow = (address, agent = BROWSER, method = 'GET') => {
    const { pathname, search } = new URL(address);
    return server.client().send(pathname + search, { method, headers: { 'user-agent': agent } });
  };
  const far = link(mail, 'far');
  for (const how of [[far], [`${far}&url=https://other.example`], [far, 'Googlebot'], [far, BROWSER, 'HEAD']])
    expect((await follow(...how)).location).toBe(target);
  for (const id of ['https://other.example', 'madeup', '', '%00'])
    expect(await follow(far.replace(/=.*/, `=${id}`))).toMatchObject({ status: 404, location: null });

  await server.client().post('/api/newsletter/unsubscribe', {
    token: new URL(link(other, 'Unsubscribe')).searchParams.get('token'),
  });
  await send('postmark', EVENTS.postmark('hard', 'bounces@example.com'));
  await send('mailgun', EVENTS.mailgun('hard', 'bounces@example.com'));
  await send('resend', EVENTS.resend('spam', 'complains@example.com'));
  expect(await opened()).toMatchObject({
    mailing: { results: { delivered: 3, bounced: 2, left: 2, clicked: 2 } },
    links: [{ url: target, clicks: 2 }],
  });

  await send('ses', EVENTS.ses('spam', 'refused@example.com'));
  expect(await admin.ask('subscribers/lift')).toEqual({ lifted: 0 });

  server.folder.write('site.yaml', { newsletter: { collections: 'blog' }, analytics: false });
  server.folder.write('next.md', md({ ...keys, id: 'next', title: 'Next' }, `[far](${target})`));
  expect((await opened()).mailing.results.clicked).toBe(null);
  expect([link(await smtp.take('stays@example.com'), 'far'), (await follow(far)).location]).toEqual([
    target,
    target,
  ]);
});

describe.each(Object.keys(EVENTS))('%s', (name) => {
  const [event, at] = [EVENTS[name], (who) => `${who}@${name}.example`];

  test('a hard bounce and a complaint suppress, and a soft bounce does not', async () => {
    await subscribe(...['hard', 'soft', 'spam'].map(at));
    for (const kind of ['hard', 'soft', 'spam'])
      expect((await send(name, event(kind, at(kind).toUpperCase()))).status).toBe(200);
    const suppressed = await listed('suppressed', `${name}.example`);
    expect(Object.fromEntries(suppressed.map(({ email, refusal }) => [email, refusal]))).toEqual({
      [at('hard')]: expect.stringMatching(/^Bounced/),
      [at('spam')]: expect.stringMatching(/spam/),
    });
    expect((await send(name, event('hard', at('stranger')))).json()).toEqual({ ok: true, suppressed: 0 });
  });

  test('a wrong key, no key, an old event and a repeated one change nothing', async () => {
    await subscribe(at('kept'));
    const first = event('hard', at('kept'));
    expect((await send(name, first)).json().suppressed).toBe(1);
    await admin.ask('subscribers/lift', { email: at('kept') });
    expect((await send(name, first)).status).toBe(name === 'mailgun' ? 401 : 200);
    const old = name === 'postmark' ? [] : [event('hard', at('kept'), { age: 20_000 })];
    for (const request of [event('hard', at('kept'), { secret: 'wrong' }), { body: '{' }, {}, ...old])
      expect((await send(name, request)).status).toBe(401);
    expect(await listed('subscribed', at('kept'))).toHaveLength(1);
  });
});

test("Mailgun's signature for one event cannot carry another", async () => {
  await subscribe('victim@example.com');
  const { body } = EVENTS.mailgun('soft', 'victim@example.com');
  await send('mailgun', { body });
  expect((await send('mailgun', { body: body.replace('temporary', 'permanent') })).status).toBe(401);
});

test('someone who left stays so, and a request that cannot be read is told why', async () => {
  await send('postmark', EVENTS.postmark('hard', 'leaves@example.com'));
  expect(await listed('unsubscribed', 'leaves@example.com')).toHaveLength(1);
  const answers = [
    await send('postmark', { headers: basic(LOGIN), body: '[]' }),
    await send('postmark', { headers: basic(LOGIN), body: 'x'.repeat(2 ** 20 + 1) }),
    await send('constructor', {}),
  ];
  expect(answers.map(({ status }) => status)).toEqual([400, 413, 404]);
  expect((await send('ses', {})).headers.get('www-authenticate')).toMatch(/^Basic/);
});
