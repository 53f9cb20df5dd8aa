import { execFileSync } from 'node:child_process';
import { createSign, generateKeyPairSync } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { amazonSes } from '@/lib/mail/newsletter/bounces/ses';
import { makeFolder } from '../support/folder';
import { startService } from '../support/mock-service';

const TOPIC = 'arn:aws:sns:eu-west-1:111111111111:bounces';
const SNS = 'https://sns.eu-west-1.amazonaws.com';
const BOUNCE = {
  notificationType: 'Bounce',
  bounce: { bounceType: 'Permanent', bouncedRecipients: [{ emailAddress: 'a@example.com' }] },
};

let keys;
beforeAll(() => {
  keys = makeFolder();
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -keyout key.pem -out cert.pem';
  execFileSync('openssl', request.split(' '), { cwd: keys.dir, stdio: 'pipe' });
});

/** Whatever address the provider asks for, the request goes to the stand-in. */
async function setUp() {
  const [standIn, asked] = [await startService(() => ({ body: keys.read('cert.pem') })), []];
  const provider = amazonSes((url, init) => (asked.push(url.href), fetch(standIn.url + url.pathname, init)));
  const read = (envelope) =>
    provider.read(
      { headers: new Headers(), body: Buffer.from(JSON.stringify(envelope)) },
      `other, ${TOPIC}`,
      {},
    );
  return { standIn, asked, read };
}

function signed(
  changes = {},
  { version = '2', key = keys.read('key.pem'), cert = `${SNS}/cert-1.pem` } = {},
) {
  const fields = {
    ...{ Type: 'Notification', MessageId: 'm1', TopicArn: TOPIC, Timestamp: new Date().toISOString() },
    ...{ Message: JSON.stringify(BOUNCE), ...changes },
  };
  const text = Object.keys(fields)
    .sort()
    .map((name) => `${name}\n${fields[name]}\n`)
    .join('');
  const Signature = createSign(version === '1' ? 'sha1' : 'sha256')
    .update(text)
    .sign(key, 'base64');
  return { ...fields, Signature, SignatureVersion: version, SigningCertURL: cert };
}

test('both versions of the signature are taken, with or without a subject, on one fetch of the certificate', async () => {
  const { read, asked } = await setUp();
  for (const envelope of [
    signed(),
    signed({ Subject: 'Größe' }, { version: '1' }),
    { ...signed(), Subject: null },
  ])
    expect(await read(envelope)).toEqual({
      ...{ outcome: 'read', id: 'm1' },
      reports: [{ kind: 'bounced', email: 'a@example.com' }],
    });
  expect(asked).toEqual([`${SNS}/cert-1.pem`]);
});

test("a changed message, another's key, another topic and an old message are refused", async () => {
  const { read } = await setUp();
  for (const envelope of [
    { ...signed(), Message: JSON.stringify(BOUNCE).replace('a@', 'b@') },
    { ...signed(), Signature: undefined },
    signed({}, { key: generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey }),
    signed({ TopicArn: TOPIC.replace('111', '222') }),
    signed({ Timestamp: '2020-01-01T00:00:00Z' }),
  ])
    expect((await read(envelope)).outcome).toBe('unproven');
});

test("a certificate is asked for only at SNS's host for the topic, over HTTPS", async () => {
  const { read, asked, standIn } = await setUp();
  const others = [
    standIn.url,
    SNS.replace('https', 'http'),
    `${SNS}.invalid`,
    `${SNS}@sns.invalid`,
    `${SNS}:8443`,
  ];
  for (const origin of [...others, SNS.replace('eu-', 's3-eu-')])
    expect((await read(signed({}, { cert: `${origin}/cert.pem` }))).outcome, origin).toBe('unproven');
  expect(asked).toEqual([]);
});

test('SNS is told to try again while its certificate cannot be had, and no redirect is followed', async () => {
  const { read, standIn } = await setUp();
  const { answer } = standIn;
  for (const reply of [{ status: 500 }, { status: 302, headers: { location: '/moved.pem' } }]) {
    standIn.answer = () => reply;
    expect((await read(signed())).outcome).toBe('unreachable');
  }
  standIn.answer = answer;
  expect([(await read(signed())).outcome, standIn.requests.length]).toEqual(['read', 3]);
});

test('a subscription is confirmed, but only at SNS', async () => {
  const { read, asked, standIn } = await setUp();
  const confirm = async (origin) =>
    (
      await read(
        signed({
          Type: 'SubscriptionConfirmation',
          Message: 'Hello',
          Token: 't',
          SubscribeURL: `${origin}/?Token=t`,
        }),
      )
    ).outcome;
  expect([await confirm(standIn.url), await confirm(SNS)]).toEqual(['malformed', 'read']);
  expect(asked.slice(1)).toEqual([`${SNS}/?Token=t`]);
});
