import { beforeAll, describe, expect, test, vi } from 'vitest';
import { startService } from '../support/mock-service';
import { image, md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { startStripe } from '../support/stripe';

const PAGE_PASSWORD = 'OpenSesame';
const OTHER_PASSWORD = 'NeverTyped';

/** `member` is free, and `lapsed` has paid for gold until a moment ago. */
const MEMBERS = ['member', 'editor', 'gold', 'silver', 'lapsed'];

/** Each entry, who may read it, and whether others may know its title. */
const ENTRIES = {
  members: { keys: { protect: 'logged_in' }, readers: MEMBERS, isListed: true },
  teaser: {
    keys: { protect: 'logged_in' },
    readers: MEMBERS,
    isListed: true,
    lead: 'A public lead.\n\n<!--members-->\n\n',
  },
  editors: { keys: { protect: 'editors' }, readers: ['editor'], isListed: true },
  paid: {
    keys: { protect: 'paid' },
    readers: ['gold', 'silver'],
    isListed: true,
    lead: 'A lead.\n\n<!--members-->\n\n',
  },
  gold: { keys: { _protect: { allow: { tier: 'gold' } } }, readers: ['gold'], isListed: true },
  silver: { keys: { _protect: { allow: { tier: 'silver' } } }, readers: ['silver'], isListed: true },
  password: {
    keys: { _protect: { password: { allowed: [PAGE_PASSWORD, OTHER_PASSWORD] } } },
    readers: ['knower'],
  },
  office: { keys: { _protect: { ip_address: { allowed: ['192.0.2.0/24'] } } }, readers: ['insider'] },
  unknown: { keys: { protect: 'no_such_scheme' }, readers: [] },
  draft: { keys: { published: false }, readers: [] },
  scheduled: { keys: { date: '2999-01-01' }, readers: [] },
  expired: { keys: { expires_at: '2024-06-01' }, readers: [] },
};

/** Every way that an entry can reach a visitor. A new kind of output adds a row. */
const OUTPUTS = {
  'the page, with its meta tags': (id) => [`/blog/${id}`],
  'the page, asked for as RSC': (id) => [`/blog/${id}?_rsc=1`, { rsc: '1' }],
  'the home page and its navigation': () => ['/'],
  'the list and its excerpts': () => ['/blog'],
  'a tag page': () => ['/blog/tag/shared'],
  'a taxonomy': () => ['/tags'],
  'an archive': () => ['/blog/2024/03'],
  'related posts, neighbours and references': () => ['/blog/open'],
  'the feed': () => ['/blog/feed.xml'],
  'the sitemap': () => ['/sitemap.xml'],
  'its comments': (id) => [`/api/comments?entry=${id}`],
  'the search page': () => ['/search?q=zq'],
  'a search by a word of its text': (id) => [`/api/search?q=zq${id}secre`],
  'a search with a typo': (id) => [`/api/search?q=zq${id}secrat`],
  'a listing': () => ['/blog/listing'],
  'REST, as a list': () => ['/api/v1/collections/blog/entries'],
  'REST, by id': (id) => [`/api/v1/collections/blog/entries/${id}`],
  'REST, a navigation': () => ['/api/v1/navigations'],
  GraphQL: (id) => [
    `/api/graphql?query=${encodeURIComponent(`{ entry(id: "${id}") { ...all } entries(collection: "blog") { items { ...all } } } fragment all on Entry { title excerpt content hero { alt } ... on Entry_Blog_Post { see { title } } }`)}`,
  ],
  'the log-in page': (id) => [`/login?return=/blog/${id}`],
  'the page of plans': (id) => [`/join?return=/blog/${id}&entry=${id}`],
  'the password form': (id) => [`/password?return=/blog/${id}`],
  'an image beside it': (id) => [
    `/_media/${Buffer.from(id).toString('base64url')}/content/collections/blog/${id}/art.svg`,
  ],
  'that image, below its address': (id) => [`/blog/${id}/art.svg`],
  'that image, through a public entry': (id) => [
    `/_media/${Buffer.from('open').toString('base64url')}/content/collections/blog/${id}/art.svg`,
  ],
  'its gallery image in the public folder': (id) => [`/assets/${id}.svg`],
};

const secret = (id) => `zq${id}secret`;
const title = (id) => `zq${id}title`;
const drawing = (id) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><title>${secret(id)}</title></svg>`;

function entryFiles(id, keys = {}, lead = '') {
  const front = {
    id,
    title: title(id),
    date: '2024-03-01',
    tags: ['shared'],
    subtitle: secret(id),
    extra_text: `${secret(id)}\nmore`,
    gallery: [`${id}.svg`],
    ...keys,
  };
  return {
    [`content/collections/blog/${id}/index.md`]: md(
      front,
      `${lead}${secret(id)} ![${secret(id)}](art.svg)\n\n## ${secret(id)}`,
    ),
    [`content/collections/blog/${id}/art.svg`]: drawing(id),
    [`public/assets/${id}.svg`]: drawing(id),
  };
}

