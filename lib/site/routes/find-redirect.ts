import { encodePath, pathOfAddress } from '@/lib/text/url-path';

interface Rule {
  /** In lower case. */
  from: string;
  to: string;
  isPrefix: boolean;
}

const compiled = new WeakMap<object, Rule[]>();

/** Where `redirects` in the settings send a path. The longest match counts, and a * carries the rest along. */
export function findRedirect(redirects: Record<string, string>, path: string): string | null {
  const rules = compiled.get(redirects) ?? compile(redirects);
  const lower = path.toLowerCase();
  const rule = rules.find(({ from, isPrefix }) => (isPrefix ? `${lower}/`.startsWith(from) : lower === from));
  if (!rule) return null;
  const rest = rule.isPrefix ? encodePath(path.slice(rule.from.length)) : '';
  // The rest is the visitor's, and must not become part of a host's name.
  const [, host = '', local = ''] = /^(https?:\/\/[^/*]+)?(.*)$/is.exec(rule.to) ?? [];
  const filled = `/${local.replace('*', () => rest).replace(/^\/+/, '')}`.replace(/(?<=.)\/$/, (slash) =>
    local.endsWith('*') ? '' : slash,
  );
  const url = new URL(`${host || 'http://site'}${filled}`);
  if (host) return url.href;
  return pathOfAddress(url.pathname) === path
    ? null
    : url.pathname.replace(/^\/+/, '/') + url.search + url.hash;
}

function compile(redirects: Record<string, string>): Rule[] {
  const rules = Object.entries(redirects)
    .map(([typed, to]) => {
      const path = pathOfAddress(typed.replace(/\*$/, '')).toLowerCase();
      return {
        from: typed.endsWith('/*') ? path.replace(/\/?$/, '/') : path,
        to,
        isPrefix: typed.endsWith('*'),
      };
    })
    .sort((a, b) => Number(a.isPrefix) - Number(b.isPrefix) || b.from.length - a.from.length);
  compiled.set(redirects, rules);
  return rules;
}
