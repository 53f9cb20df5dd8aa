import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { PASSWORD, serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const GUEST = { entry: 'a', name: '<i>Guest</i>', email: 'guest@example.com' };

let server, smtp, member;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serve(
    { 'a.md': md('id: a'), 'b.md': md('id: b'), 'gated.md': md('id: gated\nprotect: logged_in') },
    { SMTP_URL: smtp.url },
  );
  member = await server.member('member@example.com');
  await server.cli(['staff', 'add', 'mod@example.com', '--role', 'moderator', '--password-stdin'], PASSWORD);
  await server.cli(['staff', 'add', 'author@example.com', '--role', 'author', '--password-stdin'], PASSWORD);
});

test("a guest's comment waits until a moderator, who is mailed, approves it", async () => {
  expect(await server.client().post('/api/comments', { ...GUEST, body: 'Held back' })).toMatchObject({
    status: 303,
    location: '/blog/a?comment=pending#comments',
  });
  expect((await server.get('/blog/a?comment=pending')).one('#comments').text).toMatch(
    /^(?!.*Held back).*once it has been approved/s,
  );
  expect((await smtp.take('mod@example.com')).text).toContain('> Held back');

  const [{ id }] = JSON.parse(await server.cli(['comments', 'list', '--json']));
  const approveAs = async (email) => {
    const staff = server.client();
    await staff.post('/admin/login', { email, password: PASSWORD });
    return [
      (await staff.call('comments/list')).text.includes('Held back'),
      (await staff.call('comments/moderate', { ids: [id], status: 'approved' })).status,
    ];
  };
  expect([await approveAs('author@example.com'), await approveAs('mod@example.com')]).toEqual([
    [false, 403],
    [true, 200],
  ]);
  const page = await server.get('/blog/a');
  expect(page.one(`#comment-${id}`).text).toMatch(/<i>Guest<\/i>.*Held back/s);
  expect(page.text).not.toContain('guest@example.com');
  expect((await server.get('/blog')).text).toContain('1 comment<');
  await server.cli(['comments', 'spam', id]);
  expect((await server.get('/api/comments?entry=a')).json().total).toBe(0);
});

test("a member's comment shows at once, follows a renamed file, and can be edited and deleted", async () => {
  const { id } = (await member.postJson('/api/comments', { entry: 'b', body: 'First' })).json();
  server.folder.rename('b.md', 'renamed.md');
  expect((await member.post(`/api/comments/${id}`, { body: 'Second' })).location).toBe(
    `/blog/renamed#comment-${id}`,
  );
  expect((await server.get('/blog/renamed')).one(`#comment-${id}`).text).toMatch(/edited.*Second/s);
  expect([
    (await server.client().postJson(`/api/comments/${id}`, {}, 'DELETE')).status,
    (await member.postJson(`/api/comments/${id}`, {}, 'DELETE')).status,
  ]).toEqual([404, 200]);
});

test('mail about replies stops by a POST to its link', async () => {
  const other = await server.member('other@example.com');
  const { id: parent } = (
    await member.postJson('/api/comments', { entry: 'gated', body: 'Ask', notify: true })
  ).json();
  await other.postJson('/api/comments', { entry: 'gated', body: 'One', parent });
  const token = /token=(\S+)/.exec((await smtp.take('member@example.com')).text)[1];
  await server.client().post('/account/confirm', { token });
  await other.postJson('/api/comments', { entry: 'gated', body: 'Two', parent });
  await member.post('/account/forgot', { email: 'member@example.com' });
  expect((await smtp.take('member@example.com')).subject).toMatch(/^Reset/);
});

test.each([
  [{ email: 'nonsense' }, 422],
  [{ entry: 'gated' }, 401],
  [{ entry: 'nothing' }, 404],
  [{ parent: 'gone' }, 422],
  [{ body: 'x'.repeat(6000) }, 422],
])('a refused comment keeps what was typed, case %#', async (change, status) => {
  const fields = { ...GUEST, body: 'Kept </textarea>', ...change };
  const page = await server.client().post('/api/comments', fields);
  expect([
    page.status,
    page.one('textarea').text,
    page.one('[name=name]').getAttribute('value'),
    page.all('[role=alert]').length,
  ]).toEqual([status, fields.body, GUEST.name, 1]);
});

test('a program is told each field at fault', async () => {
  const reply = await server.client().postJson('/api/comments', { entry: 'a', body: { not: 'text' } });
  expect([reply.status, Object.keys(reply.json().errors)]).toEqual([422, ['name', 'email', 'body']]);
});

test.each([
  [{ origin: 'https://other.example' }, '{}', 403],
  [{ 'sec-fetch-site': 'cross-site' }, '{}', 403],
  [{ origin: 'null' }, '{}', 403],
  [{}, '{', 400],
  [{}, '[]', 400],
  [{ 'content-type': 'text/plain' }, 'x', 415],
  [{}, `"${'x'.repeat(300_000)}"`, 413],
])('a request with %o is refused, case %#', async (headers, body, status) => {
  expect(
    (
      await member.send('/api/comments', {
        method: 'POST',
        body,
        headers: { 'content-type': 'application/json', ...headers },
      })
    ).status,
  ).toBe(status);
});

test('past the rate limit, the text is kept too', async () => {
  server.folder.write('site.yaml', { rate_limits: { comments: 1 } });
  const page = await member.post('/api/comments', { entry: 'a', body: 'One too many' });
  expect([page.status, page.one('textarea').text]).toEqual([429, 'One too many']);
});
