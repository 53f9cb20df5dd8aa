import http from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import { md } from '../support/folder';
import { PASSWORD, serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const SETTINGS = { rate_limits: { mails: 50 }, members: { fields: { city: { editable: true }, plan: {} } } };
const GATED = { 'gated.md': md('id: gated\nprotect: logged_in') };
const isIn = async (client) => (await client.get('/blog/gated')).status === 200;

describe('with mail', () => {
  let server, smtp;
  beforeAll(async () => {
    smtp = await startSmtp();
    server = await serve(
      { 'site.yaml': SETTINGS, ...GATED },
      { SMTP_URL: smtp.url, LOOSELEAF_URL: 'https://site.example' },
    );
  });

  test('registering ends with a POST to the mailed link, and sets only editable fields', async () => {
    const client = server.client();
    const fields = {
      name: 'N',
      email: 'new@example.com',
      password: PASSWORD,
      return: '/blog/gated',
      roles: 'admin',
      'fields.roles': 'admin',
      'fields.plan': 'paid',
      'fields.city': 'Oslo',
    };
    await client.post('/register', fields);
    const { path, token } = await smtp.take('new@example.com');
    await client.get(path);
    expect([await isIn(client), (await client.post('/login', fields)).status]).toEqual([false, 422]);
    expect((await client.post('/account/confirm', { token })).location).toBe('/blog/gated');
    await client.postJson('/account/profile', { name: 'Renamed', roles: 'admin', fields: { plan: 'paid' } });
    const { name, isVerified, roles, fields: stored, ...rest } = (await client.get('/account/export')).json();
    expect([name, isVerified, roles, stored]).toEqual(['Renamed', true, [], { city: 'Oslo' }]);
    expect(JSON.stringify(rest)).not.toContain('argon2');
    expect((await server.client().post('/account/confirm', { token })).status).toBe(410);
  });

  test('no reply tells whether an address has an account', async () => {
    await server.member('known@example.com');
    const asker = await server.member('asker@example.com');
    const requests = [
      ['/register', { password: PASSWORD }],
      ['/login', { password: 'wrong' }],
      ['/login', { method: 'link' }],
      ['/account/forgot', {}],
      ['/account/email', { current_password: PASSWORD }, asker],
    ];
    for (const [path, fields, client] of requests) {
      const reply = async (email) => {
        const { status, location, headers, text } = await (client ?? server.client()).post(path, {
          email,
          ...fields,
        });
        return [status, location, headers.getSetCookie(), text.replaceAll(email, '')];
      };
      expect(await reply('known@example.com'), path).toEqual(await reply('other@example.com'));
    }
  });

  test('a link in mail comes from the configured address, whatever Host says', async () => {
    await server.member('host@example.com');
    const headers = {
      host: 'other.example',
      'x-forwarded-host': 'other.example',
      'content-type': 'application/json',
    };
    http
      .request(`${server.origin}/account/forgot`, { method: 'POST', headers }, (response) =>
        response.resume(),
      )
      .end('{"email":"host@example.com"}');
    expect((await smtp.take('host@example.com')).link.origin).toBe('https://site.example');
  });

  test('a reset logs every other browser out, and a mailed link logs in', async () => {
    const old = await server.member('reset@example.com');
    const client = server.client();
    await client.post('/account/forgot', { email: 'reset@example.com' });
    const { token } = await smtp.take('reset@example.com');
    expect(
      (await client.postJson('/account/reset', { token, password: 'short' })).json().errors,
    ).toHaveProperty('password');
    await client.post('/account/reset', { token, password: 'a new password' });
    expect([await isIn(client), await isIn(old)]).toEqual([true, false]);

    await old.post('/login', { email: 'reset@example.com', method: 'link' });
    await old.post('/account/confirm', { token: (await smtp.take('reset@example.com')).token });
    expect(await isIn(old)).toBe(true);
  });

  test('changing address or password needs the current password', async () => {
    const client = await server.member('before@example.com');
    const elsewhere = await server.client().logIn('before@example.com', PASSWORD);
    for (const path of ['email', 'password', 'delete'])
      expect(
        (
          await client.post(`/account/${path}`, {
            email: 'after@example.com',
            password: 'a new password',
            current_password: 'x',
          })
        ).status,
      ).toBe(422);
    await client.post('/account/email', { email: 'after@example.com', current_password: PASSWORD });
    await client.post('/account/confirm', { token: (await smtp.take('after@example.com')).token });
    expect((await smtp.take('before@example.com')).subject).toMatch(/has changed/);
    await client.post('/account/password', { password: 'a new password', current_password: PASSWORD });
    expect([
      await isIn(client),
      await isIn(elsewhere),
      await isIn(await server.client().logIn('after@example.com', 'a new password')),
    ]).toEqual([true, false, true]);
  });

  test('logging out ends the session itself, and signing out everywhere ends all', async () => {
    const first = await server.member('out@example.com');
    const [second, third] = [
      await server.client().logIn('out@example.com', PASSWORD),
      await server.client().logIn('out@example.com', PASSWORD),
    ];
    const copy = Object.assign(server.client(), { cookies: new Map(first.cookies) });
    await first.get('/logout');
    expect(await isIn(copy)).toBe(true);
    await first.post('/logout');
    expect([await isIn(copy), await isIn(second)]).toEqual([false, true]);
    await second.post('/account/sign-out');
    expect(await isIn(third)).toBe(false);
  });

  test('deleting an account takes its comments with it', async () => {
    const [leaver, stayer] = [
      await server.member('leaver@example.com'),
      await server.member('stayer@example.com'),
    ];
    const { id } = (await leaver.postJson('/api/comments', { entry: 'gated', body: 'Mine' })).json();
    await stayer.postJson('/api/comments', { entry: 'gated', body: 'A reply', parent: id });
    await leaver.post('/account/delete', { current_password: PASSWORD });
    expect((await stayer.get('/api/comments?entry=gated')).json().comments).toMatchObject([
      { body: 'A reply', parentAuthor: null },
    ]);
    expect(await server.cli(['members', 'list'])).not.toContain('leaver');
  });

  test("next-auth's own endpoints share the session", async () => {
    const client = await server.member('api@example.com').then(() => server.client());
    const { csrfToken } = (await client.get('/api/auth/csrf')).json();
    const signIn = (password) =>
      client.post('/api/auth/callback/credentials', {
        csrfToken,
        email: 'API@example.com',
        password,
        callbackUrl: '/blog/gated',
      });
    expect([(await signIn('wrong')).location, await isIn(client)]).toEqual([
      expect.stringContaining('/login?error='),
      false,
    ]);
    expect([(await signIn(PASSWORD)).location, await isIn(client)]).toEqual([
      `${server.origin}/blog/gated`,
      true,
    ]);
    expect((await client.get('/api/auth/session')).json().user.email).toBe('api@example.com');
    const copy = Object.assign(server.client(), { cookies: new Map(client.cookies) });
    await client.post('/api/auth/signout', { csrfToken });
    expect([await isIn(copy), (await copy.get('/api/auth/session')).json()]).toEqual([false, null]);
  });

  test('a return address stays on the site, and the cookie is secure at the public address', async () => {
    await server.member('return@example.com');
    const logIn = (target, headers) =>
      server
        .client()
        .post('/login', { email: 'return@example.com', password: PASSWORD, return: target }, headers);
    for (const target of ['//other.example', '/\\other.example', 'https://other.example/', 'javascript:x'])
      expect((await logIn(target)).location).toBe('/');
    const { location, headers } = await logIn('https://site.example/a?b', { origin: 'https://site.example' });
    expect([location, headers.get('set-cookie')]).toEqual([
      '/a?b',
      expect.stringMatching(/HttpOnly; Secure; SameSite=Lax/),
    ]);
  });

  test("a member's session never opens /admin, nor a staff session a gated page", async () => {
    const member = await server.member('both@example.com', '--role', 'admin');
    await server.cli(['staff', 'add', 'both@example.com', '--password-stdin'], 'a staff password');
    member.cookies.set('looseleaf.staff', member.cookies.get('looseleaf.member'));
    expect([(await member.get('/admin')).location, (await member.call('comments/list')).status]).toEqual([
      '/admin/login',
      401,
    ]);
    const staff = server.client();
    expect((await staff.post('/admin/login', { email: 'both@example.com', password: PASSWORD })).status).toBe(
      422,
    );
    await staff.post('/admin/login', { email: 'both@example.com', password: 'a staff password' });
    expect([(await staff.get('/admin')).status, await isIn(staff)]).toEqual([200, false]);
  });

  test('registration can be by invitation, or closed', async () => {
    const fields = { email: 'uninvited@example.com', password: PASSWORD };
    server.folder.write('site.yaml', { members: { registration: 'invitation' } });
    const client = server.client();
    expect([
      (await client.post('/register', fields)).status,
      (await client.post('/register', { ...fields, token: 'guess' })).status,
    ]).toEqual([403, 410]);
    await server.cli(['members', 'invite', 'invited@example.com', '--role', 'friend']);
    await client.post('/register', { ...fields, token: (await smtp.take('invited@example.com')).token });
    expect((await client.get('/account/export')).json()).toMatchObject({
      email: 'invited@example.com',
      roles: ['friend'],
      isVerified: true,
    });
    server.folder.write('site.yaml', { members: { registration: 'closed' } });
    expect([
      (await server.get('/register')).status,
      (await server.get('/login')).text.includes('/register'),
    ]).toEqual([403, false]);
  });
});

describe('with no mail', () => {
  let server;
  beforeAll(
    async () =>
      void (server = await serve({ 'site.yaml': { rate_limits: { mails: 2, logins: 2 } }, ...GATED })),
  );

  test('registering logs in at once, and a taken address gets the same reply but no session', async () => {
    const [first, second] = [server.client(), server.client()];
    const register = async (client) =>
      client
        .post('/register', { email: 'a@example.com', password: PASSWORD })
        .then(({ status, location, headers }) => [status, location, headers.get('set-cookie').length]);
    expect(await register(first)).toEqual(await register(second));
    expect([await isIn(first), await isIn(second)]).toEqual([true, false]);
  });

  test('limits hold through a restart, and a forged address does not lift them', async () => {
    const attempt = (path, at) =>
      server
        .client()
        .post(path, { email: 'b@example.com', password: 'wrong' }, { 'x-forwarded-for': `192.0.2.${at}` });
    for (const at of [1, 2]) await Promise.all([attempt('/login', at), attempt('/account/forgot', at)]);
    await server.restart();
    for (const path of ['/login', '/account/forgot']) {
      const { status, headers } = await attempt(path, 3);
      expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
    }
  });
});
