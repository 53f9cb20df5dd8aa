import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateOrder, parseDate } from '@/lib/text/parse-date';

function read(typed, conventions) {
  const parsed = parseDate(typed, { timezone: 'UTC', order: null, locale: 'en', ...conventions });
  return parsed.ok ? new Date(parsed.time).toISOString().replace(/(T00:00:00)?\.000Z$/, '') : parsed.reason;
}

test.each([
  ['2015-07-02 03:15:07', '2015-07-02T03:15:07'],
  ['1695762720', '2023-09-26T21:12:00'],
  ['1695762720000', '2023-09-26T21:12:00'],
  ['11 Oct 2023', '2023-10-11'],
  ['July 4, 2025', '2025-07-04'],
  ['Sept. 3rd, 2020 at 4:05 pm', '2020-09-03T16:05:00'],
  ['2024-05-29 9:00:00 +0000', '2024-05-29T09:00:00'],
  ['2024-05-29T09:00:00-07:00', '2024-05-29T16:00:00'],
  ['Wed, 02 Oct 2002 13:00:00 GMT', '2002-10-02T13:00:00'],
  ['2020-09-08-1530', '2020-09-08T15:30:00'],
  ['2024/3/1', '2024-03-01'],
  ['20240301', '2024-03-01'],
  ['2024年3月1日', '2024-03-01'],
  ['25/04/2024', '2024-04-25'],
  ['04/25/2024', '2024-04-25'],
])('%s', (typed, expected) => expect(read(typed)).toBe(expected));

test("a time with no zone is in the site's", () => {
  expect(read('2024-03-01 15:00', { timezone: 'Asia/Shanghai' })).toBe('2024-03-01T07:00:00');
});

test("month names are read in the site's language", () => {
  expect(read('3. März 2024', { locale: 'de' })).toBe('2024-03-03');
});

test('an ambiguous date is refused unless the locale or the format settles it', () => {
  expect(read('03/04/2024')).toMatch(/day first or month first/);
  expect(read('03/04/2024', { order: dateOrder(undefined, 'en-GB') })).toBe('2024-04-03');
  expect(read('03/04/2024', { order: dateOrder(undefined, 'en-US') })).toBe('2024-03-04');
  expect(read('03/04/2024', { order: dateOrder('d/m/Y', 'en-US') })).toBe('2024-04-03');
});

test.each(['2024-02-31', '2024-13-01', '0000-01-01', '2024-01-01 25:00'])('%s does not exist', (typed) =>
  expect(read(typed)).toMatch(/does not exist/),
);
test.each(['soon', '1/2/24', '2024-01-01 10:00 Mars', '45352'])('%s is no date', (typed) =>
  expect(read(typed)).toMatch(/is not a date/),
);

test('a bare day is read as it is with a time of midnight, or refused alike', () => {
  const two = (most) => fc.nat(most).map((number) => String(number).padStart(2, '0'));
  fc.assert(
    fc.property(fc.integer({ min: 1000, max: 2999 }), two(13), two(32), (...parts) => {
      const day = parts.join('-');
      expect(read(day)).toBe(read(`${day} 00:00`).replace(' 00:00', ''));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('any moment is read back from its ISO form, whatever the zone of the site', () => {
  const moments = fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(
      moments,
      (date) =>
        void expect(
          parseDate(date.toISOString(), { timezone: 'Asia/Kolkata', order: null, locale: 'en' }),
        ).toEqual({ ok: true, time: date.getTime() }),
    ),
  );
});
