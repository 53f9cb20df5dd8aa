import type { Element } from 'hast';
import { toString } from 'hast-util-to-string';
import { convert } from 'html-to-text';
import rehypeParse from 'rehype-parse';
import rehypeRemark, { type Options } from 'rehype-remark';
import rehypeStringify from 'rehype-stringify';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { unified } from 'unified';
import { normaliseLine } from '@/lib/accounts/validation';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { asText, type Value } from '@/lib/text/values';
import type { Access } from './access';
import { tidyHtml } from './tidy-html';

/** Where a reader has found the old site's paywall. */
export const MEMBERS_MARKER = '<!--members-->';

type Handler = NonNullable<Options['handlers']>[string];

const writer = remark().use(remarkGfm).data('settings', { bullet: '-', rule: '-' }).freeze();
const htmlWriter = unified().use(rehypeStringify).freeze();

/** Markdown has no way to say these. The sanitiser judges them when they are shown. */
const asHtml: Handler = (_, node) => ({
  type: 'html',
  value: htmlWriter.stringify({ type: 'root', children: [node] }),
});

const details: Handler = (state, node) => {
  const summary = node.children.find(
    (child): child is Element => child.type === 'element' && child.tagName === 'summary',
  );
  const label = summary ? `\n<summary>${escapeMarkup(toString(summary))}</summary>` : '';
  const inner = state.toFlow(
    state.all({ ...node, children: node.children.filter((child) => child !== summary) }),
  );
  const opening = `<details${node.properties.open ? ' open' : ''}>${label}`;
  return {
    type: 'root',
    children: [{ type: 'html', value: opening }, ...inner, { type: 'html', value: '</details>' }],
  };
};

const converter = unified()
  .use(rehypeParse, { fragment: true })
  .use(rehypeRemark, {
    handlers: { iframe: asHtml, video: asHtml, audio: asHtml, sub: asHtml, sup: asHtml, details },
  })
  .freeze();

/** Links into the old site become relative, so that they follow its redirects. What is dropped is noted on `entry`. */
export function htmlToMarkdown(markup: string, oldOrigin: string | null, entry?: Access): string {
  const local = oldOrigin
    ? markup
        .replaceAll(`href="${oldOrigin}/`, 'href="/')
        .replace(
          / (src|href)="((?:\/[\w-]+)*?\/(?:wp-content|content\/(?:images|files|media))\/)/g,
          ` $1="${oldOrigin}$2`,
        )
    : markup;
  // Each side is read alone, so that the marker is a line of its own however deep it was.
  const [teaser = '', ...gated] = local.split(/<!--\s*members(?:-only)?\s*-->/);
  return [teaser, ...(gated.length > 0 ? [gated.join('')] : [])]
    .map((part) => convertPart(part, entry))
    .join(`\n${MEMBERS_MARKER}\n\n`)
    .trimStart();
}

function convertPart(markup: string, entry: Access | undefined): string {
  const cleaned = markup.replace(/<!--more\b.*?-->/g, '<!--more-->').replace(/<!--(?!more-->).*?-->/gs, '');
  try {
    const tree = converter.parse(cleaned);
    tidyHtml(tree, (what) => entry?.note('Scripts, forms and widgets that were left out', what));
    return writer.stringify(converter.runSync(tree));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    entry?.holdBack('their HTML is nested too deeply to convert, and only its words came');
    return `${cleaned
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ')
      .trim()}\n`;
  }
}

/** A title or a name, which WordPress stores as HTML. */
export function plainLine(markup: Value | undefined): string {
  const text = asText(markup) ?? '';
  const selectors = [{ selector: 'a', options: { ignoreHref: true } }];
  return normaliseLine(/[<&]/.test(text) ? convert(text, { wordwrap: false, selectors }) : text);
}
