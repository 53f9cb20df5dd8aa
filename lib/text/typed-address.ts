/** Endings that make `about.html` a file of this site rather than a host. */
const FILE_ENDING = /\.(md|mdx|markdown|html?|php|xml|txt|json|pdf|zip|png|jpe?g|gif|webp|avif|svg|mp[34])$/i;

/** A link as people type it, with the scheme that they leave out: `example.com/me`, `me@example.com`. */
export function withScheme(typed: string): string {
  const [, user, host] =
    /^([\w.+-]+@)?((?:[\p{L}\p{N}-]+\.)+\p{L}{2,})(?::\d+)?(?:[/?#]\S*)?$/u.exec(typed.trim()) ?? [];
  if (!host || FILE_ENDING.test(host)) return typed;
  return `${user ? 'mailto:' : 'https://'}${typed.trim()}`;
}
