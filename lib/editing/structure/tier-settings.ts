import { NO_TIER } from '@/lib/config/billing-settings';
import { parseSettings } from '@/lib/config/settings';
import { UserError } from '@/lib/config/user-error';
import type { Site } from '@/lib/site/site';
import { isSourceError } from '@/lib/text/problem';
import { slugify } from '@/lib/text/slug';
import { asText, isBlank, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Actor } from '../record-change';
import { openSettings, saveSettings } from './site-settings';

interface TierChange {
  version: string | null;
  /** Left out for a new tier, which is named after its title. */
  handle?: string;
  /** The keys to change, a blank one being removed. Null removes the tier. */
  values: ValueMap | null;
}

/** Adds, changes or removes one tier in the settings file, and gives its handle. */
export async function saveTier(
  site: Site,
  { version, handle, values }: TierChange,
  actor: Actor,
): Promise<string> {
  const { values: settings } = await openSettings(site);
  const tiers = { ...mapIn(settings.tiers) };
  if (handle !== undefined && !Object.hasOwn(tiers, handle))
    throw new UserError(`There is no tier "${handle}" any more. Open this screen again.`);
  const name = handle ?? newHandle(asText(values?.title) ?? '', tiers);
  if (values) tiers[name] = merged(own(tiers, name), values);
  else delete tiers[name];
  await save(site, version, merged(settings, { tiers: Object.keys(tiers).length > 0 ? tiers : null }), actor);
  return name;
}

export async function saveBillingOptions(
  site: Site,
  version: string | null,
  values: ValueMap,
  actor: Actor,
): Promise<void> {
  const { values: settings } = await openSettings(site);
  await save(site, version, { ...settings, billing: merged(settings.billing, values) }, actor);
}

/** Checked here first, as a line number means nothing to whoever filled in a form. */
async function save(site: Site, version: string | null, values: ValueMap, actor: Actor): Promise<void> {
  try {
    parseSettings({ data: values, lines: {} });
  } catch (error) {
    throw isSourceError(error) ? new UserError(`Nothing was saved. ${error.message}`) : error;
  }
  await saveSettings(site, version, { values }, actor);
}

function merged(before: Value | undefined, typed: ValueMap): ValueMap {
  const changes: ValueMap = Object.fromEntries(
    Object.entries(typed).map(([key, value]) => [
      key,
      Array.isArray(value) ? value.filter((item) => !isBlank(item)) : value,
    ]),
  );
  const isRemoved = (key: string): boolean => {
    const value = own(changes, key);
    return Object.hasOwn(changes, key) && (isBlank(value) || (Array.isArray(value) && value.length === 0));
  };
  return Object.fromEntries(
    Object.entries({ ...mapIn(before), ...changes }).filter(([key]) => !isRemoved(key)),
  );
}

function mapIn(value: Value | undefined): ValueMap {
  return isMap(value) ? value : {};
}

function newHandle(title: string, taken: ValueMap): string {
  if (!title) throw new UserError('Give the tier a title.');
  const slug = slugify(title).slice(0, 30);
  const stem = /^[a-z][a-z\d_-]*$/.test(slug) && !NO_TIER.includes(slug) ? slug : 'tier';
  let handle = stem;
  for (let number = 2; Object.hasOwn(taken, handle); number++) handle = `${stem}-${number}`;
  return handle;
}
