import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '@/lib/site/access/decide';
import { parsePolicy } from '@/lib/site/access/policy';
import { teaserOf } from '@/lib/site/access/teaser';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { parseSettings } from '@/lib/config/settings';
import { makeBody } from '@/lib/content/formats/body';
import { parseYaml } from '@/lib/text/parse-yaml';

const CODE = {
  addons: {
    'karma:get_points': async (member) => member?.fields.karma,
    fails: () => Promise.reject(new Error('down')),
  },
  protectors: {
    team: ({ member, options }) => (member ? member.fields.team === options.team : 'login'),
    sloppy: () => 'yes',
  },
};
const SCHEMES = {
  editors: { allow: { roles: ['editor'] } },
  shared: { driver: 'password', allowed: ['one'], field: 'own_password' },
  office: { driver: 'ip_address', allowed: ['192.0.2.1'] },
  blue: { driver: 'team', team: 'blue' },
  open: { public: true },
  empty: {},
};

const member = (profile) =>
  asMember({
    id: 'm',
    email: 'm@example.com',
    name: 'M',
    isVerified: true,
    roles: [],
    fields: {},
    ...profile,
  });
const knowing = (typed) => ({ ...ANONYMOUS, knowsPassword: (password) => password === typed });
const from = (address) => ({ ...ANONYMOUS, address });

function policyOf(data, protect) {
  return parsePolicy(
    { scheme: data.protect, rules: data._protect },
    data,
    parseSettings({ data: { protect: { schemes: SCHEMES, ...protect } }, lines: {} }),
    CODE,
  );
}

async function verdict(yaml, viewer, protect) {
  return (await decide(policyOf(parseYaml(yaml).data, protect), viewer, null))?.remedy ?? 'admitted';
}

test.each([
  ['protect: logged_in', ANONYMOUS, 'login'],
  ['protect: logged_in', member({ isVerified: false }), 'admitted'],
  ['protect: logged_in_verified', member({ isVerified: false }), 'verify'],
  ['protect: editors', member(), 'none'],
  ['protect: editors', member({ roles: ['x', 'editor'] }), 'admitted'],
  [
    'protect: editors\n_protect: { deny: { plan: [free] } }',
    member({ roles: ['editor'], fields: { plan: 'free' } }),
    'none',
  ],
  ['_protect: { deny: { roles: [a], plan: [free] } }', member({ roles: ['a'] }), 'admitted'],
  ['_protect: { deny: { roles: [a] } }', ANONYMOUS, 'login'],
  ['_protect: { deny: { roles: [a] }, require_member: false }', ANONYMOUS, 'admitted'],
  ['_protect: { allow: { email: [M@example.com] } }', member(), 'admitted'],
  ['_protect: { allow: { email: [m@example.com] } }', member({ isVerified: false }), 'verify'],
  [
    '_protect: { allow: { _field: { field: age, comparison: ">=", value: 18 } } }',
    member({ fields: { age: '100' } }),
    'admitted',
  ],
  ['_protect: { allow: { _field: { field: age, comparison: "<", value: 18 } } }', member(), 'none'],
  [
    '_protect: { allow: { _add-on: { method: "karma:get_points", comparison: ">", value: 9 } } }',
    member({ fields: { karma: '10' } }),
    'admitted',
  ],
  [
    '_protect: { allow: { _any: [{ _logged_in: true }, { _addon: { method: fails, value: 1 } }] } }',
    member(),
    'none',
  ],
  ['_protect: { password: { allowed: [Open, 007] } }', knowing('007'), 'admitted'],
  ['_protect: { password: { allowed: [Open] } }', knowing('open'), 'password'],
  ['_protect: { password: { allowed: [Open] }, require_member: true }', knowing('Open'), 'login'],
  ['protect: shared', knowing('one'), 'admitted'],
  ['protect: shared\nown_password: two', knowing('one'), 'password'],
  ['protect: office', from('::ffff:192.0.2.1'), 'admitted'],
  ['protect: office', ANONYMOUS, 'none'],
  ['protect: blue', member({ fields: { team: 'blue' } }), 'admitted'],
  ['protect: blue', ANONYMOUS, 'login'],
  ['protect: sloppy', member(), 'none'],
])('%s, case %#', async (yaml, viewer, expected) => expect(await verdict(yaml, viewer)).toBe(expected));

test.each([
  ['192.0.2.0/24', '192.0.2.255', '192.0.3.0'],
  ['192.0.2.10-192.0.2.20', '192.0.2.20', '192.0.2.9'],
  ['2001:db8::/32', '2001:db8:ffff::1', '2001:db9::'],
  ['0.0.0.0/0', '203.0.113.9', '::1'],
])('the range %s holds %s but not %s', async (range, inside, outside) => {
  const yaml = `_protect: { ip_address: { allowed: ['${range}'] } }`;
  expect([await verdict(yaml, from(inside)), await verdict(yaml, from(outside))]).toEqual([
    'admitted',
    'none',
  ]);
});

test('a site-wide scheme holds unless an entry names another', async () => {
  const verdicts = await Promise.all(
    ['title: a', 'protect: open', '_protect: { public: true }'].map((yaml) =>
      verdict(yaml, ANONYMOUS, { default: 'logged_in' }),
    ),
  );
  expect(verdicts).toEqual(['login', 'admitted', 'login']);
});

