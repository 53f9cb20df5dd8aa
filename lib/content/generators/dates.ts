import { DateTime, IANAZone } from 'luxon';
import { parseDate } from '@/lib/text/parse-date';
import { asText, type Value, type ValueMap } from '@/lib/text/values';
import { findValue, KEYS } from '../entries/entry-keys';
import { dateInPath } from '../entries/file-name';

const DATE_KEYS = [...KEYS.publishTime, 'date'];

/** The moment, on the clock of this zone. */
export function dateInZone(value: Value | undefined, zone: string | null): DateTime | null {
  const timezone = zone && IANAZone.isValidZone(zone) ? zone : 'UTC';
  const parsed = parseDate(asText(value) ?? '', { timezone, order: null, locale: 'en' });
  return parsed.ok ? DateTime.fromMillis(parsed.time, { zone: timezone, locale: 'en' }) : null;
}

/** The day and time as they were typed, whatever offset follows them. */
export function dateAsTyped(value: Value | undefined): DateTime | null {
  const typed = asText(value)?.replace(/(?<=:\d\d(?:\.\d+)?) ?(Z|[+-]\d\d:?(\d\d)?)$/i, '');
  return dateInZone(typed, null);
}

/** Whether a file says when it was published, in a key, its address or its name. */
export function isDated(file: string, data: ValueMap): boolean {
  return (
    findValue(data, DATE_KEYS) !== undefined || dateInPath(`${asText(data.path) ?? ''}/${file}`) !== null
  );
}
