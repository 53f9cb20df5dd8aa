export { proxy } from 'looseleaf/next/proxy';

// Every address without a route handler of its own goes through it, so that the files in `public/` pass the gate too.
export const config = {
  matcher:
    '/((?!_next/static/|_theme/|healthz$|api/(?:looseleaf|auth|comments|password|forms|newsletter|cron|search|v1|graphql|analytics/(?:view|click)|mail/[^/]+)(?:/|$)).*)',
};
