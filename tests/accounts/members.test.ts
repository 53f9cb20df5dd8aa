import { expect, test, vi } from 'vitest';
import { confirmLink } from '@/lib/accounts/members/confirm-link';
import { logIn, requestLink, resetPassword } from '@/lib/accounts/members/log-in';
import { addMember, changeMember } from '@/lib/accounts/members/manage-members';
import { logInWithIdentity } from '@/lib/accounts/members/outside-identity';
import { register } from '@/lib/accounts/members/register';
import { memberOfSession } from '@/lib/accounts/members/sessions';
import { addStaff } from '@/lib/accounts/staff/manage-staff';
import { resetStaffPassword } from '@/lib/accounts/staff/staff-passwords';
import { staffOfSession } from '@/lib/accounts/staff/staff-sessions';
import { onCleanup } from '../support/cleanup';
import { openSite } from '../support/site';

const ACCOUNT = { email: 'ada@example.com', password: 'a long password' };

async function setUp(settings = {}) {
  const opened = await openSite({ 'site.yaml': settings });
  const context = await opened.context();
  const tokenFor = async (purpose) => {
    await requestLink(context, purpose, ACCOUNT.email, null);
    return new URL((await opened.queuedMail()).at(-1).link).searchParams.get('token');
  };
  return { context, database: opened.database, tokenFor };
}

test('an address is one member however it is typed, and the password is stored as Argon2id', async () => {
  const { context, database } = await setUp();
  await register(context, { ...ACCOUNT, email: 'Ada@Example.com ' }, null);
  expect((await logIn(context, ACCOUNT)).outcome).toBe('logged-in');
  expect(await database.member.findMany()).toMatchObject([
    { email: ACCOUNT.email, passwordHash: expect.stringMatching(/^\$argon2id\$v=19\$m=19456/) },
  ]);
});

test.each(['Pacific/Auckland', 'America/Denver'])(
  'a session ends on time on a machine in %s',
  async (zone) => {
    vi.stubEnv('TZ', zone);
    onCleanup(() => vi.unstubAllEnvs());
    const { context, database } = await setUp();
    const { sessionToken } = await register(context, ACCOUNT, null);
    const endingIn = async (ms) => {
      await database.memberSession.updateMany({ data: { expiresAt: new Date(Date.now() + ms) } });
      return memberOfSession(database, sessionToken);
    };
    expect(await endingIn(60_000)).toMatchObject({ email: ACCOUNT.email, isVerified: false });
    expect(await endingIn(-1)).toBeNull();
  },
);

test('registering twice at once makes one member', async () => {
  const { context, database } = await setUp();
  const results = await Promise.all([register(context, ACCOUNT, null), register(context, ACCOUNT, null)]);
  expect([results.map(({ outcome }) => outcome).sort(), await database.member.count()]).toEqual([
    ['accepted', 'logged-in'],
    1,
  ]);
});

test('a token is stored hashed, is good for one purpose, works once even in a race, and expires', async () => {
  const { context, database, tokenFor } = await setUp();
  await addMember(context, ACCOUNT.email, {});
  const token = await tokenFor('login');
  expect(
    JSON.stringify([await database.memberToken.findMany(), await database.outboxJob.findMany()]),
  ).not.toContain(token);
  expect((await resetPassword(context, { token, password: 'another password' })).outcome).toBe('invalid');
  const results = await Promise.all([1, 2, 3].map(() => confirmLink(context, token, null)));
  expect(results.map(({ outcome }) => outcome).sort()).toEqual(['confirmed', 'invalid', 'invalid']);

  const late = await tokenFor('login');
  await database.memberToken.updateMany({ data: { expiresAt: new Date(Date.now() - 1) } });
  expect((await confirmLink(context, late, null)).outcome).toBe('invalid');
});

test('members and staff share no tokens or sessions, even under one address', async () => {
  const { context, database, tokenFor } = await setUp();
  await addMember(context, ACCOUNT.email, ACCOUNT);
  const staffToken = new URL(await addStaff(context, ACCOUNT.email, { role: 'admin' })).searchParams.get(
    'token',
  );
  expect((await resetPassword(context, { ...ACCOUNT, token: staffToken })).outcome).toBe('invalid');
  expect((await resetStaffPassword(context, { ...ACCOUNT, token: await tokenFor('reset') })).outcome).toBe(
    'invalid',
  );
  expect(await staffOfSession(database, (await logIn(context, ACCOUNT)).sessionToken)).toBeNull();
  expect(
    await memberOfSession(
      database,
      (await resetStaffPassword(context, { ...ACCOUNT, token: staffToken })).sessionToken,
    ),
  ).toBeNull();
});

test('a suspended member has no way in', async () => {
  const { context, tokenFor } = await setUp();
  await addMember(context, ACCOUNT.email, ACCOUNT);
  const token = await tokenFor('login');
  await changeMember(context, ACCOUNT.email, { isSuspended: true });
  expect([
    (await logIn(context, ACCOUNT)).outcome,
    (await confirmLink(context, token, null)).outcome,
  ]).toEqual(['invalid', 'invalid']);
  expect(
    await logInWithIdentity(context, {
      provider: 'p',
      subject: '1',
      verifiedEmail: ACCOUNT.email,
      name: null,
    }),
  ).toBeNull();
});

test("a stranger who registered someone's address loses it when its owner signs in", async () => {
  const { context, database, tokenFor } = await setUp();
  const stranger = await register(context, ACCOUNT, null);
  await confirmLink(context, await tokenFor('login'), null);
  expect([
    await memberOfSession(database, stranger.sessionToken),
    (await logIn(context, ACCOUNT)).outcome,
  ]).toEqual([null, 'invalid']);
});

test('an outside identity makes no account where registration is not open', async () => {
  const { context } = await setUp({ members: { registration: 'invitation' } });
  expect(
    await logInWithIdentity(context, {
      provider: 'p',
      subject: '1',
      verifiedEmail: ACCOUNT.email,
      name: null,
    }),
  ).toBeNull();
});

test('guesses are limited for each client, and right passwords do not count', async () => {
  const { context } = await setUp({ rate_limits: { logins: 2 } });
  await addMember(context, ACCOUNT.email, ACCOUNT);
  const outcomes = [];
  for (const password of [ACCOUNT.password, ACCOUNT.password, 'x', 'y', ACCOUNT.password])
    outcomes.push((await logIn(context, { ...ACCOUNT, password })).outcome);
  expect(outcomes).toEqual(['logged-in', 'logged-in', 'invalid', 'invalid', 'rate-limited']);
  expect((await logIn({ ...context, address: '192.0.2.1' }, ACCOUNT)).outcome).toBe('logged-in');
});
