/** The addresses that have a route of their own in `app/`, as a pattern for what follows the first slash. */
export const APP_ROUTES =
  '(?:login|logout|register|healthz)/?$|(?:account|_theme|_next|api/(?:looseleaf|auth|comments|password|forms|newsletter|cron|search|v1|graphql|analytics/(?:view|click)|mail/[^/]+))(?:/|$)';

const RESERVED = new RegExp(`^/(?:${APP_ROUTES}|_media/|_preview/|(?:sitemap\\.xml|robots\\.txt)$)`);

interface AdminSettings {
  admin: { path: string };
}

/** Whether Looseleaf keeps this address for itself. */
export function isReservedPath(path: string, settings: AdminSettings): boolean {
  return RESERVED.test(path) || isAdminPath(path, settings);
}

export function isAdminPath(path: string, { admin }: AdminSettings): boolean {
  return `${path}/`.startsWith(`${admin.path}/`);
}
