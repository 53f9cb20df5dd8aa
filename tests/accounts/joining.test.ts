import { describe, expect, test } from 'vitest';
import { confirmLink } from '@/lib/accounts/members/confirm-link';
import { requestLink } from '@/lib/accounts/members/log-in';
import { addMember, changeMember } from '@/lib/accounts/members/manage-members';
import { deleteAccount, requestEmailChange } from '@/lib/accounts/members/own-account';
import { register } from '@/lib/accounts/members/register';
import { memberOfSession } from '@/lib/accounts/members/sessions';
import { cancelBeforeDelete } from '@/lib/billing/cancel-before-delete';
import { confirmSubscription, requestSubscription, unsubscribe } from '@/lib/mail/newsletter/subscriptions';
import { listReaders } from '@/lib/readers/list-readers';
import { noteReaders } from '@/lib/readers/reader-notes';
import { md } from '../support/folder';
import { openSite } from '../support/site';

const EMAIL = 'ada@example.com';
const PASSWORD = 'correct horse battery';

async function open(members = {}) {
  const opened = await openSite({
    'site.yaml': { newsletter: { collections: 'blog' }, members, rate_limits: { mails: 100 } },
    'a.md': md({ id: 'a', date: '2024-03-01' }),
    'draft.md': md({ id: 'draft', date: '2024-03-01', draft: true }),
  });
  const { database } = opened;
  const context = await opened.context();
  /** The tokens of the links that have been mailed since the last look. */
  const tokens = async () => {
    const mail = await opened.queuedMail();
    await database.outboxJob.deleteMany();
    return mail.flatMap(({ link }) => (link ? new URL(link).searchParams.get('token') : []));
  };
  return {
    ...{ database, context, tokens },
    ask: async (input = {}, returnTo = null) => {
      expect(await requestSubscription(context, { email: EMAIL, ...input }, returnTo)).toBeNull();
      return (await tokens())[0];
    },
    subscriber: (status, more) =>
      database.subscriber.create({ data: { email: EMAIL, status, token: 'token', ...more } }),
    memberOf: (result) => memberOfSession(database, result.sessionToken ?? ''),
    readers: async () =>
      (await listReaders(database, context.settings, {})).items.map(
        ({ email, account, newsletter, labels }) => [email, account, newsletter, ...labels].join(' '),
      ),
  };
}

describe('subscribing', () => {
  test('one link makes a subscribed member with no password, once, and remembers the entry', async () => {
    const { database, context, ask, memberOf, readers } = await open({ default_roles: ['reader'] });
    const token = await ask({ name: 'Ada' }, '/blog/a');
    expect(await readers()).toEqual([`${EMAIL} none pending`]);
    const results = await Promise.all([1, 2].map(() => confirmSubscription(context, token)));
    const [confirmed, ...others] = results.filter(Boolean);
    expect([confirmed.returnTo, others]).toEqual(['/blog/a', []]);
    expect(await memberOf(confirmed)).toMatchObject({ name: 'Ada', isVerified: true, roles: ['reader'] });
    expect(await database.member.findMany()).toMatchObject([{ passwordHash: null, joinedFrom: 'a' }]);
    expect(await readers()).toEqual([`${EMAIL} verified subscribed`]);
  });

  test.each([
    [{ entry: 'a' }, null, 'a'],
    [{}, '/join?return=%2Fblog%2Fa', 'a'],
    [{ entry: 'draft' }, '/blog/draft', null],
    [{ entry: 'nothing' }, '/nowhere', null],
  ])('with %j and the way back %s, the entry is %s', async (input, returnTo, joinedFrom) => {
    const { database, context, ask } = await open();
    await confirmSubscription(context, await ask(input, returnTo));
    expect(await database.member.findMany()).toMatchObject([{ joinedFrom }]);
  });

  test.each(['invitation', 'closed'])('makes no account where registration is %s', async (registration) => {
    const { context, ask, readers, tokens } = await open({ registration });
    expect(await confirmSubscription(context, await ask())).toMatchObject({ sessionToken: null });
    await requestLink(context, 'login', EMAIL, null);
    expect([await tokens(), await ask(), await readers()]).toEqual([
      [],
      undefined,
      [`${EMAIL} none subscribed`],
    ]);
  });

  test('opens an existing account only as long as a sign-in link would, and never a suspended one', async () => {
    const { database, context, ask, memberOf } = await open();
    const early = await ask();
    await addMember(context, EMAIL, { isVerified: true });
    const attempts = [
      () => early,
      async () => {
        const token = await ask();
        await changeMember(context, EMAIL, { password: PASSWORD });
        return token;
      },
      async () => {
        const token = await ask();
        await database.memberToken.updateMany({ data: { expiresAt: new Date(Date.now() - 1) } });
        return token;
      },
      () => ask(),
      () => changeMember(context, EMAIL, { isSuspended: true }).then(() => ask()),
    ];
    const signedIn = [];
    for (const attempt of attempts) {
      signedIn.push((await memberOf(await confirmSubscription(context, await attempt()))) !== null);
      expect(await database.subscriber.findMany()).toMatchObject([{ status: 'subscribed' }]);
      await unsubscribe(context, { email: EMAIL });
    }
    expect(signedIn).toEqual([false, false, false, true, false]);
  });

  test('shuts out a stranger who registered the address first', async () => {
    const { context, ask, tokens, memberOf } = await open();
    const stranger = await register(context, { email: EMAIL, password: PASSWORD }, null);
    await tokens();
    const owner = await confirmSubscription(context, await ask());
    expect([await memberOf(stranger), (await memberOf(owner)).isVerified]).toEqual([null, true]);
  });

  test('again only signs in', async () => {
    const { context, ask, subscriber, memberOf } = await open();
    await subscriber('subscribed');
    expect((await memberOf(await confirmLink(context, await ask(), null))).email).toBe(EMAIL);
  });
});

