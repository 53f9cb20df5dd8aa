import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { parseToml } from '@/lib/text/parse-toml';
import { parseYaml } from '@/lib/text/parse-yaml';
import { SourceError } from '@/lib/text/problem';

test.each(['007', '12e3', '18:30', 'no', '010', '1.10', '2024-02-31', '0x1F', '12345678901234567890'])(
  '%s stays as typed',
  (typed) => {
    expect(String(parseYaml(`a: ${typed}`).data.a)).toBe(typed);
  },
);

test('an empty value and a null are told apart', () => {
  expect(parseYaml('a:\nb: null\nc: 5\nd: true').data).toEqual({ a: '', b: null, c: 5, d: true });
});

test('anchors and merge keys are followed', () => {
  expect(parseYaml('a: &x { k: 1 }\nb: { <<: *x, j: 2 }\n<<: *x').data).toEqual({
    a: { k: 1 },
    b: { k: 1, j: 2 },
    k: 1,
  });
});

test('an unquoted template tag is text', () => {
  expect(parseYaml('a: {{ slug }}').data.a).toBe('{{ slug }}');
});

test('no key can reach a prototype', () => {
  const { data } = parseYaml('__proto__: { protect: x }\na: { __proto__: { b: 1 } }');
  expect([data.protect, data.a.b]).toEqual([undefined, undefined]);
});

test('aliases that multiply are refused', () => {
  const levels = Array.from(
    { length: 9 },
    (_, at) => `l${at + 1}: &l${at + 1} [${Array(9).fill(`*l${at}`)}]`,
  );
  expect(() => parseYaml(['l0: &l0 x', ...levels].join('\n'))).toThrow(/Aliases here repeat more than/);
});

test.each([101, 20_000])('nesting %i deep is refused', (depth) => {
  expect(() => parseYaml(`a: ${'['.repeat(depth)}${']'.repeat(depth)}`)).toThrow(/nested more than 100/);
  expect(() => parseToml(`a = ${'['.repeat(depth + 1)}${']'.repeat(depth + 1)}`)).toThrow(SourceError);
});

test('an error gives its line in the file and never quotes the source', () => {
  expect(() => parseYaml('a: 1\nb: hunter2: x', 10)).toThrow(
    expect.objectContaining({ line: 11, message: expect.not.stringContaining('hunter2') }),
  );
  expect(() => parseToml('a = 1\nb = hunter2', 10)).toThrow(
    expect.objectContaining({ line: 11, message: expect.not.stringContaining('hunter2') }),
  );
});

test('any map of texts comes back as it was written', () => {
  const texts = fc.dictionary(
    fc.stringMatching(/^k[a-z]{1,6}$/),
    fc.oneof(fc.string({ unit: 'grapheme' }), fc.array(fc.string())),
  );
  fc.assert(fc.property(texts, (data) => void expect(parseYaml(stringify(data)).data).toEqual(data)));
});

test('any text is read or refused with a line', () => {
  const pieces = fc.array(
    fc.constantFrom(
      'a',
      ': ',
      '\n',
      '- ',
      '[',
      '{',
      '}',
      '"',
      '&x ',
      '*x',
      '  ',
      '|',
      '=',
      '<<',
      '? ',
      '!!x ',
    ),
    { maxLength: 25 },
  );
  fc.assert(
    fc.property(pieces, fc.constantFrom(parseYaml, parseToml), (parts, parse) => {
      try {
        expect(parse(parts.join('')).data).toBeTypeOf('object');
      } catch (error) {
        expect(error).toBeInstanceOf(SourceError);
        expect(error.line).toBeGreaterThan(0);
      }
    }),
    { numRuns: 2000 },
  );
});

test('a quoted or bracketed value may run on at the margin, but never over a key', () => {
  expect(parseYaml('a: "one\ntwo"\nb: [\nx,\ny\n]\nc: 1').data).toEqual({
    a: 'one two',
    b: ['x', 'y'],
    c: 1,
  });
  expect(() => parseYaml('a: "one\ntwo\nprotect: logged_in\nb: end"')).toThrow(SourceError);
});
