// next.config.ts loads this without the "@/" alias.
import { APP_ROUTES } from '../../content/routes/reserved-paths';

/** The one route handler that every app has. It answers for the addresses that have no page. */
export const HANDLER_PATH = '/api/looseleaf';

export interface AppRoute {
  /** As Next names it, such as `/shop/[item]`. */
  path: string;
  /** `content` is a page that shows Looseleaf's; `page` is the app's own; `other` is a handler or a file. */
  kind: 'content' | 'page' | 'other';
}

/** What `withLooseleaf` finds in a Next app, and records in its build. */
export interface AppFacts {
  /** In the order in which Next tries them. */
  routes: AppRoute[];
  /** Those of its own pages that guests share. */
  sharedRoutes: string[];
  /** Where Looseleaf is installed, from the app's folder. */
  packageDir: string;
}

/** Who answers at an address. Looseleaf renders its pages as plain HTML where the app has no page for them. */
export type Owner = 'app' | 'own-page' | 'shared-own-page' | 'content-page' | 'handler';

const RESERVED = new RegExp(`^/(?:${APP_ROUTES}|_media/|_preview/)`);
const CLAIMED = /^\/(?:admin(?:\/|$)|(?:search|password|join|sitemap(?:-\d+)?\.xml)$)/;
const patterns = new Map<string, RegExp>();

/** `path` is decoded. */
export function ownerOf({ routes, sharedRoutes }: AppFacts, path: string): Owner {
  const isReserved = RESERVED.test(path);
  // A page such as `/[slug]` must not take the log-in page by accident.
  const route = routes.find(
    (route) =>
      !(isReserved && route.kind !== 'content' && route.path.startsWith('/[')) &&
      patternOf(route.path).test(path),
  );
  if (route?.kind === 'content')
    return /^\/(api|healthz)/.test(path) && isReserved ? 'handler' : 'content-page';
  if (!route) return isReserved || CLAIMED.test(path) ? 'handler' : 'app';
  if (route.kind === 'other') return 'app';
  if (sharedRoutes.includes(route.path)) return 'shared-own-page';
  return servesWholeSite(routes) ? 'own-page' : 'app';
}

/** Otherwise Looseleaf is a part of someone's app, such as all below `/blog`, and leaves the rest of it alone. */
export function servesWholeSite(routes: AppRoute[]): boolean {
  return routes.some(({ kind, path }) => kind === 'content' && path.startsWith('/[[...'));
}

/** Matches the addresses of a route, with a named group for each parameter. */
export function patternOf(route: string): RegExp {
  let pattern = patterns.get(route);
  if (!pattern)
    patterns.set(route, (pattern = new RegExp(`^${route.split('/').map(segmentPattern).join('')}/?$`, 's')));
  return pattern;
}

function segmentPattern(segment: string): string {
  const [, opening, name = ''] = /^(\[\[\.\.\.|\[\.\.\.|\[)([^\]]+)\]+$/.exec(segment) ?? [];
  const group = /^[a-z_]\w*$/i.test(name) ? `?<${name}>` : '';
  if (opening === '[[...') return `(?:/(${group}.+?))?`;
  if (opening) return `/(${group}${opening === '[' ? '[^/]+' : '.+?'})`;
  return segment && `/${segment.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}`;
}

/** Next answers such an address from `public/` if it can, whatever the gate said, so it is never sent to a page. */
export function looksLikeFile(path: string): boolean {
  return /\.(?!html?\/?$)[^/.]+\/?$/i.test(path);
}