let server, smtp, hook, viewers;
beforeAll(async () => {
  [smtp, hook] = [await startSmtp(), await startService()];
  const stripe = await startStripe();
  const ids = Object.keys(ENTRIES);
  server = await serve(
    {
      'content/site.yaml': {
        protect: { schemes: { editors: { allow: { roles: ['editor'] } } } },
        blog: { related: { limit: 20 } },
        tiers: { silver: { monthly: 5 }, gold: { monthly: 9 } },
        api: { enabled: true },
        webhooks: [{ url: hook.url }],
      },
      'content/collections/blog.yaml': {
        route: '/blog/{slug}',
        date: true,
        date_behavior: { future: 'private' },
      },
      'content/assets/assets.yaml': {},
      'content/navigation/main.yaml': { tree: ids.map((entry) => ({ entry })) },
      'resources/blueprints/collections/blog/post.yaml': {
        fields: [
          { handle: 'see', field: { type: 'entries', show: true } },
          { handle: 'subtitle', field: { type: 'text' } },
          { import: 'addon::missing' },
        ],
      },
      'content/collections/blog/open.md': md({ id: 'open', date: '2024-03-02', tags: ['shared'], see: ids }),
      'content/collections/blog/listing.md': md({ date: '2020-01-01', filter: { collection: 'blog' } }),
      'public/assets/open.png': await image(),
      ...Object.assign({}, ...ids.map((id) => entryFiles(id))),
    },
    { LOOSELEAF_TRUSTED_PROXIES: '1', SMTP_URL: smtp.url, ...stripe.env },
  );
  const member = await server.member('member@example.com');
  const editor = await server.member('editor@example.com', '--role', 'editor');
  const payer = async (name, tier) => {
    const client = await server.member(`${name}@example.com`);
    stripe.pay((await client.post('/api/billing/checkout', { tier, period: 'monthly' })).location);
    await stripe.deliver(server);
    return client;
  };
  const [gold, silver, lapsed] = [
    await payer('gold', 'gold'),
    await payer('silver', 'silver'),
    await payer('lapsed', 'gold'),
  ];
  // Everything is public at first, so that it is rendered and commented on before it is hidden.
  for (const id of ids)
    expect(
      (await member.postJson('/api/comments', { entry: id, body: secret(id), notify: true })).status,
    ).toBe(201);
  for (const id of ids) for (const output of Object.values(OUTPUTS)) await server.get(...output(id));
  const heard = (type) => hook.requests.filter(({ body }) => body.type === type).length;
  await vi.waitUntil(() => heard('comment.approved') === ids.length, 15_000);
  hook.requests.length = 0;
  for (const [id, { keys, lead }] of Object.entries(ENTRIES))
    for (const file of Object.entries(entryFiles(id, keys, lead))) server.folder.write(...file);

  for (const output of Object.values(OUTPUTS)) await lapsed.get(...output('gold'));
  expect((await lapsed.get('/blog/gold')).text).toContain(secret('gold'));
  const [lapsing] = stripe.all('subscription');
  stripe.cancelAtPeriodEnd(lapsing);
  stripe.age(lapsing, 0);
  await stripe.deliver(server);

  const knower = server.client();
  await knower.post('/api/password', { password: PAGE_PASSWORD, return: '/blog/password' });
  const from = (address) => ({
    get: (path, headers) => server.get(path, { ...headers, 'x-forwarded-for': address }),
  });
  // Readers go first, so that each other viewer asks just after the text has been served.
  viewers = {
    gold,
    silver,
    lapsed,
    editor,
    member,
    knower,
    insider: from('192.0.2.7'),
    pretender: from('192.0.2.7, 198.51.100.1'),
    guest: server.client(),
  };
});

