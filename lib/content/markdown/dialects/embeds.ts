import type { Draw, Tag } from './draw-tags';
import { alone, codeBlock, link, plain, player } from './markup';

/** What needs another host's script is a link to it. */
export function linkOut(url: string, label: string): string {
  return alone(`<p>${link(url, plain(label))}</p>`);
}

export function segment(tag: Tag, name: string, place: number): string {
  return encodeURIComponent(tag.text(name, place) ?? '');
}

/** Hugo and Zola have these in common. */
export const SHORTCODES: Record<string, Draw> = {
  youtube: (tag) => {
    const options = Object.entries({ start: 'start', end: 'end', list: 'playlist' }).flatMap(
      ([key, name]) => {
        const value = tag.text(name);
        return value ? `${key}=${encodeURIComponent(value)}` : [];
      },
    );
    const [id = ''] = (tag.text('id', 0) ?? '').split(/[?&]/);
    const query = options.length > 0 ? `?${options.join('&')}` : '';
    const src = `https://www.youtube-nocookie.com/embed/${encodeURIComponent(id)}${query}`;
    return player(src, tag.text('title') ?? 'YouTube');
  },
  vimeo: (tag) =>
    player(`https://player.vimeo.com/video/${segment(tag, 'id', 0)}`, tag.text('title') ?? 'Vimeo'),
  mermaid: (tag) => (tag.closing ? codeBlock(tag.typed(), 'mermaid') : null),
};

export const gist: Draw = (tag) => {
  const id = [tag.text('user', 0), tag.text('id', 1)].filter((part) => part && !part.includes('.')).join('/');
  const url = tag.text('url') ?? `https://gist.github.com/${id}`;
  return linkOut(url, url.replace(/^https?:\/\//, ''));
};
