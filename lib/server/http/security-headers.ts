import { publicOrigin } from '@/lib/accounts/site-context';
import type { Settings } from '@/lib/config/settings';
import type { Runtime } from '../runtime';

const ALWAYS = {
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'SAMEORIGIN',
  'Referrer-Policy': 'strict-origin-when-cross-origin',
};

/** Adds the security headers that a response has not set itself. */
export function secure(
  response: Response,
  runtime: Pick<Runtime, 'site' | 'localOrigin'> | undefined,
): Response {
  const { headers } = response;
  const wanted = {
    ...ALWAYS,
    ...(runtime &&
      headers.get('Content-Type')?.startsWith('text/html') && {
        'Content-Security-Policy': contentPolicy(runtime.site.index.settings),
      }),
    ...(runtime &&
      publicOrigin(runtime.site, runtime).startsWith('https:') && {
        'Strict-Transport-Security': 'max-age=15552000',
      }),
  };
  for (const [name, value] of Object.entries(wanted)) if (!headers.has(name)) headers.set(name, value);
  return response;
}

/** Authors may show pictures from anywhere. Only our own scripts run, unless the site has switched the sanitiser off. */
function contentPolicy({ security, markdown }: Settings): string {
  const base = "object-src 'none'; base-uri 'self'; frame-ancestors 'self'";
  const frames = markdown.iframe_hosts.filter((host) => /^[\w.*:-]+$/.test(host)).join(' ');
  return (
    security.content_policy ??
    (markdown.sanitize ? `script-src 'self'; frame-src 'self' ${frames}; ${base}` : base)
  );
}
