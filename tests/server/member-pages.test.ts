import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import { fingerprint } from '@/lib/server/cache/fingerprint';
import { MemberPages } from '@/lib/server/cache/member-pages';

const code = {};

/** What Ada and then Bo are sent, and how many renderings that took. */
async function takeTurns(template, { isRendered = true, extra = {} } = {}) {
  const [pages, bodies] = [new MemberPages(), []];
  let renderings = 0;
  for (const name of ['Ada', 'Bo']) {
    const view = { settings: DEFAULT_SETTINGS, query: () => `for ${name}` };
    const props = { theme: { code, member: { name } }, page: {}, site: view, ...extra };
    const screen = { name: 'ContentPage', status: 200, headers: new Headers(), visit: { view }, props };
    const { body } = await pages.answer(screen, '/a', async ({ props, sharing = {} }) => {
      renderings++;
      sharing.isRendered = isRendered;
      return new Response(template(props));
    });
    bodies.push(body.toString());
  }
  return [...bodies, renderings];
}

test('a rendering is shared only where the template read nothing of the member', async () => {
  expect(await takeTurns(({ theme }) => `Hi ${theme.member.nameSlot}`)).toEqual(['Hi Ada', 'Hi Bo', 1]);
  expect(await takeTurns(({ theme }) => theme.member.name[0])).toEqual(['A', 'B', 2]);
  expect(await takeTurns(({ site }) => site.query())).toEqual(['for Ada', 'for Bo', 2]);
  expect(await takeTurns(() => 'x', { isRendered: false })).toEqual(['x', 'x', 2]);
  for (const hidden of [() => 1, new URL('http://a'), Promise.resolve()])
    for (const extra of [{ hidden }, { page: { hidden } }])
      expect(await takeTurns(() => 'x', { extra })).toEqual(['x', 'x', 2]);
});

test('values have one fingerprint only if they are the same', () => {
  const text = fc.string({ unit: fc.constantFrom(...'s1:{}[v;'), maxLength: 3 });
  const value = fc.anything({
    key: text,
    values: [text, fc.nat(2), fc.constant(null)],
    maxKeys: 2,
    maxDepth: 2,
  });
  const seen = new Map();
  for (const sample of fc.sample(value, 5000)) {
    const key = fingerprint(sample, () => false);
    expect(seen.get(key) ?? JSON.stringify(sample)).toBe(JSON.stringify(sample));
    seen.set(key, JSON.stringify(sample));
  }
  expect(seen.size).toBeGreaterThan(500);
});
