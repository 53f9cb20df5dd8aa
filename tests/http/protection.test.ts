import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';

const page = (name, keys) => ({ [`content/collections/pages/${name}.md`]: md(keys, `Inside ${name}`) });
const password = (...allowed) => ({ _protect: { password: { allowed } } });

let server;
beforeAll(async () => {
  server = await serve(
    {
      'looseleaf.config.ts': `export default { addons: { fails: () => { throw new Error('service down') } } }`,
      'content/site.yaml': {
        rate_limits: { passwords: 4 },
        protect: { schemes: { paid: { allow: { plan: ['paid'] }, no_access_url: '/join' } } },
      },
      'content/collections/pages.yaml': { route: '/{slug}' },
      'content/collections/club.yaml': { route: '/club/{slug}', inject: { protect: 'logged_in' } },
      'content/collections/club/春.md': md('protect: null'),
      ...page('verified', { protect: 'logged_in_verified' }),
      ...page('paid', { protect: 'paid' }),
      ...page('staff', { _protect: { allow: { roles: ['staff'] } } }),
      ...page('custom', {
        protect: 'logged_in',
        _protect: { login_url: '/in?a=1', return_variable: 'next', use_full_url: true },
      }),
      ...page('addon', { _protect: { allow: { _addon: { method: 'fails', value: 1 } } } }),
      ...page('here', { _protect: { ip_address: { allowed: ['127.0.0.1'] } } }),
      ...page('elsewhere', { _protect: { ip_address: { allowed: ['192.0.2.1'] } } }),
      ...page('one', password('First', 'Second')),
      ...page('two', { _protect: { password: { allowed: ['Other'], form_url: '/door' } } }),
      ...page('door', { template: 'password_form' }),
    },
    { LOOSELEAF_URL: 'https://site.example' },
  );
});

test.each([
  ['/club/春', '/login?return=%2Fclub%2F%25E6%2598%25A5'],
  ['/paid', '/login?return=%2Fpaid'],
  ['/custom', '/in?a=1&next=https%3A%2F%2Fsite.example%2Fcustom'],
  ['/one', '/password?return=%2Fone'],
  ['/two', '/door?return=%2Ftwo'],
])('a guest at %s is sent to %s', async (path, location) =>
  expect(await server.get(path)).toMatchObject({ status: 302, location }),
);

test('a member is sent to the notice, the join page or a 403, and a change to them holds from the next request', async () => {
  const member = await server.member('m@example.com');
  const answers = () =>
    Promise.all(
      ['/verified', '/paid', '/staff', '/addon'].map(async (path) =>
        member.get(path).then(({ status, location }) => location ?? status),
      ),
    );
  expect(await answers()).toEqual(['/account/verify?return=%2Fverified', '/join', 403, 403]);
  await server.cli([
    'members',
    'set',
    'm@example.com',
    '--verified',
    '--role',
    'staff',
    '--field',
    'plan=paid',
  ]);
  expect(await answers()).toEqual([200, 200, 200, 403]);
  await server.cli(['members', 'suspend', 'm@example.com']);
  expect((await member.get('/staff')).location).toMatch(/^\/login/);
  expect(server.log()).toMatch(/addon.md is refused to everyone.*service down/);
});

test('with no proxy declared, the address is that of the socket', async () => {
  const forged = { 'x-forwarded-for': '192.0.2.1', 'x-real-ip': '192.0.2.1' };
  expect([
    (await server.get('/here', forged)).status,
    (await server.get('/elsewhere', forged)).status,
  ]).toEqual([200, 403]);
});

test('a password opens the page that it is typed for, until it is removed; guesses are limited', async () => {
  const client = server.client();
  const type = (typed, target) => client.post('/api/password', { password: typed, return: target });
  expect((await client.get('/door?return=/two')).one('form input[name=return]').getAttribute('value')).toBe(
    '/two',
  );
  expect([(await type('second', '/one')).status, (await type('Other', '/one')).status]).toEqual([422, 422]);
  expect(await type('Second', '/one')).toMatchObject({ status: 303, location: '/one' });
  expect([(await client.get('/one')).status, (await client.get('/two')).status]).toEqual([200, 302]);
  await type('Other', '/two');
  server.folder.write(...Object.entries(page('one', password('First')))[0]);
  expect([(await client.get('/one')).status, (await client.get('/two')).status]).toEqual([302, 200]);
  await Promise.all([type('a', '/one'), type('b', '/one')]);
  expect((await type('First', '/one')).status).toBe(429);
});

test('site-wide protection closes lists, feeds and menus too, and leaves the way in open', async () => {
  const closed = await serve({
    'site.yaml': { protect: { default: 'door', schemes: { door: { password: { allowed: ['Key'] } } } } },
    'a.md': md('title: Hidden title\npath: top'),
  });
  const client = closed.client();
  for (const path of ['/', '/top', '/blog', '/blog/feed.xml', '/sitemap.xml', '/nothing'])
    expect((await client.get(path)).location, path).toMatch(/^\/password/);
  for (const path of ['/password?return=/blog', '/login'])
    expect(await client.get(path)).toMatchObject({
      status: 200,
      text: expect.not.stringContaining('Hidden title'),
    });
  await client.post('/api/password', { password: 'Key', return: '/blog' });
  expect((await client.get('/blog')).text).toContain('Hidden title');
});