describe.each(Object.entries(OUTPUTS))('%s', (_, output) => {
  test('holds nothing that its viewer may not see', async () => {
    const requests = new Map(Object.keys(ENTRIES).map((id) => [output(id)[0], output(id)[1]]));
    for (const [path, headers] of requests) {
      for (const [name, client] of Object.entries(viewers)) {
        const response = await client.get(path, headers);
        const forbidden = Object.entries(ENTRIES).flatMap(([id, { readers, isListed }]) =>
          readers.includes(name) ? [] : [secret(id), ...(isListed ? [] : [title(id)])],
        );
        const everything = response.text + JSON.stringify([...response.headers]);
        expect(
          [...forbidden, PAGE_PASSWORD, OTHER_PASSWORD].filter((word) => everything.includes(word)),
          `${path} as ${name}`,
        ).toEqual([]);
        expect(response.status).toBeLessThan(500);
        if (/zq\w+secret/.test(response.text))
          expect(response.headers.get('cache-control'), `${path} as ${name}`).toBe('private, no-store');
      }
    }
  });
});

test.each([
  'the page, with its meta tags',
  'its comments',
  'a search by a word of its text',
  'REST, by id',
  'GraphQL',
  'an image beside it',
  'that image, below its address',
  'its gallery image in the public folder',
])('those who may read an entry do get %s', async (name) => {
  for (const [id, { readers }] of Object.entries(ENTRIES)) {
    for (const reader of readers)
      expect((await viewers[reader].get(...OUTPUTS[name](id))).text, `${id} as ${reader}`).toContain(
        secret(id),
      );
  }
});

test('two members of different tiers who take turns each get their own entry, and not the other', async () => {
  for (const id of ['gold', 'silver'])
    for (const name of ['gold', 'silver', 'gold', 'silver'])
      expect((await viewers[name].get(`/blog/${id}`)).text.includes(secret(id)), `${id} as ${name}`).toBe(
        id === name,
      );
});

test("a members' entry is listed with a lock, and its teaser is public", async () => {
  const cards = (await server.get('/blog')).all('article').map(({ text }) => text);
  expect(cards.find((text) => text.includes(title('teaser')))).toMatch(/A public lead.*Locked/);
  expect((await server.get('/blog/teaser')).one('main').text).toMatch(
    /A public lead.*The rest is for members/,
  );
});

test('a sharing image shows a title, so only an entry that guests may know of has one', async () => {
  for (const [id, { isListed }] of Object.entries(ENTRIES)) {
    const path = `/_design/sharing/${Buffer.from(id).toString('base64url')}.jpg`;
    for (const [name, client] of Object.entries(viewers))
      expect((await client.get(path)).status, `${id} as ${name}`).toBe(isListed ? 200 : 404);
  }
});

test('mail about a reply holds no text for someone who can no longer read the page', async () => {
  const [{ id: parent }] = (await viewers.editor.get('/api/comments?entry=editors')).json().comments;
  await viewers.editor.postJson('/api/comments', { entry: 'editors', parent, body: secret('editors') });
  const { text, html } = await smtp.take('member@example.com');
  expect(text + html).not.toContain(secret('editors'));
});

test('hidden text moves no count of hits, and no filter can probe it', async () => {
  for (const id of Object.keys(ENTRIES)) {
    expect((await server.get(`/api/search?q=${secret(id)}`)).json().total, id).toBe(0);
    expect(
      (await server.get(`/api/v1/collections/blog/entries?filter[subtitle]=${secret(id)}`)).json().meta.total,
      id,
    ).toBe(0);
  }
});

test('webhooks say only what a guest may know', async () => {
  const types = () => hook.requests.map(({ body }) => body.type);
  await expect
    .poll(() => [types().filter((type) => type === 'entry.saved').length, types().includes('comment.posted')])
    .toEqual([Object.keys(ENTRIES).length, true]);
  const words = hook.requests.flatMap(({ raw }) => raw.match(/zq\w+/g) ?? []);
  expect(words.sort()).toEqual(['editors', 'gold', 'members', 'paid', 'silver', 'teaser'].map(title));
});

test('no password reaches the log', () =>
  expect(server.log()).not.toMatch(new RegExp(`${PAGE_PASSWORD}|${OTHER_PASSWORD}`)));
