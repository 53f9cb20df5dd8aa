import { embedUrl } from '../blueprints/embed-url';

/** The renderer and the editor both go by this file, so that a block is rendered as it will look. */

/** `::form[contact]`, as a paragraph of its own. */
export const FORM_LINE = /^::form\[([\w.-]+)\]$/;
/** What the renderer leaves in a form's place. */
export const FORM_SLOT = /<p data-form-slot="([\w.-]+)">.*?<\/p>/g;

const VIDEO_PAGE = /^https?:\/\/(?:(?:www|m)\.)?(?:youtu\.be|youtube\.com|vimeo\.com)\/\S+$/;
const VIDEO_FILE = /^https?:\/\/[^\s/]+\/[^\s?#]+\.(?:mp4|webm|mov)(?:[?#]\S*)?$/i;

export const PLAYER_HOSTS = ['www.youtube-nocookie.com', 'player.vimeo.com'];

export interface Player {
  src: string;
  title: string;
  isFile: boolean;
}

/** How to play an address that stands alone in a paragraph. Null leaves it a link. */
export function playerOf(address: string, iframeHosts: string[]): Player | null {
  if (!address.startsWith('http') || !URL.canParse(address)) return null;
  if (VIDEO_FILE.test(address)) return { src: address, title: 'Video', isFile: true };
  const src = VIDEO_PAGE.test(address) ? embedUrl(address, iframeHosts) : null;
  // A channel or a search is on a host that may be framed, and is no player.
  if (!src || !/\/(embed|video)\//.test(new URL(src).pathname)) return null;
  if (src.includes('vimeo.com')) return { src, title: 'Vimeo', isFile: false };
  const [, hours = 0, minutes = 0, seconds = 0] =
    /[?&#](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d+)?/.exec(address) ?? [];
  const start = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return { src: start > 0 ? `${src}?start=${start}` : src, title: 'YouTube', isFile: false };
}

export function isVideoAddress(text: string): boolean {
  return playerOf(text, PLAYER_HOSTS) !== null;
}

/** The page of the video that a player's address shows, or else that address. */
export function videoPageOf(src: string): string {
  return src
    .replace(
      /^(?:https?:)?\/\/(?:www\.)?youtube(?:-nocookie)?\.com\/embed\/(?!videoseries)([\w-]+)(?:.*[?&]start=(\d+))?.*/,
      (_, id: string, start?: string) => `https://www.youtube.com/watch?v=${id}${start ? `&t=${start}` : ''}`,
    )
    .replace(/^(?:https?:)?\/\/player\.vimeo\.com\/video\/(\d+)(?!.*[?&]h=).*/, 'https://vimeo.com/$1');
}
