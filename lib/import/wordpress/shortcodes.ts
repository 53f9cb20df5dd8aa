import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import { embedUrl } from '@/lib/content/blueprints/embed-url';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { own } from '@/lib/text/values';
import type { Access } from '../access';
import type { Item, Wxr } from './wxr';

export const RESTRICTED = 'a plugin kept them, or a part of them, for some readers';

const LANGUAGES = 'bash|c|cpp|csharp|css|html|java|javascript|js|perl|php|python|ruby|shell|sql|xml';
const VERBATIM = /(<pre\b.*?<\/pre>|<code\b.*?<\/code>)/is;
const CODE = new RegExp(
  String.raw`(?<!\[)\[(code|sourcecode|source|${LANGUAGES})(\s[^\]]*)?\](.*?)\[/\1\]|${VERBATIM.source}`,
  'gis',
);
const SHORTCODE = /(\[?)\[([a-z][\w-]*)((?:[\s=][^[\]]*)?)\](?:(.*?)\[\/\2\])?(\]?)/gis;
/** The shortcodes of membership plugins. */
const RESTRICTING =
  /^(restrict|private|protected|members?(hip)?($|[_-])|mepr[_-]|s2if|pmpro_|rcp_|wcm_|swpm_|um_(loggedin|show)|wpmem_logged_in|groups_member|is_paid|logged_?in|access$|hide$|paywall|premium|subscribers?[_-]?only)/i;

/** The post whose content is being read. Its galleries gather in `gallery`. */
export interface Post {
  wxr: Wxr;
  item: Item;
  access: Access;
  gallery: Set<string>;
}

/** An attribute with no name is under "0". */
type Attributes = Record<string, string | undefined>;
type Handler = (attributes: Attributes, inner: string, post: Post) => string;

const embed: Handler = (attributes, inner) =>
  `\n\n${embedded(inner.trim() || (attributes.url ?? attributes[0] ?? ''))}\n\n`;

const caption: Handler = (attributes, inner) => {
  const [, picture = '', text = ''] =
    /^\s*((?:<a\b[^>]*>\s*)?<img\b[^>]*>(?:\s*<\/a>)?)?(.*)$/s.exec(inner) ?? [];
  const words = (text.trim() || (attributes.caption ?? '')).replace(/\s+/g, ' ');
  return `\n\n<figure>${picture}<figcaption>${words}</figcaption></figure>\n\n`;
};

const player =
  (tag: 'audio' | 'video'): Handler =>
  (attributes, _, { access }) => {
    const source = ['src', '0', 'mp4', 'webm', 'mp3', 'm4a', 'ogg', 'wav']
      .map((key) => attributes[key])
      .find(Boolean);
    if (!source) access.note('Players that name no file, and were left out');
    return source ? `\n\n${frameFor(source) ?? `<${tag} src="${escapeMarkup(source)}"></${tag}>`}\n\n` : '';
  };

const HANDLERS: Record<string, Handler> = {
  ...{ caption, wp_caption: caption, embed, youtube: embed, audio: player('audio'), video: player('video') },
  vimeo: (attributes, inner, post) =>
    embed(
      { url: (attributes.id ?? attributes[0] ?? '').replace(/^\d+$/, 'https://vimeo.com/$&') },
      inner,
      post,
    ),
  gallery({ ids, include, exclude = '', id }, _, { wxr, item, access, gallery }) {
    const attached = (wxr.attachmentsByParent.get(id ?? item.id) ?? [])
      .filter((file) => /\.(jpe?g|png|gif|webp|avif)$/i.test(file.field('attachment_url')))
      .sort((a, b) => a.order - b.order || Number(a.id) - Number(b.id))
      .flatMap((file) => (exclude.split(/\s*,\s*/).includes(file.id) ? [] : file.id));
    const files = ((ids ?? include)?.split(',') ?? attached).map((named) => wxr.fileOf(named));
    for (const file of files.length > 0 ? files : [null])
      if (file) gallery.add(file);
      else
        access.note('Pictures of galleries that are not in the export', undefined, 'Export "All content".');
    return '\n\n';
  },
};

