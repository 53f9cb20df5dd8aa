import { DateTime, FixedOffsetZone, Info, type Zone } from 'luxon';

export interface DateConventions {
  /** The zone of a time that names none. */
  timezone: string;
  /** How to read 03/04/2024; null refuses it. */
  order: 'day-first' | 'month-first' | null;
  /** Month names in this language are read as well as English ones. */
  locale: string;
}

export type ParsedDate = { ok: true; time: number } | { ok: false; reason: string };

interface Day {
  year: number;
  month: number;
  day: number;
}

const WRITE_ISO = 'Write it as YYYY-MM-DD, optionally with a time: 2024-03-01 15:00.';
const TIME_AT_END =
  /(?:T|,? (?:at |um |- )?)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.?m)) ?(?:([ap])\.?m\.?)? ?(.*)$/i;
const ZONE_HOURS: Record<string, number> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, CET: 1, CEST: 2, JST: 9 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};

/** Reads a date as people write it. The server's own zone and language play no part. */
export function parseDate(typed: string, conventions: DateConventions): ParsedDate {
  const usual = conventions.timezone === 'UTC' ? readUsualDay(typed) : null;
  if (usual !== null) return { ok: true, time: usual };
  const text = tidy(typed);
  const refuse = (reason: string): ParsedDate => ({ ok: false, reason: `"${typed.slice(0, 80)}" ${reason}` });
  if (text.length > 80) return refuse(`is not a date. ${WRITE_ISO}`);
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return { ok: true, time: Math.round(Number(text) * 1000) };
  if (/^\d{12,13}$/.test(text)) return { ok: true, time: Number(text) };

  const clock = TIME_AT_END.exec(text);
  const day = readDay(clock ? text.slice(0, clock.index) : text, conventions);
  if (day === 'ambiguous') {
    return refuse(
      'could be day first or month first. Write it as YYYY-MM-DD, or set date_format in the settings.',
    );
  }
  const [, hour = '0', minute = '0', second = '0', fraction = '0', half, zoneName] = clock ?? [];
  const zone = zoneName ? readZone(zoneName) : conventions.timezone;
  if (!day || !zone || (half && Number(hour) > 12)) return refuse(`is not a date. ${WRITE_ISO}`);

  const result = DateTime.fromObject(
    {
      ...day,
      hour: half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour),
      minute: Number(minute),
      second: Number(second),
      millisecond: Number(fraction.padEnd(3, '0').slice(0, 3)),
    },
    { zone, locale: 'en' },
  );
  // PostgreSQL has no year 0, and one such row would fail the seeding of all.
  if (!result.isValid || result.toUTC().year < 1 || result.toUTC().year > 9999)
    return refuse('does not exist in the calendar. Check the day, the month and the time.');
  return { ok: true, time: result.toMillis() };
}

/** The order that a pattern such as DD/MM/YYYY or a locale such as en-GB settles. Bare English settles none. */
export function dateOrder(pattern: string | undefined, locale: string): DateConventions['order'] {
  if (pattern) return pattern.search(/[dj]/i) < pattern.search(/[mn]/i) ? 'day-first' : 'month-first';
  if (locale === 'en') return null;
  const first = new Intl.DateTimeFormat(locale).formatToParts(0).find((part) => part.type !== 'literal');
  if (first?.type === 'year') return null;
  return first?.type === 'day' ? 'day-first' : 'month-first';
}

/** A start reads a date for each entry, and most are of this one form. */
function readUsualDay(typed: string): number | null {
  const time = /^[12]\d{3}-\d\d-\d\d$/.test(typed) ? Date.parse(typed) : NaN;
  return new Date(time).getUTCDate() === Number(typed.slice(8)) ? time : null;
}

function tidy(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[“”‘’\u200b-\u200f]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^(\d{4}-\d\d-\d\d)-(\d\d)(\d\d)(\d\d)?$/, (_, day, h, m, s = '00') => `${day} ${h}:${m}:${s}`);
}

function readDay(text: string, conventions: DateConventions): Day | 'ambiguous' | null {
  const yearFirst =
    /^(\d{4})(?:[-/.年] ?(\d{1,2})(?:[-/.月] ?(\d{1,2})[日.]?)?)?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) {
    return { year: Number(yearFirst[1]), month: Number(yearFirst[2] ?? 1), day: Number(yearFirst[3] ?? 1) };
  }
  const yearLast = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/.exec(text);
  if (!yearLast) return readNamedMonth(text, conventions.locale);

  const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), Number(yearLast[4])];
  if (first > 12 || first === second) return { year, month: second, day: first };
  if (second > 12) return { year, month: first, day: second };
  if (!conventions.order) return 'ambiguous';
  return conventions.order === 'day-first'
    ? { year, month: second, day: first }
    : { year, month: first, day: second };
}

function readNamedMonth(text: string, locale: string): Day | null {
  const numbers: string[] = text.match(/\d+/g) ?? [];
  const year = numbers.find((number) => number.length === 4);
  const day = numbers.find((number) => number.length <= 2);
  if (!year || numbers.length !== (day ? 2 : 1)) return null;
  // The last match, because a weekday comes first and can look like a month: "mar." in Spanish.
  const month = (text.toLowerCase().match(/\p{L}{3,}/gu) ?? [])
    .map((word) => monthNumber(word, 'en') || monthNumber(word, locale))
    .findLast(Boolean);
  return month ? { year: Number(year), month, day: Number(day ?? 1) } : null;
}

const monthNames = new Map<string, string[]>();

function monthNumber(word: string, locale: string): number {
  let names = monthNames.get(locale);
  if (!names) {
    names = [...Info.months('long', { locale }), ...Info.monthsFormat('long', { locale })];
    monthNames.set(locale, names);
  }
  return (names.findIndex((name) => name.toLowerCase().startsWith(word)) % 12) + 1;
}

function readZone(text: string): Zone | null {
  const offset = /^(?:UTC|GMT)?([+-])(\d{1,2}):?(\d\d)?(?: [A-Z]{2,5}| \(.*\))?$/i.exec(text);
  if (offset) {
    const minutes = Number(offset[2]) * 60 + Number(offset[3] ?? 0);
    return FixedOffsetZone.instance(offset[1] === '-' ? -minutes : minutes);
  }
  const hours = ZONE_HOURS[text.toUpperCase()];
  if (hours !== undefined) return FixedOffsetZone.instance(hours * 60);
  return text.includes('/') && Info.isValidIANAZone(text) ? Info.normalizeZone(text) : null;
}
