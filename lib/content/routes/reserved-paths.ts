/** The addresses that have a route of their own in `app/`, as a pattern for what follows the first slash. */
export const APP_ROUTES = '(?:login|logout|register|healthz)/?$|(?:account|admin|_theme|_next|api/(?:auth|comments|password))(?:/|$)';

const RESERVED = new RegExp(`^/(?:${APP_ROUTES}|_media/|(?:sitemap\\.xml|robots\\.txt)$)`);

/** Whether Looseleaf keeps this address for itself. */
export function isReservedPath(path: string): boolean {
  return RESERVED.test(path);
}
