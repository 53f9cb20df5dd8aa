import { dependsOnRequest } from '../access/policy';
import { encodePath } from '@/lib/text/url-path';
import { entryPage } from '../pages/entry-page';
import { homePage } from '../pages/home-page';
import { listPage, taxonomyPage } from '../pages/list-page';
import type { PageOutcome } from '../pages/page';
import { PASSWORD_TEMPLATES } from '../pages/password-page';
import { presentEntry } from '../present/present-entry';
import type { SiteView } from '../site-view';
import { findRoute, languageAt } from './find-route';
import type { DesignRoute, Route } from './route';

export type Outcome =
  PageOutcome | DesignRoute | Extract<Route, { kind: 'feed' | 'sitemap' | 'robots' | 'media' }>;

export interface Destination {
  language: string;
  /** Whether the answer rests on who is asking even when they send no cookie, as under an address rule. */
  needsRequest: boolean;
  isProtected: boolean;
  isEntry: boolean;
  /** Such a page looks at the whole query string for the way back. */
  isPasswordForm: boolean;
  /** Whether `?page=2` means something here. */
  isList: boolean;
  /** Whether one of the passwords that guard it passes this test. */
  acceptsPassword: (isTyped: (allowed: string) => boolean) => boolean;
  open: (view: SiteView) => Promise<Outcome>;
}

/** Looks an address up. `open` then takes one viewer through the gate to it. */
export function destinationOf({ catalog, index }: SiteView, path: string): Destination {
  const route = findRoute(catalog, path);
  const mount = route.kind === 'list' ? catalog.live(index.byUrl.get(route.path)) : undefined;
  const guards =
    route.kind === 'entry'
      ? [route.joined]
      : route.kind === 'media'
        ? (route.through ?? [])
        : mount
          ? [mount]
          : [];
  const policies = [catalog.gate.sitePolicy, ...guards.map(({ entry }) => catalog.gate.policyOf(entry))];
  return {
    language: route.kind === 'entry' ? route.joined.entry.language : languageAt(catalog, path),
    needsRequest: policies.some(dependsOnRequest),
    isProtected: policies.some(({ kind }) => kind !== 'public'),
    isEntry: route.kind === 'entry',
    isPasswordForm:
      route.kind === 'entry'
        ? PASSWORD_TEMPLATES.includes(route.joined.entry.template)
        : path === '/password',
    isList: route.kind === 'list' || route.kind === 'taxonomy',
    acceptsPassword: (isTyped) =>
      policies.some(
        (policy) => policy.kind === 'rules' && policy.rules.some(({ passwords }) => passwords?.some(isTyped)),
      ),
    open: (view) => openRoute(view, route),
  };
}

async function openRoute(view: SiteView, route: Route): Promise<Outcome> {
  // An entry has a policy of its own, which may open it where the rest of the site is closed.
  if (route.kind === 'entry') return entryPage(view, route.joined, route.page);
  if (route.kind === 'media' && route.through)
    return (await isUsedByOne(view, route)) ? route : { kind: 'missing' };
  // The log-in page of a closed site has its look too.
  if (route.kind === 'stylesheet' || route.kind === 'brand-picture') return route;
  // Its entry goes through the gate when it is rendered.
  if (route.kind === 'sharing-image') return route;
  const refusal = route.kind === 'robots' ? null : await view.catalog.gate.admitToSite(view.viewer);
  if (refusal) return { kind: 'refused', refusal };
  switch (route.kind) {
    case 'home':
      return { kind: 'page', status: 200, page: await homePage(view, route.language) };
    case 'list':
      return listPage(view, route);
    case 'taxonomy':
      return taxonomyPage(view, route);
    case 'elsewhere':
      return { kind: 'redirect', status: 301, url: route.url };
    case 'moved':
      return { kind: 'redirect', status: 301, url: encodePath(route.path) };
    default:
      return route;
  }
}

/** A file is served through an entry only if that entry, as this viewer sees it, shows or links to the file. */
async function isUsedByOne(
  view: SiteView,
  { file, through }: Extract<Route, { kind: 'media' }>,
): Promise<boolean> {
  let isUsed = false;
  for (const visible of await view.visible(through ?? [])) {
    await presentEntry(view, visible, { onMedia: (used) => (isUsed ||= used === file) });
    if (isUsed) break;
  }
  return isUsed;
}