test.each([
  ...['none', 'false', 'true', '', '[logged_in]', 'Logged_In', 'empty', 'constructor'].map(
    (value) => `protect: ${value}`,
  ),
  ...[
    'true',
    '',
    '{}',
    '{ allow: {} }',
    '{ allow: }',
    '{ alow: { roles: [a] } }',
    '{ login_url: /x }',
    '{ deny: { roles: [] } }',
    '{ deny: { _any: [] } }',
    '{ public: true }',
  ].map((value) => `_protect: ${value}`),
  '_protect: { password: { allowed: [] } }',
  '_protect: { password: { allowed: [""] } }',
  '_protect: { ip_address: { allowed: [192.0.2.0/33] } }',
  '_protect: { deny: { _unknown: 1 } }',
  '_protect: { deny: { _addon: { method: missing, value: 1 } } }',
  '_protect: { deny: { _field: { field: a, comparison: "~", value: 1 } } }',
  '_protect:\n  allow:\n    _field:\n      field: a\n      comparison: !=\n      value: 1',
])('%j is not understood, and refuses everyone', async (yaml) => {
  expect([
    policyOf(parseYaml(yaml).data).kind,
    await verdict(yaml, { ...member({ roles: ['a'], fields: { a: '1' } }), knowsPassword: () => true }),
  ]).toEqual(['broken', 'none']);
});

test('the evaluator agrees with a naive one', async () => {
  const word = fc.constantFrom('1', '2', '10', 'a');
  const name = fc.constantFrom('roles', 'x', 'y');
  const words = fc.array(word, { minLength: 1, maxLength: 2 });
  const { tests } = fc.letrec((tie) => ({
    list: fc.array(tie('tests'), { minLength: 1, maxLength: 3 }),
    tests: fc.array(tie('one'), { minLength: 1, maxLength: 2 }).map((parts) => Object.assign({}, ...parts)),
    one: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(name, words).map(([key, values]) => ({ [key]: values })),
      fc.record({ _logged_in: fc.boolean() }),
      fc.record({
        _field: fc.record({
          field: name,
          comparison: fc.constantFrom('=', '==', '!=', '<>', 'not'),
          value: words,
        }),
      }),
      fc.record({
        _field: fc.record({ field: name, comparison: fc.constantFrom('<', '<=', '>', '>='), value: word }),
      }),
      fc.record({
        _field: fc.record({ field: name, comparison: fc.constantFrom('has', 'exists', 'lacks', 'missing') }),
      }),
      fc.tuple(fc.constantFrom('_any', '_all', '_none'), tie('list')).map(([key, list]) => ({ [key]: list })),
    ),
  }));
  const profiles = fc.option(
    fc.record({
      roles: fc.array(word, { maxLength: 2 }),
      fields: fc.record({ x: word, y: words }, { requiredKeys: [] }),
    }),
  );

  function naive(map, profile) {
    const valuesOf = (key) => [(key === 'roles' ? profile?.roles : profile?.fields[key]) ?? []].flat();
    return Object.entries(map).every(([key, rule]) => {
      if (key === '_logged_in') return rule === (profile !== null);
      if (key === '_any') return rule.some((inner) => naive(inner, profile));
      if (key === '_all') return rule.every((inner) => naive(inner, profile));
      if (key === '_none') return !rule.some((inner) => naive(inner, profile));
      if (key !== '_field') return valuesOf(key).some((value) => rule.includes(value));
      const [mine, { comparison, value }] = [valuesOf(rule.field), rule];
      if (['has', 'exists'].includes(comparison)) return mine.length > 0;
      if (['lacks', 'missing'].includes(comparison)) return mine.length === 0;
      if (['=', '=='].includes(comparison)) return mine.some((item) => value.includes(item));
      if (['!=', '<>', 'not'].includes(comparison)) return mine.every((item) => !value.includes(item));
      return mine.some(
        (item) =>
          ({ '<': +item < +value, '<=': +item <= +value, '>': +item > +value, '>=': +item >= +value })[
            comparison
          ],
      );
    });
  }

  await fc.assert(
    fc.asyncProperty(
      tests,
      fc.option(tests),
      fc.boolean(),
      profiles,
      async (allow, deny, require_member, profile) => {
        const refusal = await decide(
          policyOf({ _protect: { allow, ...(deny && { deny }), require_member } }),
          profile ? member(profile) : ANONYMOUS,
          null,
        );
        expect(refusal?.fault).toBeUndefined();
        expect(refusal === null).toBe(
          (profile !== null || !require_member) && naive(allow, profile) && !(deny && naive(deny, profile)),
        );
      },
    ),
    { numRuns: 1500 },
  );
});

test('no value of _protect makes an entry public', () => {
  fc.assert(
    fc.property(
      fc.jsonValue(),
      (rules) => void expect(policyOf({ _protect: rules }).kind).not.toBe('public'),
    ),
    { numRuns: 500 },
  );
});

test.each([
  ['Open.\n\n<!--members-->\nSecret', 'Open.'],
  ['Open. <!-- members --> Secret', 'Open.'],
  ['Secret `<!--members-->` too', undefined],
  ['Secret\n```\n<!--members-->\n```', undefined],
  ['Secret', undefined],
])('the teaser of %j', (text, teaser) =>
  expect(
    teaserOf(makeBody(text, 'a.md', 1))
      ?.bytes.toString()
      .trim(),
  ).toBe(teaser),
);
