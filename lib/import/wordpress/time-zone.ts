import { IANAZone } from 'luxon';
import { statedTime, type Item } from './wxr';

const MOST_SAMPLES = 60;
/** Of the zones that fit equally well, the best known. */
const USUAL_ZONES = [
  ...[
    'UTC',
    'America/New_York',
    'America/Chicago',
    'America/Denver',
    'America/Los_Angeles',
    'America/Phoenix',
  ],
  ...['America/Sao_Paulo', 'Europe/London', 'Europe/Berlin', 'Europe/Athens', 'Europe/Moscow', 'Asia/Dubai'],
  ...['Asia/Kolkata', 'Asia/Bangkok', 'Asia/Shanghai', 'Asia/Tokyo', 'Australia/Sydney', 'Pacific/Auckland'],
];

/** An export names no zone, but gives each time on the site's clock and in UTC. This is the zone that fits the latest of them best. */
export function guessTimeZone(items: Item[]): string | null {
  const samples = items
    .map((item) => {
      const [local = NaN, time = NaN] = ['post_date', 'post_date_gmt'].map((name) =>
        Date.parse(`${statedTime(item.field(name))}Z`),
      );
      return { time, offset: Math.round((local - time) / 60_000) };
    })
    .filter(({ offset }) => !Number.isNaN(offset))
    .sort((a, b) => b.time - a.time)
    .slice(0, MOST_SAMPLES);
  let best: { name: string | null; fits: number } = { name: null, fits: 0 };
  for (const name of [...USUAL_ZONES, ...Intl.supportedValuesOf('timeZone')]) {
    if (best.fits === samples.length) break;
    const zone = IANAZone.create(name);
    const fits = samples.filter(({ time, offset }) => zone.offset(time) === offset).length;
    if (fits > best.fits) best = { name, fits };
  }
  return best.name;
}
