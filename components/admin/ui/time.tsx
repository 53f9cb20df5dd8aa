import { useEffect, useState, type ReactNode } from 'react';
import { useOutline } from '../api/use-api';

type Moment = string | number;

/** In the site's time zone, wherever the editor is. */
export function useTimeFormat(): (moment: Moment, withClock?: boolean) => string {
  const { timezone: timeZone, locale } = useOutline();
  return (moment, withClock = true) =>
    new Date(moment).toLocaleString(locale.startsWith('en') ? locale : 'en-GB', {
      timeZone,
      dateStyle: 'medium',
      ...(withClock && { timeStyle: 'short' }),
    });
}

export function Time({ at, withClock }: { at: Moment; withClock?: boolean }): ReactNode {
  return <time dateTime={new Date(at).toISOString()}>{useTimeFormat()(at, withClock)}</time>;
}

/** A moment as a `datetime-local` input holds it. */
export function toWallClock(moment: Moment, timeZone: string): string {
  return new Date(moment).toLocaleString('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
}

export function Countdown({ to, onDue }: { to: Moment; onDue: () => void }): ReactNode {
  const [now, setNow] = useState(Date.now);
  const seconds = Math.ceil((new Date(to).getTime() - now) / 1000);
  const isDue = seconds <= 0;
  useEffect(() => {
    // A moment's grace, in case this clock is ahead of the server's.
    const timer = isDue ? setTimeout(onDue, 1500) : setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, [isDue, onDue]);
  const parts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ];
  const first = parts.findIndex(([amount]) => amount !== 0);
  return (
    <span className="tabular-nums">
      {isDue
        ? 'now'
        : `in ${parts
            .slice(first, first + 2)
            .flat()
            .join(' ')}`}
    </span>
  );
}
