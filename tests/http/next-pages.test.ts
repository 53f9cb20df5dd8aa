import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'node-html-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { crawl } from '../support/client';
import { makeFolder, md } from '../support/folder';
import { askAsRouter, ROUTER_REQUESTS } from '../support/router';
import { ROOT, serve } from '../support/server';

/** Each entry's rule, and who may read it. */
const CLOSED = {
  members: [{ protect: 'logged_in' }, ['member']],
  teaser: [{ protect: 'logged_in' }, ['member'], 'A lead.\n\n<!--members-->\n\n'],
  password: [{ _protect: { password: { allowed: ['OpenSesame'] } } }, []],
  office: [{ _protect: { ip_address: { allowed: ['192.0.2.0/24'] } } }, ['insider']],
  unknown: [{ protect: 'no_such_scheme' }, []],
  draft: [{ published: false }, []],
};
const secret = (id) => `zq${id}secret`;
const post = (id, keys, lead = '') => [
  `content/collections/blog/2024-03-01.${id}.md`,
  md({ id, title: `Title ${id}`, subtitle: secret(id), ...keys }, lead + secret(id)),
];

let server, member, settings;
const configure = (more) => server.folder.write('content/site.yaml', `${settings}\n${more}\n`);
const nonceOf = ({ headers }) => /'nonce-(.+?)'/.exec(headers.get('content-security-policy'))?.[1];

beforeAll(async () => {
  const folder = makeFolder();
  fs.cpSync(path.join(ROOT, 'content'), folder.path('content'), { recursive: true });
  for (const [id, [keys, , lead]] of Object.entries(CLOSED)) folder.write(...post(id, keys, lead));
  folder.write(...post('gone', { _response: 410 }));
  settings = folder.read('content/site.yaml').toString();
  server = Object.assign(await serve(folder.dir, { LOOSELEAF_TRUSTED_PROXIES: '1' }), { folder });
  member = await server.member('member@example.com');
});

test.each([
  ['/', 200],
  ['/login', 200],
  ['/search?q=a', 200],
  ['/blog/unknown', 403],
  ['/nothing', 404],
  ['/blog/gone', 410],
  ['/account/reset?token=spent', 410],
])(
  '%s is rendered by Next, with the status %i, and is whole before any script runs',
  async (address, status) => {
    const page = await server.get(address, { 'user-agent': '' });
    expect([page.status, page.all('head title').length, page.all('main h1').length]).toEqual([status, 1, 1]);
    expect(page.all('script[src^="/_next/"]').length).toBeGreaterThan(0);
    expect(
      page
        .all('script:not([src], [type="application/ld+json"])')
        .map((script) => script.getAttribute('nonce')),
    ).toSatisfy((nonces) => nonces.length > 0 && nonces.every((nonce) => nonce === nonceOf(page)));
  },
);

describe.each(Object.entries(ROUTER_REQUESTS))('%s', (_, headers) => {
  test('holds nothing that its viewer may not see, and is never shared', async () => {
    const insider = {
      get: (address, sent) => server.get(address, { ...sent, 'x-forwarded-for': '192.0.2.7' }),
    };
    const addresses = ['/', '/blog', '/search?q=zq', ...Object.keys(CLOSED).map((id) => `/blog/${id}`)];
    for (const address of addresses) {
      for (const [name, client] of Object.entries({ member, insider, guest: server })) {
        const answer = await askAsRouter(client, address, headers);
        const hidden = Object.keys(CLOSED).filter((id) => !CLOSED[id][1].includes(name));
        const found = [...hidden.map(secret), 'OpenSesame'].filter((word) => answer.text.includes(word));
        expect([found, answer.status < 500], `${address} as ${name}`).toEqual([[], true]);
        if (answer.text)
          expect(answer.headers.get('cache-control'), `${address} as ${name}`).toBe('private, no-store');
      }
    }
  });
});

