import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { destinationOf } from '@/lib/site/routes/open-route';
import { sharedDestinationOf } from '@/lib/site/routes/shared-outcomes';
import { md } from '../support/folder';
import { openSite } from '../support/site';

const RULES = {
  open: {},
  members: { protect: 'logged_in' },
  verified: { protect: 'logged_in_verified' },
  paid: { protect: 'paid' },
  gold: { _protect: { allow: { tier: 'gold' } } },
  editors: { _protect: { allow: { roles: ['editor'] }, deny: { team: 'red' } } },
  password: { _protect: { password: { allowed: ['pw'] } } },
  office: { _protect: { ip_address: { allowed: ['192.0.2.0/24'] } } },
  broken: { protect: 'no_such_scheme' },
};
const LINKS = Object.keys(RULES).map((id) => `[${id}](${id}.md)`);
const posts = (rules) =>
  Object.fromEntries(
    Object.entries(rules).map(([id, keys]) => [
      `${id}.md`,
      md(
        { id, title: id, date: '2024-01-01', tags: ['pond'], ...keys },
        `${LINKS.join(' ')}\n\n${id === 'open' ? '' : '<!--members-->'}\n\nRest of ${id}.`,
      ),
    ]),
  );
const TIERS = { tiers: { silver: { monthly: 5 }, gold: { monthly: 9 } } };

const member = (name, more) =>
  asMember({
    id: name,
    email: `${name}@example.com`,
    name,
    isVerified: true,
    roles: [],
    fields: {},
    ...more,
  });

const viewers = fc
  .record({
    isMember: fc.boolean(),
    name: fc.constantFrom('ada', 'bo'),
    isVerified: fc.boolean(),
    roles: fc.subarray(['editor']),
    tiers: fc.subarray(['silver', 'gold']),
    fields: fc.record({ team: fc.constantFrom('red', 'blue') }),
    address: fc.constantFrom(null, '192.0.2.7'),
    typed: fc.constantFrom('', 'pw'),
  })
  .map(({ isMember, name, address, typed, ...profile }) => ({
    ...(isMember ? member(name, profile) : ANONYMOUS),
    address,
    knowsPassword: (password) => password === typed,
  }));

async function find({ site }, path, viewer, destination = sharedDestinationOf) {
  const view = await site.view(viewer);
  return destination(view, path).open(view);
}

const protector = `export default { protectors: { own: ({ member, entry }) => member?.name === entry.id } }`;
const addon = `export default { addons: { nameOf: (member) => member?.name } }`;
const hook = `export default { hooks: { augmented: [(payload, next, { member }) =>
  next(payload.entry ? { ...payload, entry: { ...payload.entry, title: member?.name ?? '' } } : payload)] } }`;

test.each([
  ['rules of entries', { 'site.yaml': TIERS, ...posts(RULES) }],
  ['a rule for the site', { 'site.yaml': { protect: { default: 'logged_in_verified' } }, ...posts(RULES) }],
  [
    'a protector',
    {
      'looseleaf.config.mjs': protector,
      ...posts({ open: {}, ada: { protect: 'own' }, bo: { protect: 'own' } }),
    },
  ],
  [
    'an add-on',
    {
      'looseleaf.config.mjs': addon,
      ...posts({ open: {}, ada: { _protect: { allow: { _addon: { method: 'nameOf', value: 'ada' } } } } }),
    },
  ],
  ['a hook', { 'looseleaf.config.mjs': hook, ...posts({ open: {} }) }],
])('with %s, a viewer finds the same whoever came before', async (_, files) => {
  const opened = await openSite(files);
  const slugs = Object.keys(files).flatMap((file) => /^(\w+)\.md$/.exec(file)?.[1] ?? []);
  const paths = ['/', '/blog', '/blog/tag/pond', ...slugs.map((slug) => `/blog/${slug}`)];
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...paths), viewers, async (path, viewer) => {
      const alone = JSON.stringify(await find(opened, path, viewer, destinationOf));
      expect(JSON.stringify(await find(opened, path, viewer))).toBe(alone);
      seen.add(path + alone);
    }),
  );
  // Or the viewers were all alike, and nothing was shown.
  expect(seen.size).toBeGreaterThan(paths.length);
});

test('members with the same access share what is found, until a file or a row changes', async () => {
  const opened = await openSite(posts(RULES));
  const asBo = () => find(opened, '/blog/members', member('bo'));
  expect(await find(opened, '/blog/members', member('ada'))).toBe(await asBo());
  opened.folder.write('members.md', `${opened.folder.read('members.md')}\nEdited.`);
  expect(JSON.stringify(await asBo())).toContain('Edited.');
  await opened.site.changeState('members', { action: 'unpublish' });
  expect(await asBo()).toEqual({ kind: 'missing' });
});
