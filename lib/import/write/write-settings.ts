import path from 'node:path';
import { DateTime, IANAZone } from 'luxon';
import { parseLocale } from '@/lib/config/settings';
import { openSettings } from '@/lib/editing/structure/site-settings';
import { titleFromSlug } from '@/lib/text/slug';
import { asMap, asText, type Value } from '@/lib/text/values';
import { STARTER_DESCRIPTION } from '../examples/samples';
import type { ImportedSettings } from '../imported';
import { writeData } from './write-data';
import type { Run } from './write-site';

/** Takes the old site's word for whatever the owner has not set. `isNew` is for a site that has no entries of its own. */
export async function writeSettings(run: Run, imported: ImportedSettings, isNew: boolean): Promise<void> {
  const { site, tally } = run;
  const opened = await openSettings(site);
  const { settings } = site.index;
  const stated = (key: string): string | null => asText(opened.values[key]);
  const isAsInitLeftIt = isNew && stated('description') === STARTER_DESCRIPTION;
  const isUnset = {
    title: isNew && [null, titleFromSlug(path.basename(site.environment.siteDir))].includes(stated('title')),
    description: isNew && (isAsInitLeftIt || !stated('description')),
    locale: isNew && !stated('locale'),
    timezone: stated('timezone')
      ? isAsInitLeftIt && ['UTC', DateTime.local().zoneName].includes(settings.timezone)
      : settings.timezone === 'UTC',
  };
  const usable = {
    ...imported,
    locale: imported.locale && parseLocale(imported.locale),
    timezone: imported.timezone && IANAZone.isValidZone(imported.timezone) ? imported.timezone : null,
  };

  const changes: Record<string, Value> = {};
  for (const key of ['title', 'description', 'locale', 'timezone'] as const) {
    const value = usable[key];
    if (!imported[key] || value === settings[key]) continue;
    if (value && isUnset[key]) changes[key] = value;
    else
      tally.note({
        what: 'Settings of the old site that were not taken',
        example: `${key}: ${imported[key]}`,
        remedy: 'Put any that you want into the settings.',
      });
  }
  const members = asMap(opened.values.members);
  if (imported.isByInvitation && settings.members.registration === 'open') {
    if (!members.registration) changes.members = { ...members, registration: 'invitation' };
    tally.warn(
      members.registration
        ? "Strangers could not join the old site for free. Here they can, and so read members' posts. See members.registration."
        : 'Strangers could not join the old site for free, so members.registration is set to "invitation".',
    );
  }
  const keys = Object.keys(changes);
  if (keys.length === 0 || !(await writeData(run, opened, changes))) return;
  tally.add(`settings taken: ${keys.join(', ')}`, keys.length);
  if (changes.timezone && imported.isZoneGuessed)
    tally.warn(
      `The time zone was guessed from the posts' times to be ${imported.timezone}. If that is wrong, change timezone in the settings.`,
    );
}