describe('a subscriber who asks to sign in', () => {
  test.each(['subscribed', 'unsubscribed'])(
    'becomes a member under their name, and stays %s',
    async (status) => {
      const { context, subscriber, tokens, memberOf, readers } = await open();
      await subscriber(status, { name: 'Ada' });
      for (const purpose of ['login', 'reset']) await requestLink(context, purpose, EMAIL, null);
      expect(await readers()).toEqual([`${EMAIL} none ${status}`]);
      const names = [];
      for (const token of await tokens())
        names.push((await memberOf(await confirmLink(context, token, null))).name);
      expect([names, await readers()]).toEqual([['Ada', 'Ada'], [`${EMAIL} verified ${status}`]]);
    },
  );

  test('is mailed nothing if their address is suppressed, and neither is a stranger', async () => {
    const { context, subscriber, tokens } = await open();
    await subscriber('suppressed');
    for (const email of [EMAIL, 'stranger@example.com']) await requestLink(context, 'login', email, null);
    expect(await tokens()).toEqual([]);
  });

  test('gets no account if registration closes before the link is followed', async () => {
    const { context, subscriber, tokens } = await open();
    await subscriber('subscribed');
    await requestLink(context, 'login', EMAIL, null);
    const settings = {
      ...context.settings,
      members: { ...context.settings.members, registration: 'closed' },
    };
    expect((await confirmLink({ ...context, settings }, (await tokens())[0], null)).outcome).toBe('invalid');
  });
});

describe('registering', () => {
  test('needs a password only where no link makes the account', async () => {
    const { context, tokens, readers } = await open();
    expect((await register(context, { email: EMAIL }, null)).errors).toHaveProperty('password');
    await register({ ...context, canSendMail: true }, { email: EMAIL }, null);
    await confirmLink(context, (await tokens())[0], null);
    expect(await readers()).toEqual([`${EMAIL} verified none`]);
  });

  test.each([true, false])(
    'with the box ticked subscribes once the address is proven (email: %s)',
    async (canSendMail) => {
      const { database, context, tokens, readers } = await open();
      await register(
        { ...context, canSendMail },
        { email: EMAIL, password: PASSWORD, subscribe: 'on' },
        null,
      );
      expect(await database.subscriber.count()).toBe(0);
      await confirmLink(context, (await tokens())[0], null);
      expect(await readers()).toEqual([`${EMAIL} verified subscribed`]);
    },
  );
});

describe('a member', () => {
  test.each([
    [null, 'subscribed'],
    ['unsubscribed', 'unsubscribed'],
  ])('takes the newsletter and their labels to a new address that was %s', async (was, is) => {
    const { database, context, ask, tokens, memberOf, readers } = await open();
    const member = await memberOf(await confirmSubscription(context, await ask()));
    await noteReaders(context, [EMAIL], { addLabels: ['vip'] });
    if (was)
      await database.subscriber.create({ data: { email: 'new@example.com', status: was, token: 'new' } });
    await requestEmailChange(context, member, { email: 'new@example.com' });
    await confirmLink(context, (await tokens())[0], member.id);
    expect(await readers()).toEqual([`new@example.com verified ${is} vip`]);
    expect(await database.subscriber.count({ where: { email: EMAIL, status: 'subscribed' } })).toBe(0);
  });

  test('who has left has still left at a new address', async () => {
    const { context, ask, tokens, memberOf, readers } = await open();
    const member = await memberOf(await confirmSubscription(context, await ask()));
    await unsubscribe(context, { email: EMAIL });
    await requestEmailChange(context, member, { email: 'new@example.com' });
    await confirmLink(context, (await tokens())[0], member.id);
    expect(await readers()).toEqual(['new@example.com verified unsubscribed']);
  });

  test("who never proved an address can neither move nor delete its owner's subscription", async () => {
    const { context, subscriber, tokens, memberOf, readers } = await open();
    await subscriber('subscribed', { name: 'Ada' });
    await noteReaders(context, [EMAIL], { addLabels: ['vip'] });
    const squat = async () => memberOf(await register(context, { email: EMAIL, password: PASSWORD }, null));
    const first = await squat();
    expect(first.name).not.toBe('Ada');
    await deleteAccount(context, first, { current_password: PASSWORD }, cancelBeforeDelete);
    const second = await squat();
    await tokens();
    await requestEmailChange(context, second, { email: 'own@example.com', current_password: PASSWORD });
    await confirmLink(context, (await tokens())[0], second.id);
    expect(await readers()).toEqual(['own@example.com verified none', `${EMAIL} none subscribed vip`]);
  });

  test('who deletes their account leaves the list, and can join again', async () => {
    const { context, ask, memberOf, readers } = await open();
    const join = async () => memberOf(await confirmSubscription(context, await ask()));
    const member = await join();
    await noteReaders(context, [EMAIL], { addLabels: ['vip'] });
    await deleteAccount(context, member, {}, cancelBeforeDelete);
    expect(await readers()).toEqual([]);
    await join();
    expect(await readers()).toEqual([`${EMAIL} verified subscribed`]);
  });
});