/** Renders WordPress's own shortcodes and embeds. Any other stays as it was typed. */
export function expandShortcodes(content: string, post: Post): string {
  // Code in a shortcode may itself hold a <pre>, so whichever of them opens first is taken whole.
  const fenced = content.replace(CODE, (whole, name?: string, typed?: string, code?: string) =>
    name ? codeBlock(name, typed, code) : whole,
  );
  return fenced
    .split(VERBATIM)
    .map((part, rank) => (rank % 2 ? part : withEmbeds(expand(part, post))))
    .join('');
}

function expand(text: string, post: Post): string {
  return text.replace(
    SHORTCODE,
    (whole, before: string, name: string, typed: string, inner: string | undefined, after: string) => {
      if (before && after) return whole.slice(1, -1);
      const handler = own(HANDLERS, name.toLowerCase());
      if (handler) return before + handler(readAttributes(typed), inner ?? '', post) + after;
      const isTag = inner !== undefined || /\w=/.test(typed) || name.includes('_');
      // Its end may be in a later block.
      if (RESTRICTING.test(name) && (isTag || post.item.content.includes(`[/${name}]`)))
        post.access.holdBack(RESTRICTED, `[${name}]`);
      else if (isTag) post.access.note('Shortcodes of plugins, which stay as they were typed', `[${name}]`);
      return inner === undefined
        ? whole
        : `${before}[${name}${typed}]${expand(inner, post)}[/${name}]${after}`;
    },
  );
}

function readAttributes(typed: string): Attributes {
  const pairs = typed.replace(/^=|\s\/$/g, '').matchAll(/(?:([\w-]+)=)?(?:"([^"]*)"|'([^']*)'|(\S+))/g);
  return Object.fromEntries(
    [...pairs]
      .map(([, key = '0', ...values]) => [key.toLowerCase(), values.find((value) => value !== undefined)])
      .reverse(),
  );
}

/** The editor stores some code with entities and some without. */
function codeBlock(name: string, typed = '', code = ''): string {
  const attributes = readAttributes(typed);
  const language = attributes.language ?? attributes.lang ?? (/^(code|source)/i.test(name) ? '' : name);
  const text = code
    .replace(/^[ \t]*\n|\s+$/g, '')
    .replace(/&(?!(lt|gt|amp|quot|#\d+);)/g, '&amp;')
    .replaceAll('<', '&lt;');
  return `<pre${language && ` class="language-${escapeMarkup(language)}"`}>${text}</pre>`;
}

/** WordPress embeds an address that is alone on its line or in its paragraph. */
function withEmbeds(text: string): string {
  return text.replace(/(?<=^[ \t]*|<p>\s?)https?:\/\/[^\s<>"]+(?=[ \t]*$|\s?<\/p>)/gm, (address) =>
    embedded(address),
  );
}

function embedded(typed: string): string {
  const address = escapeMarkup(typed.replace(/&(amp|#0?38);/g, '&'));
  const tag = /\.(mp4|webm|mov)$/i.test(address)
    ? 'video'
    : /\.(mp3|m4a|ogg|wav)$/i.test(address)
      ? 'audio'
      : null;
  return (
    frameFor(typed) ?? (tag ? `<${tag} src="${address}"></${tag}>` : `<a href="${address}">${address}</a>`)
  );
}

function frameFor(address: string): string | null {
  const source =
    /youtu\.?be|vimeo/.test(address) &&
    embedUrl(address.replaceAll('&amp;', '&'), DEFAULT_SETTINGS.markdown.iframe_hosts);
  return source && /\/(embed|video)\//.test(source)
    ? `<iframe src="${escapeMarkup(source)}" title="Video" width="560" height="315" allowfullscreen></iframe>`
    : null;
}
