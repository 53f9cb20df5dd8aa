import MarkdownIt from 'markdown-it';

/** Visitors' text never reaches remark, which can take many seconds over a few kilobytes. This parser is linear. */
const parser = new MarkdownIt('zero', { linkify: true, breaks: true, maxNesting: 12 });
parser.enable([
  'emphasis',
  'strikethrough',
  'backticks',
  'escape',
  'newline',
  'link',
  'autolink',
  'linkify',
  'fence',
  'blockquote',
  'list',
]);
parser.validateLink = (address) => /^https?:\/\//i.test(address);
parser.renderer.rules.link_open = (tokens, index, options, _, renderer) => {
  tokens[index]?.attrSet('rel', 'nofollow ugc');
  return renderer.renderToken(tokens, index, options);
};
parser.renderer.rules.fence = (tokens, index) =>
  `<pre tabindex="0"><code>${parser.utils.escapeHtml(tokens[index]?.content ?? '')}</code></pre>\n`;

/** Emphasis, code, quotes, lists and web links. HTML, images and headings stay text. */
export function renderComment(text: string): string {
  return parser.render(text);
}
