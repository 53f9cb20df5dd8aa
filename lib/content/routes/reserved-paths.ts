/** The addresses that have a route of their own in `app/`, as a pattern for what follows the first slash. */
export const APP_ROUTES =
  '(?:login|logout|register|healthz)/?$|(?:account|_theme|_next|api/(?:looseleaf|auth|comments|password|forms|newsletter|cron|search|v1|graphql|billing/(?:webhook|checkout|portal)|analytics/(?:view|click)|mail/[^/]+))(?:/|$)';

const RESERVED = new RegExp(`^/(?:${APP_ROUTES}|_media/|_design/|_preview/|(?:sitemap\\.xml|robots\\.txt)$)`);

interface AdminSettings {
  admin: { path: string };
}

interface TierSettings {
  tiers: Record<string, { monthly?: number; yearly?: number }>;
}

/** Whether Looseleaf keeps this address for itself. */
export function isReservedPath(path: string, settings: AdminSettings & TierSettings): boolean {
  return RESERVED.test(path) || isAdminPath(path, settings) || isJoinPath(path, settings);
}

/** Until a tier has a price, the address is the site's to use. */
export function isJoinPath(path: string, { tiers }: TierSettings): boolean {
  return path === '/join' && Object.values(tiers).some(({ monthly, yearly }) => monthly ?? yearly);
}

export function isAdminPath(path: string, { admin }: AdminSettings): boolean {
  return `${path}/`.startsWith(`${admin.path}/`);
}
