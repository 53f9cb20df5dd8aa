import fc from 'fast-check';
import { expect, test } from 'vitest';
import { slugify, termSlug } from '@/lib/text/slug';
import { localAddress } from '@/lib/text/url-path';

test.each([
  ...[
    ['R&D', 'rd'],
    ['Q & A', 'q-a'],
    ['Node.js', 'nodejs'],
    ['CI/CD', 'cicd'],
    ['me@home', 'me-at-home'],
    ['a_b', 'a_b'],
  ],
  ...[
    ['Größe', 'grosse'],
    ['C', 'c'],
    ['C++', 'c-plus-plus'],
    ['C#', 'c-sharp'],
    ['音楽', '音楽'],
    ['がっこう', 'がっこう'],
    ['🎉', '1f389'],
  ],
])('the term %s is at %s', (title, slug) => expect(termSlug(title)).toBe(slug));

test('Cyrillic is romanised only when asked', () => {
  expect([slugify('Привет'), slugify('Привет', { romanise: true })]).toEqual(['привет', 'privet']);
});

test('a slug is never empty, holds nothing that breaks an address, and is its own slug', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), fc.boolean(), (title, romanise) => {
      fc.pre(title.trim() !== '');
      const slug = termSlug(title, { romanise });
      expect(slug).toMatch(/^[^\s/?#%\\.]+$/);
      expect(termSlug(slug, { romanise })).toBe(slug);
    }),
    { numRuns: 1000 },
  );
});

test('a return address never leaves the site', () => {
  const pieces = fc.array(
    fc.constantFrom('/', '\\', '.', '\t', '\n', '@', 'other.test', 'https:', '%2f', ' ', 'a'),
    { maxLength: 8 },
  );
  fc.assert(
    fc.property(
      pieces,
      (parts) =>
        void expect(
          new URL(localAddress(parts.join(''), ['https://site.test']) ?? '/', 'https://site.test').host,
        ).toBe('site.test'),
    ),
    { numRuns: 3000 },
  );
  expect(localAddress('https://site.test/a?b#c', ['https://site.test'])).toBe('/a?b#c');
});
