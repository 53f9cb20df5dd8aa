import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optionsOf } from '@/lib/content/blueprints/options';
import { mergeValues } from '@/lib/editing/merge-values';
import { withScheme } from '@/lib/text/typed-address';

const merged = (base, mine, theirs, keep) =>
  mergeValues({ text: base }, { text: mine }, { text: theirs }, { text: keep }).values.text;

test.each([
  ['One.\n\nEnd.', 'One. Mine.\n\nEnd.', 'One. Theirs.\n\nEnd.', 'One. Theirs. Mine.\n\nEnd.'],
  ['One. Two.', 'One. Two. Mine.', 'Uno. Two.', 'Uno. Two. Mine.'],
  ['Grey. Two.', 'Red. Two.', 'Blue. Two.', 'Blue. Red. Two.'],
  ['One.\n', 'One.\n\nMine.\n', 'One.\n\nTheirs.\n', 'One.\n\nTheirs.\n\nMine.\n'],
  ['晴れ。', '晴れ。私。', '晴れ。彼。', '晴れ。彼。私。'],
])('two changes to %j can both be kept, or either', (base, mine, theirs, both) => {
  expect(['both', 'mine', 'theirs'].map((keep) => merged(base, mine, theirs, keep))).toEqual([
    both,
    mine,
    theirs,
  ]);
});

test('keeping both loses no sentence that either side added', () => {
  const base = ['A one.', 'A two.', '\n\nB one.', 'B two.', '\n\nC one.'];
  const adding = (name, places) =>
    base.map((sentence, at) => (places.includes(at) ? `${sentence} ${name}${at}.` : sentence)).join(' ');
  const places = fc.subarray([0, 1, 2, 3, 4]);
  fc.assert(
    fc.property(places, places, (mine, theirs) => {
      const text = merged(adding('', []), adding('Mine', mine), adding('Theirs', theirs), 'both');
      expect(text.match(/(Mine|Theirs)\d/g)?.sort() ?? []).toEqual([
        ...mine.map((at) => `Mine${at}`),
        ...theirs.map((at) => `Theirs${at}`),
      ]);
    }),
    { seed: 15 },
  );
});

test('an option with no key gets one of its own from its value', () => {
  const options = [
    { value: 'Dark red' },
    { key: 'c', value: 'See' },
    { value: 'C' },
    { key: '', value: 'C++' },
  ];
  expect([...optionsOf({ config: { options } }).keys()]).toEqual(['dark-red', 'c', 'c-2', 'c-plus-plus']);
});

test.each([
  ['example.com/me', 'https://example.com/me'],
  ['www.bücher.de', 'https://www.bücher.de'],
  ['example.com:8080?a=1', 'https://example.com:8080?a=1'],
  ['me@example.com', 'mailto:me@example.com'],
  ...['/example.com', 'about.html', 'docs/v1.2', 'https://example.com', '#top', 'entry::a.bc'].map((kept) => [
    kept,
    kept,
  ]),
])('a link typed as %s is %s', (typed, link) => expect(withScheme(typed)).toBe(link));
