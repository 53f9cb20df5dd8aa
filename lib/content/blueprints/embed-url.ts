import { isFrameAllowed } from '../markdown/frame-hosts';

/** The player for a video's page, where its host is one of those that may be framed. */
export function embedUrl(address: string, iframeHosts: string[]): string | null {
  const youTube =
    /^https?:\/\/(?:youtu\.be\/|(?:www\.|m\.)?youtube\.com\/(?:watch\?(?:.*&)?v=|embed\/|shorts\/|live\/))([\w-]+)/.exec(
      address,
    )?.[1];
  const vimeo = /^https?:\/\/(?:www\.)?vimeo\.com\/(\d+)/.exec(address)?.[1];
  const players = [
    youTube && `https://www.youtube-nocookie.com/embed/${youTube}`,
    youTube && `https://www.youtube.com/embed/${youTube}`,
    vimeo && `https://player.vimeo.com/video/${vimeo}`,
    address,
  ];
  return players.find((player) => player && isFrameAllowed(player, iframeHosts)) ?? null;
}
