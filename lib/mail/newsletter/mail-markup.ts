import type { Element, Root } from 'hast';
import { convert } from 'html-to-text';
import rehypeParse from 'rehype-parse';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { SKIP, visit } from 'unist-util-visit';
import { MAIL_WIDTH } from '@/lib/content/image-size';
import { own } from '@/lib/text/values';
import type { MailLook } from '../mail-look';
import { styleBlocks } from './mail-blocks';

const COLUMN_PIXELS = MAIL_WIDTH / 2;
const HEADING = 'margin:28px 0 12px;color:#1f1c18;line-height:1.2;font-weight:600';
const CELL = 'padding:6px 10px;border:1px solid #e7e1d7;font-size:15px';

/** Inline, since many mail programs drop a style sheet. */
const STYLES: Record<string, string> = {
  h1: `${HEADING};margin-top:0;font-size:32px`,
  h2: `${HEADING};font-size:25px`,
  h3: `${HEADING};font-size:21px`,
  p: 'margin:0 0 18px',
  img: 'max-width:100%;height:auto;border-radius:6px',
  blockquote: 'margin:0 0 18px;padding-left:16px;border-left:3px solid #ddd6cb',
  pre: 'margin:0 0 18px;padding:14px;border-radius:6px;background:#f4f0e8;white-space:pre-wrap;line-height:1.4',
  code: 'font-family:Menlo,Consolas,monospace;font-size:14px',
  table: 'margin:0 0 18px;border-collapse:collapse',
  th: CELL,
  td: CELL,
  hr: 'margin:28px 0;border:0;border-top:1px solid #e7e1d7',
};

const processor = unified().use(rehypeParse, { fragment: true }).use(rehypeStringify).freeze();

/** A page's HTML as mail programs want it: styled inline, with absolute addresses, and a link in place of each player. */
export function forMail(markup: string, pageUrl: string, look?: MailLook): string {
  const heading = look && `font-family:${look.headings}`;
  const looks = { a: `color:${look?.accent ?? '#a8401c'}`, h1: heading, h2: heading, h3: heading };
  const tree: Root = processor.parse(markup);
  styleBlocks(tree, look?.button);
  visit(tree, 'element', (node, index, parent) => {
    const isAnchorOfHeading =
      node.tagName === 'a' &&
      /^h\d$/.test((parent as Element).tagName) &&
      String(node.properties.href).startsWith('#');
    if (isAnchorOfHeading)
      parent?.children.splice(
        index ?? 0,
        1,
        ...(node.properties.ariaLabel || node.properties.ariaHidden ? [] : node.children),
      );
    if (isAnchorOfHeading) return [SKIP, index];
    // A program that chose among a picture's sources would pass over the fitted copy.
    if (node.tagName === 'picture')
      node.children = node.children.filter((child) => (child as Element).tagName !== 'source');
    if (['iframe', 'video', 'audio'].includes(node.tagName))
      Object.assign(node, {
        tagName: 'a',
        properties: { href: node.properties.src ?? pageUrl },
        children: [{ type: 'text', value: 'Play this on the web' }],
      });
    const { className, srcSet, sizes, loading, decoding, tabIndex, height, ...kept } = node.properties;
    for (const name of ['href', 'src'])
      if (kept[name] && URL.canParse(String(kept[name]), pageUrl))
        kept[name] = new URL(String(kept[name]), pageUrl).href;
    if (node.tagName === 'img' && kept.src) kept.src = fitted(String(kept.src), pageUrl);
    if (Number(kept.width) > COLUMN_PIXELS) kept.width = COLUMN_PIXELS;
    node.properties = {
      ...kept,
      style:
        [own(STYLES, node.tagName), own(looks, node.tagName), kept.style].filter(Boolean).join(';') ||
        undefined,
    };
    return undefined;
  });
  return processor.stringify(tree);
}

/** The address at which a picture of this site is a JPEG or PNG of the size for mail. */
function fitted(address: string, pageUrl: string): string {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (url?.origin !== new URL(pageUrl).origin) return address;
  url.searchParams.set('w', String(MAIL_WIDTH));
  return url.href;
}

export function asPlainText(markup: string): string {
  const headings = ['h1', 'h2', 'h3', 'h4'].map((selector) => ({ selector, options: { uppercase: false } }));
  return convert(markup, {
    wordwrap: 76,
    selectors: [
      ...headings,
      { selector: 'a', options: { hideLinkHrefIfSameAsText: true } },
      { selector: 'table', format: 'dataTable' },
    ],
  });
}
