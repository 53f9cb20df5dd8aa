import { Secret, TOTP } from 'otpauth';
import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { PASSWORD, serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const OWNER = { name: 'Owner', email: 'owner@example.com', password: PASSWORD };

let server, smtp, owner;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serve({ 'a.md': md({ id: 'a' }) }, { SMTP_URL: smtp.url });
  owner = server.client();
});

test('the link that the first start prints makes one admin, once', async () => {
  const [, token] = /setup\?token=(\S+)/.exec(server.log());
  expect((await owner.postJson('/admin/setup', { ...OWNER, token: 'guess' })).status).toBe(422);
  expect((await owner.postJson('/admin/setup', { ...OWNER, token })).status).toBe(200);
  expect((await owner.ask('outline')).staff.role).toBe('admin');
  expect(
    (await server.client().postJson('/admin/setup', { ...OWNER, email: 'late@example.com', token })).status,
  ).toBe(422);
});

test('an invitation and a reset each set a password once, and a reset ends other sessions', async () => {
  const email = 'new@example.com';
  await owner.ask('staff/invite', { email, name: 'New', role: 'author' });
  const [first, second] = [server.client(), server.client()];
  const { token } = await smtp.take(email);
  await first.postJson('/admin/reset', { token, password: PASSWORD });
  expect((await first.ask('outline')).staff.role).toBe('author');
  expect((await second.postJson('/admin/reset', { token, password: PASSWORD })).status).toBe(422);
  await second.postJson('/admin/forgot', { email });
  await second.postJson('/admin/reset', {
    token: (await smtp.take(email)).token,
    password: 'another password',
  });
  expect([(await first.call('outline')).status, (await second.call('outline')).status]).toEqual([401, 200]);
  await owner.ask('staff/remove', { email });
  expect((await second.call('outline')).status).toBe(401);
});

test('the last admin can be neither removed nor demoted', async () => {
  expect((await owner.call('staff/remove', OWNER)).status).toBe(422);
  expect((await owner.call('staff/change', { ...OWNER, role: 'editor' })).status).toBe(422);
});

test('with an authenticator a log-in needs a fresh code, until the command lifts that', async () => {
  const { key } = await owner.ask('account/open');
  const codeAt = (offset) =>
    TOTP.generate({ secret: Secret.fromBase32(key), timestamp: Date.now() + offset });
  await owner.ask('account/enable-2fa', { key, code: codeAt(0), current_password: PASSWORD });
  const logIn = async (code) => (await server.client().postJson('/admin/login', { ...OWNER, code })).status;
  const next = codeAt(30_000);
  expect([await logIn(), await logIn(codeAt(600_000)), await logIn(next), await logIn(next)]).toEqual([
    422, 422, 200, 422,
  ]);
  await server.cli(['staff', 'reset-2fa', OWNER.email]);
  expect(await logIn()).toBe(200);
});

test('members go out as CSV with formulas neutralised, and come back in as they were', async () => {
  const csv =
    '\uFEFFEmail Address;First Name;Last Name\r\nA@Example.com;=1+1;\r\nnonsense;x;y\r\na@example.com;Twice;\r\n';
  expect((await owner.upload('members/import', {}, Buffer.from(csv, 'utf16le'))).json()).toMatchObject({
    added: 1,
    skipped: [{ line: 3 }, { line: 4 }],
  });
  const exported = await owner.call('members/export');
  expect(exported.text).toContain(`a@example.com,"'=1+1"`);
  await owner.upload('members/import', {}, exported.text.replace('a@', 'b@'));
  expect((await owner.ask('members/list', { search: 'B@EX' })).items).toMatchObject([{ name: '=1+1' }]);
});

test('the audit log says who did what, and holds no password', async () => {
  const { items } = await owner.ask('audit/list');
  expect(items).toContainEqual(
    expect.objectContaining({
      actor: OWNER.email,
      action: 'staff/invite',
      subject: 'new@example.com as author',
    }),
  );
  expect(JSON.stringify(items)).not.toContain(PASSWORD);
});
