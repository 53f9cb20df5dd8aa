import type { Element } from 'hast';
import rehypeParse from 'rehype-parse';
import rehypeRemark from 'rehype-remark';
import rehypeStringify from 'rehype-stringify';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { unified } from 'unified';

const writer = remark().use(remarkGfm).data('settings', { bullet: '-', rule: '-' }).freeze();
const htmlWriter = unified().use(rehypeStringify).freeze();

/** Markdown has no way to say these. The sanitiser judges them when they are shown. */
const asHtml = (_: unknown, node: Element): { type: 'html'; value: string } => ({
  type: 'html',
  value: htmlWriter.stringify({ type: 'root', children: [node] }),
});

const converter = unified()
  .use(rehypeParse, { fragment: true })
  .use(rehypeRemark, { handlers: { iframe: asHtml, video: asHtml, audio: asHtml, sub: asHtml, sup: asHtml } })
  .freeze();

/** Links into the old site become relative, so that they follow its redirects. */
export function htmlToMarkdown(markup: string, oldOrigin: string | null): string {
  // Only the two comments that mean something here are kept.
  const cleaned = markup
    .replace(/<!--\s*members-only\s*-->/g, '<!--members-->')
    .replace(/<!--(?!members-->|more-->).*?-->/gs, '');
  const local = oldOrigin
    ? cleaned
        .replaceAll(`href="${oldOrigin}/`, 'href="/')
        .replace(/ (src|href)="(\/(?:wp-content|content\/images)\/)/g, ` $1="${oldOrigin}$2`)
    : cleaned;
  return writer.stringify(converter.runSync(converter.parse(local)));
}
