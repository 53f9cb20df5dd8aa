import { renderSVG } from 'uqr';
import { asBoolean, asText, isMap } from '@/lib/text/values';
import { byName, drawTags, type Draw, type Tag } from './draw-tags';
import { gist, linkOut, segment, SHORTCODES } from './embeds';
import type { Expansion } from './expansion';
import { readArguments } from './literals';
import { alone, block, codeBlock, details, openTag, plain, titleBlock } from './markup';
import { comment, rule, scan } from './scan';
import { bracketMaths } from './tex';

const START = /\{\{[<%]/;
const ARGUMENTS = String.raw`(?:"(?:[^"\\]|\\[^]){0,5000}"|\x60[^\x60]{0,5000}\x60|[^"\x60]){0,2000}?`;
const SHORTCODE = new RegExp(String.raw`\{\{[<%]\s*(/?)\s*([\w./-]*\w)(${ARGUMENTS})(/?)\s*[>%]\}\}`);
const ESCAPED = /(\{\{[<%])\/\*([^]{0,5000}?)\*\/([>%]\}\})/;
const closing = (name: string): string => String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`;
const MOST_QR_CHARACTERS = 1000;

const post: Draw = (tag) => {
  const user = tag.text('user') ?? 'i';
  const url = `https://x.com/${encodeURIComponent(user)}/status/${segment(tag, 'id', 0)}`;
  return linkOut(url, url.replace('https://', ''));
};

const instagram: Draw = (tag) => {
  const address = `instagram.com/p/${segment(tag, 'id', 0)}`;
  return linkOut(`https://www.${address}/`, address);
};

const ref: Draw = (tag, expansion) => {
  const [path = '', fragment] = (tag.text('path', 0) ?? '').split('#');
  const language = tag.text('lang');
  return (
    (path && expansion.addressOf(language ? `${path}?${language}` : path)) + (fragment ? `#${fragment}` : '')
  );
};

const param: Draw = (tag, expansion) => {
  const name = tag.text('name', 0) ?? '';
  return (
    expansion.lookUp('page', name) ??
    expansion.lookUp('page', `params.${name}`) ??
    expansion.lookUp('site.params', name) ??
    ''
  );
};

/** These give plain text, which Hugo puts into code too. */
const INLINE = { ref, relref: ref, param };

const draw = byName({
  ...SHORTCODES,
  ...INLINE,
  ...{ x: post, x_simple: post, tweet: post, twitter: post, twitter_simple: post },
  ...{ instagram, instagram_simple: instagram, gist, figure, highlight, qr },
  vimeo_simple: (tag, expansion) => SHORTCODES.vimeo?.(tag, expansion) ?? null,
  details: (tag) =>
    details(tag.text('summary', 0) ?? tag.text('title') ?? 'Details', tag.inner(), {
      open: asBoolean(tag.props.open),
    }),
});

export function expandHugo(text: string, expansion: Expansion): string {
  const mark = (
    [source, slash, name = '', written = '', selfClosing]: RegExpMatchArray,
    verbatim?: string,
  ): string => {
    const role = slash ? 'close' : selfClosing || verbatim !== undefined ? 'whole' : 'open';
    return expansion.mark({ name, role, props: readArguments(written), source, verbatim });
  };
  const inCode = (code: string): string =>
    unescaped(
      code.replace(new RegExp(SHORTCODE, 'g'), (...match: string[]) =>
        Object.hasOwn(INLINE, match[2] ?? '')
          ? drawTags(mark(match as RegExpMatchArray), expansion, draw)
          : (match[0] ?? ''),
      ),
    );
  const rules = [
    rule(START, ESCAPED, ([whole]) => expansion.mask(plain(unescaped(whole)))),
    comment(/\{\{[<%]\s*comment\s*[>%]\}\}/, new RegExp(closing('comment'))),
    comment(/\{\{-? ?\/\*/, /\*\/ ?-?\}\}/),
    // An inline shortcode holds a Go template, which is code.
    rule(
      START,
      new RegExp(
        String.raw`\{\{[<%]\s*([\w-]+\.inline)\b[^}]*(?<!/)[>%]\}\}[^]*?(?:${closing('\\1')}|(?![^]))`,
      ),
      ([source, name = '']) => expansion.mark({ name, role: 'whole', props: {}, source }),
    ),
    rule(
      /\{\{[<%]\s*highlight\b/,
      new RegExp(`${SHORTCODE.source}([^]*?)(?:${closing('highlight')}|(?![^]))`),
      (match) => mark(match, inCode(match[5] ?? '')),
    ),
    rule(START, SHORTCODE, (match) => mark(match)),
    ...bracketMaths(expansion),
  ];
  return drawTags(scan(text, expansion, rules, inCode), expansion, draw);
}

function unescaped(text: string): string {
  return text.replace(new RegExp(ESCAPED, 'g'), '$1$2$3');
}

function figure(tag: Tag): string {
  const { src, width, height, link: href, target, rel, class: className } = tag.props;
  const [title, caption, credit, creditUrl] = ['title', 'caption', 'attr', 'attrlink'].map((name) =>
    tag.text(name),
  );
  const image = openTag('img', {
    src: src ?? tag.text('src', 0),
    alt: tag.text('alt') ?? caption ?? '',
    width,
    height,
  });
  const legend = [
    title && `**${title.trim()}**`,
    caption,
    credit && creditUrl ? `[${credit}](<${creditUrl}>)` : credit,
  ];
  return block(
    'figure',
    { class: className },
    href ? `${openTag('a', { href, target, rel })}${image}</a>` : image,
    legend.some(Boolean) ? titleBlock('figcaption', {}, legend.filter(Boolean).join(' ')) : null,
  );
}

function highlight(tag: Tag): string {
  const { args, ...named } = tag.props;
  const options = [
    tag.text('options', 1),
    ...Object.entries(named).map(([name, value]) => (isMap(value) ? '' : `${name}=${asText(value)}`)),
  ].join(',');
  return /hl_inline=true/i.test(options)
    ? `<code>${plain(tag.typed())}</code>`
    : codeBlock(tag.typed(), tag.text('lang', 0), options);
}

function qr(tag: Tag): string | null {
  const text = tag.text('text') ?? tag.typed().trim();
  if (!text || Buffer.byteLength(text) > MOST_QR_CHARACTERS) return null;
  const src = `data:image/svg+xml;base64,${Buffer.from(renderSVG(text)).toString('base64')}`;
  return alone(`<p>${openTag('img', { src, alt: tag.text('alt') ?? text, width: 160, height: 160 })}</p>`);
}
