import { publicOrigin } from '@/lib/accounts/site-context';
import type { Settings } from '@/lib/config/settings';
import type { Runtime } from '../runtime';
import { headSources } from './head-policy';

const ALWAYS = {
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'SAMEORIGIN',
  'Referrer-Policy': 'strict-origin-when-cross-origin',
};

/** Adds the security headers that a response has not set itself. */
export function secure<Answer extends { headers: Headers }>(
  response: Answer,
  runtime: Pick<Runtime, 'site' | 'localOrigin'> | undefined,
): Answer {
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

/**
 * Lets the inline scripts that Next writes run, by a nonce made for this one rendering. A cached page keeps its nonce,
 * which is of no use to an attacker: whatever they add is only shown by a new rendering, with a new one.
 */
export function allowNextScripts(headers: Headers, nonce: string = crypto.randomUUID()): void {
  const rules = headers.get('Content-Security-Policy')?.split(';') ?? [];
  const governing = ['script-src', 'default-src'].find((name) => rules.some((rule) => nameOf(rule) === name));
  if (!governing) return;
  const widened = rules.map((rule) => {
    if (nameOf(rule) !== governing && nameOf(rule) !== 'script-src-elem') return rule;
    // A nonce would switch `unsafe-inline` off. React's debugging needs `eval`.
    const inline = rule.includes("'unsafe-inline'") ? '' : ` 'nonce-${nonce}'`;
    return rule + inline + (process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : '');
  });
  headers.set('Content-Security-Policy', widened.join(';'));
}

function nameOf(rule: string): string | undefined {
  return rule.trim().split(/\s/)[0]?.toLowerCase();
}

/** Authors may show pictures from anywhere. Only our own scripts and those of `theme.head` run, unless the site has switched the sanitiser off. */
function contentPolicy({ security, markdown, theme }: Settings): string {
  const base = "object-src 'none'; base-uri 'self'; frame-ancestors 'self'";
  const { hosts, hashes } = headSources(theme.head);
  const frames = [...markdown.iframe_hosts.filter((host) => /^[\w.*:-]+$/.test(host)), ...hosts].join(' ');
  const scripts = ["'self'", ...hosts, ...hashes].join(' ');
  return (
    security.content_policy ??
    (markdown.sanitize ? `script-src ${scripts}; frame-src 'self' ${frames}; ${base}` : base)
  );
}
