import { z } from 'zod';
import { themeSettings, type ThemeSettings } from '@/lib/config/theme-settings';
import { UserError } from '@/lib/config/user-error';
import { versionOf } from '@/lib/content/store/content-store';
import { brandFile, stylesheetPath } from '@/lib/site/design/design-files';
import { siteIdentity } from '@/lib/site/pages/frame';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import { withScheme } from '@/lib/text/typed-address';
import { asMap, asText, type Value, type ValueMap } from '@/lib/text/values';
import { STALE_FILE } from '../data-file';
import { withValues } from '../merge-values';
import { recordChange, type Actor } from '../record-change';
import { openSettings, saveSettings } from '../structure/site-settings';

const short = z.string().max(1000, 'Keep this under 1,000 characters.');

/** What the Design screen holds. An empty text leaves the choice to the preset. */
export const designForm = z.object({
  ...{ title: short, description: short, preset: short, logo: short, icon: short, accent: short },
  ...{ headings: short, text: short, footer: short },
  links: z.array(z.object({ title: short, url: short })).max(30, 'Keep to 30 links.'),
  head: z.string(),
  css: z.string().max(500_000, 'Keep this under 500,000 characters.'),
});
export type DesignForm = z.output<typeof designForm>;

export interface OpenedDesign {
  form: DesignForm;
  versions: { settings: string | null; css: string | null };
}

type Invalid = { outcome: 'invalid'; errors: Record<string, string> };

export async function openDesign(site: Site, view: SiteView): Promise<OpenedDesign> {
  const { preset, logo = '', icon = '', accent = '', fonts, footer = '', links } = view.settings.theme;
  const [settings, css] = [await openSettings(site), await site.store.read(stylesheetPath(view.index))];
  const { title, description } = siteIdentity(view);
  return {
    form: {
      ...{ title, description: description ?? '', preset, logo, icon, accent, footer },
      ...{ headings: fonts.headings ?? '', text: fonts.text ?? '' },
      links: links.map((link) => ({ title: link.title ?? '', url: link.url })),
      head: asText(asMap(settings.values.theme).head) ?? '',
      css: css ? normaliseText(decodeText(css).text) : '',
    },
    versions: { settings: settings.version, css: css && versionOf(css) },
  };
}

/** The form as the keys under `theme`, with undefined for each that has nothing to say. */
function themeValues(form: DesignForm): Record<string, Value | undefined> {
  const some = (text: string): string | undefined => text.trim() || undefined;
  const fonts = withValues({}, { headings: some(form.headings), text: some(form.text) });
  const links = form.links
    .filter(({ title, url }) => some(title + url))
    .map(({ title, url }) => ({ title: title.trim(), url: withScheme(url.trim()) }))
    .map((link) => (link.title ? link : link.url));
  return {
    ...{ preset: some(form.preset), logo: some(form.logo), icon: some(form.icon), accent: some(form.accent) },
    fonts: Object.keys(fonts).length > 0 ? fonts : undefined,
    footer: some(form.footer),
    links: links.length > 0 ? links : undefined,
    head: some(form.head),
  };
}

/** The settings that the form stands for, or what is wrong with it by field. */
export function readDesign({ index }: SiteView, form: DesignForm): ThemeSettings | Invalid {
  const result = themeSettings.safeParse(withValues({}, themeValues(form)));
  const errors = Object.fromEntries(
    (result.error?.issues ?? []).map(({ path, message }) => [
      String(path[0]),
      `${path[0] === 'links' ? `Link ${Number(path[1]) + 1}` : 'This'} ${message.replace(', in quotes', '')}.`,
    ]),
  );
  for (const key of ['logo', 'icon'] as const)
    if (form[key] && form[key] !== index.settings.theme[key] && !brandFile(index, form[key]))
      errors[key] = 'This is not a picture of the media library. Choose another.';
  if (!form.title.trim()) errors.title = 'Give the site a name.';
  return result.success && Object.keys(errors).length === 0 ? result.data : { outcome: 'invalid', errors };
}

/** Writes only the keys that were changed, so the rest keep their spelling. */
export async function saveDesign(
  site: Site,
  view: SiteView,
  { form, versions }: OpenedDesign,
  actor: Actor,
): Promise<{ outcome: 'saved' } | Invalid> {
  const read = readDesign(view, form);
  if ('errors' in read) return read;
  return recordChange(site, { actor, commitAs: 'Update the design' }, async () => {
    const before = await openDesign(site, view);
    if (before.versions.css !== versions.css || before.versions.settings !== versions.settings)
      throw new UserError(STALE_FILE);
    const { values } = await openSettings(site);
    const theme = withValues(asMap(values.theme), changed(themeValues(before.form), themeValues(form)));
    const words = ({ title, description }: DesignForm): Record<string, Value | undefined> => ({
      title: title.trim(),
      description: description.trim() || undefined,
    });
    const edits = changed(
      { ...words(before.form), theme: values.theme },
      { ...words(form), theme: Object.keys(theme).length > 0 ? theme : undefined },
    );
    if (Object.keys(edits).length > 0)
      await saveSettings(site, versions.settings, { values: withValues(values, edits) }, actor);
    if (form.css !== before.form.css) await saveStylesheet(site, form.css, versions.css);
    return { outcome: 'saved' };
  });
}

function changed(before: Partial<ValueMap>, after: Partial<ValueMap>): Partial<ValueMap> {
  return Object.fromEntries(
    Object.entries(after).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key])),
  );
}

async function saveStylesheet(site: Site, css: string, version: string | null): Promise<void> {
  const file = stylesheetPath(site.index);
  const isDone = css.trim()
    ? await site.store.write(file, Buffer.from(css.replace(/\n?$/, '\n')), version)
    : version === null || (await site.store.remove(file, version));
  if (!isDone) throw new UserError(STALE_FILE);
}
