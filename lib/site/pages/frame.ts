import { ANONYMOUS } from '../access/viewer';
import type { Fields } from '@/lib/content/blueprints/field-value';
import { resolveFields } from '@/lib/content/blueprints/resolve-fields';
import { titleIn } from '@/lib/content/generators/project-settings';
import { titleFromSlug } from '@/lib/text/slug';
import { encodePath } from '@/lib/text/url-path';
import { asText } from '@/lib/text/values';
import { designOf } from '../design/design';
import { siteContents } from '../design/site-contents';
import { Resolver, UnrenderableText } from '../present/resolver';
import { datedBases, feedPath } from '../routes/addresses';
import type { SiteView } from '../site-view';
import { wordsOf } from '../wording';
import { listTitle } from './list-title';
import { defaultMenu, menusFor } from './navigation';
import type { Frame, Menu } from './page';
import { pageLanguage } from './page-language';

const ICONS = ['/favicon.svg', '/favicon.png', '/favicon.ico'];

export async function frameFor(
  view: SiteView,
  handle: string | undefined,
  currentUrl: string,
): Promise<Frame> {
  const { catalog, index, settings, viewer } = view;
  const language = await pageLanguage(view, view.language(handle), currentUrl);
  // The log-in page of a site that is protected as a whole must not list what is behind it.
  const isLetIn = await view.isLetIn();
  const menus = isLetIn ? await menusFor(view, language.handle, currentUrl) : [];
  const header =
    menus.find((menu) => placeOf(menu) === 'header') ?? menus.find((menu) => placeOf(menu) === null);
  const feeds = (isLetIn ? datedBases(catalog, language.handle) : []).map(async (base) => ({
    title: await listTitle(view, base),
    url: encodePath(feedPath(base)),
  }));
  const hasNewsletter = isLetIn && settings.newsletter.collections.length > 0;
  const design = await designOf(index);
  return {
    language,
    ...siteIdentity(view, language.handle),
    timezone: settings.timezone,
    homeUrl: encodePath(language.address),
    design,
    contents:
      isLetIn && design.preset === 'manual' ? await siteContents(view, language.handle, currentUrl) : [],
    iconUrl: design.iconUrl ?? ICONS.find((icon) => index.media.atPublicPath(icon)) ?? null,
    header: header?.items ?? (isLetIn ? await defaultMenu(view, language.handle, currentUrl) : []),
    footer: menus.filter((menu) => placeOf(menu) === 'footer').flatMap(({ items }) => items),
    menus: Object.fromEntries(
      menus
        .filter((menu) => menu !== header && placeOf(menu) !== 'footer')
        .map((menu) => [menu.handle, menu]),
    ),
    feeds: await Promise.all(feeds),
    globals: await globalsFor(view, language.handle),
    words: wordsOf(view, language),
    member: viewer.member && { name: viewer.member.name },
    isPreview: viewer.preview !== undefined,
    hasSearch: isLetIn,
    hasNewsletter,
    subscribeUrl: hasNewsletter ? '/account/subscribe' : null,
    canRegister: settings.members.registration === 'open',
  };
}

/** The site's name and description: from the settings, or else from where another tool kept them. */
export function siteIdentity(
  { index, settings }: SiteView,
  language: string = index.languages[0].handle,
): { title: string; description: string | null } {
  const fromGlobals = (...keys: string[]): string | undefined =>
    index.globals.flatMap(({ values }) =>
      keys.flatMap((key) => asText(values.get(language)?.[key]) ?? []),
    )[0];
  const root = index.sections.find(({ url, isPublic }) => url === '/' && isPublic);
  return {
    title:
      titleIn(index.generator, language) ??
      settings.title ??
      fromGlobals('site_name', 'site_title') ??
      root?.title ??
      titleFromSlug(index.folderName),
    description: settings.description ?? fromGlobals('site_description') ?? root?.description ?? null,
  };
}

function placeOf({ handle }: Menu): 'header' | 'footer' | 'side' | null {
  if (/foot/i.test(handle)) return 'footer';
  if (/side|docs/i.test(handle)) return 'side';
  return /head|main|primary|top/i.test(handle) ? 'header' : null;
}

/** Shared as a guest sees them, except on a closed site, where a guest may know of no entry that they name. */
async function globalsFor(view: SiteView, language: string): Promise<Record<string, Fields>> {
  const { catalog } = view;
  return catalog.gate.sitePolicy.kind !== 'public' && (await view.isLetIn())
    ? resolveGlobals(view, language)
    : catalog.memo(`globals/${language}`, () => resolveGlobals(view.as(ANONYMOUS), language));
}

async function resolveGlobals(view: SiteView, language: string): Promise<Record<string, Fields>> {
  const sets = view.index.globals.map(async ({ handle, file, values }): Promise<[string, Fields]> => {
    const blueprint = view.index.blueprints.get(`globals/${handle}`);
    const { lookups } = new Resolver(view, { entryId: null, file, language, url: '/', isBrief: true });
    try {
      return [
        handle,
        await resolveFields(blueprint?.fields ?? [], values.get(language) ?? {}, lookups, {
          inferRest: blueprint?.isOpenEnded ?? true,
        }),
      ];
    } catch (error) {
      // Every page carries the globals, and one bad value must not cost them all.
      if (error instanceof UnrenderableText) return [handle, {}];
      throw error;
    }
  });
  return Object.fromEntries(await Promise.all(sets));
}
