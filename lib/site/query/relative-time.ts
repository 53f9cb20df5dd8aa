import { DateTime } from 'luxon';
import { own } from '@/lib/text/values';

const RELATIVE =
  /^\s*(now|today|yesterday|tomorrow)(?:\s*([+-])\s*(\d{1,6})\s*(minute|hour|day|week|month|year)s?)?\s*$/i;
const DAYS_FROM_TODAY = { yesterday: -1, today: 0, tomorrow: 1 };

/** Reads `now - 30 days` or `today`, which is that day's start. `changesAt` is when it will first read otherwise. */
export function relativeTime(typed: string, zone: string): { time: DateTime; changesAt: number } | null {
  const [, name, sign = '', amount = '0', unit = 'day'] = RELATIVE.exec(typed.toLowerCase()) ?? [];
  if (!name) return null;
  const [now, days] = [DateTime.now().setZone(zone), own(DAYS_FROM_TODAY, name)];
  const start = days === undefined ? now : now.plus({ days }).startOf('day');
  return {
    time: start.plus({ [unit]: Number(sign + amount) }),
    changesAt: (days === undefined ? now : now.plus({ days: 1 }).startOf('day')).toMillis(),
  };
}
