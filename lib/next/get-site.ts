import { headers } from 'next/headers';
import { cache } from 'react';
import type { Theme, ThemeProps } from '@/components/theme/theme';
import type { MemberProfile } from '@/lib/accounts/members/member';
import type { Visit } from '@/lib/server/http/visit';
import { isScreen } from '@/lib/server/pages/screen';
import { getRuntime } from '@/lib/server/runtime';
import type { EntryQuery } from '@/lib/site/query/entry-query';
import { currentLookup } from './current-page';

/** The site as one visitor sees it. */
export interface VisitorSite {
  /** A query over these collections, or all. It finds only what this visitor may see. */
  query(...collections: string[]): EntryQuery;
  /** Null for a guest. */
  member: MemberProfile | null;
  /** What the theme's parts take as `theme`: the site's title, menus, globals and words. */
  theme: Theme;
}

/** The site as this request's visitor sees it, in a page, a layout, a server action or a route handler. */
export async function getSite(): Promise<VisitorSite> {
  const { visit, theme } = await currentVisit();
  const { view } = visit;
  return { query: (...collections) => view.query(...collections), member: view.viewer.member, theme };
}

/** What is read through this may differ for each member, so the page is then shared with no other. */
export async function currentVisit(): Promise<{ visit: Visit; theme: Theme }> {
  const { reply } = await currentLookup();
  if (isScreen(reply) && reply.sharing) reply.sharing.isPersonal = true;
  return findVisit();
}

export async function currentTheme(): Promise<Theme> {
  return (await findVisit()).theme;
}

const findVisit = cache(async (): Promise<{ visit: Visit; theme: Theme }> => {
  const { reply } = await currentLookup();
  const { theme }: Partial<ThemeProps> = isScreen(reply) ? reply.props : {};
  if (isScreen(reply) && theme) return { visit: reply.visit, theme };
  // On demand, so that Next's bundle need not load a second copy of what our own server has.
  const [{ themeFor }, { personalVisit }] = await Promise.all([
    import('@/lib/server/pages/theme-for'),
    import('@/lib/server/http/visit'),
  ]);
  if (isScreen(reply)) return { visit: reply.visit, theme: await themeFor(reply.visit) };
  const runtime = await getRuntime();
  const visit = await personalVisit(
    runtime,
    new Request(runtime.localOrigin, { headers: new Headers(await headers()) }),
  );
  return { visit, theme: await themeFor(visit) };
});
