import type { ReactNode } from 'react';
import type { ThemeProps } from '../theme';

const SERVICES: Record<string, string> = {
  ...{ 'bsky.app': 'Bluesky', 'discord.gg': 'Discord', 'facebook.com': 'Facebook', 'github.com': 'GitHub' },
  ...{ 'gitlab.com': 'GitLab', 'instagram.com': 'Instagram', 'linkedin.com': 'LinkedIn', 'x.com': 'X' },
  ...{ 'patreon.com': 'Patreon', 'pinterest.com': 'Pinterest', 'reddit.com': 'Reddit', 't.me': 'Telegram' },
  ...{ 'threads.com': 'Threads', 'threads.net': 'Threads', 'tiktok.com': 'TikTok', 'twitch.tv': 'Twitch' },
  ...{ 'twitter.com': 'X', 'youtube.com': 'YouTube', 'mastodon.social': 'Mastodon' },
};

/** `rel="me"` is how Mastodon and others check that the profile is the site's. */
export function SocialLinks({ theme }: ThemeProps): ReactNode {
  const { links } = theme.design;
  if (links.length === 0) return null;
  return (
    <ul aria-label={theme.t('social_links')} className="mt-5 flex flex-wrap gap-2">
      {links.map(({ title, url }, at) => (
        <li key={at} className="min-w-0">
          <a href={url} rel="me" className="chip">
            {title ?? nameOf(url, theme.t('email'))}
          </a>
        </li>
      ))}
    </ul>
  );
}

function nameOf(url: string, email: string): string {
  if (/^mailto:/i.test(url)) return email;
  const host = URL.canParse(url) ? new URL(url).hostname.replace(/^www\./, '') : url;
  return Object.hasOwn(SERVICES, host) ? (SERVICES[host] ?? host) : host;
}