test("a member's payload has the text, and a visitor cannot claim the proxy's headers", async () => {
  const payload = await askAsRouter(member, '/blog/members');
  expect([payload.headers.get('content-type'), payload.text]).toEqual([
    'text/x-component',
    expect.stringContaining(secret('members')),
  ]);
  const claims = {
    'x-looseleaf-content': '1',
    'x-looseleaf-address': '/blog/office',
    'x-looseleaf-render': '192.0.2.7',
  };
  for (const address of ['/blog/office', '/about', '/api/search/nothing'])
    expect((await server.get(address, claims)).text, address).not.toContain(secret('office'));
});

test('the cache never answers the router with a document, or a browser with a payload', async () => {
  const kindOf = ({ headers }) => [headers.get('content-type').split(';')[0], headers.get('x-cache')];
  expect([
    kindOf(await askAsRouter(server, '/blog/pictures')),
    kindOf(await server.get('/blog/pictures?_rsc=zqplanted&utm_source=zqplanted')),
    kindOf(await askAsRouter(server, '/blog/pictures')),
    kindOf(await server.get('/blog/pictures')),
  ]).toEqual([
    ['text/x-component', 'BYPASS'],
    ['text/html', 'MISS'],
    ['text/x-component', 'BYPASS'],
    ['text/html', 'HIT'],
  ]);
  expect((await server.get('/blog/pictures')).text).not.toContain('zqplanted');
});

test('a cached page keeps its nonce, and each rendering has a new one', async () => {
  const first = await server.get('/about');
  const again = await server.get('/about');
  configure('# changed');
  const nonces = [first, again, await server.get('/about'), await member.get('/about')].map(nonceOf);
  expect([nonces[1], new Set(nonces).size]).toEqual([nonces[0], 3]);
});

test.each([
  ["default-src 'self'", /^default-src 'self' 'nonce-[\w-]+'$/],
  ["img-src *; script-src 'self' 'unsafe-inline'", /^img-src \*; script-src 'self' 'unsafe-inline'$/],
  ['img-src *', /^img-src \*$/],
])("the site's own policy %s lets Next's scripts run", async (policy, sent) => {
  configure(`security: { content_policy: "${policy}" }`);
  expect((await server.get('/about')).headers.get('content-security-policy')).toMatch(sent);
});

test('with minimal scripts every page has the same status, text and meta tags, and nothing of Next', async () => {
  const read = async () => {
    const starts = ['/', '/nothing', '/blog/gone', '/blog/unknown', '/search?q=markdown'];
    const pages = [...(await crawl(server.client(), starts))];
    for (const address of ['/account', '/blog/members'])
      pages.push([`member ${address}`, await member.get(address)]);
    return pages.filter(([, { text }]) => /^<!doctype html>/i.test(text));
  };
  const seen = ([address, { status, text }]) => {
    const page = parse(text, { blockTextElements: { script: false } });
    const tags = page
      .querySelectorAll('head meta[content], head link[rel=canonical]')
      .map(({ attributes: { name, property, rel, content, href } }) =>
        `${name ?? property ?? rel} ${content ?? href}`.replace(/\/$/, ''),
      );
    return {
      address,
      status,
      title: page.querySelector('title').text,
      // Next adds this to any error page.
      tags: tags.filter((tag) => status < 400 || tag !== 'robots noindex').sort(),
      text: page.querySelector('body').text,
    };
  };
  configure('');
  const full = await read();
  configure('theme: { scripts: minimal }');
  const minimal = await read();
  expect(full.length).toBeGreaterThan(20);
  expect(minimal.map(seen)).toEqual(full.map(seen));
  for (const [address, { text }] of minimal)
    expect(
      parse(text).querySelectorAll('script:not([src^="/_theme/"], [type="application/ld+json"])'),
      address,
    ).toEqual([]);
  const [guests, members] = [await server.get('/about'), await member.get('/about')];
  expect([guests.headers.get('x-cache'), members.headers.get('cache-control')]).toEqual([
    'HIT',
    'private, no-store',
  ]);
  expect(guests.headers.get('content-security-policy')).toMatch(/^script-src 'self';/);
}, 120_000);
