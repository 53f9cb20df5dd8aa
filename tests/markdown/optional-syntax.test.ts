import fc from 'fast-check';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { expect, test } from 'vitest';
import { remarkOptionalSyntax, syntaxLacking } from '@/lib/content/markdown/optional-syntax';

const parse = (text, lacking) => remark().use(remarkGfm).use(remarkOptionalSyntax, lacking).parse(text);

test('tables and mail addresses are really left out when asked', () => {
  const text = '|a|\n|-|\n\na@example.com';
  expect(parse(text, []).children.map(({ type }) => type)).toEqual(['table', 'paragraph']);
  expect(parse(text, ['table']).children.map(({ type }) => type)).toEqual(['paragraph', 'paragraph']);
  // One that only the later pass over the tree finds has no position.
  const position = (lacking) => parse(text, lacking).children[1].children[0].position;
  expect([position([]), position(['emailAutolink'])]).toEqual([expect.anything(), undefined]);
});

test('leaving out the syntax that a text shows no sign of never changes how it is read', () => {
  const piece = fc.constantFrom(
    ...'|-:@ \t\n\n_*>\\',
    'a',
    'b.co',
    'www.',
    'http://',
    '&#64;',
    '|-|',
    'a@b.co',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      const lacking = syntaxLacking(text);
      expect(parse(text, lacking)).toEqual(
        parse(
          text,
          lacking.filter((name) => name === 'definitions'),
        ),
      );
    }),
    { seed: 5, numRuns: 2000 },
  );
});
