import { isVideoAddress, videoPageOf } from '@/lib/content/markdown/block-syntax';
import { retagged, squareTables } from './tables';
import { rebuildLists } from './word-lists';

export interface PasteRules {
  /** Whether it is stored as Markdown, which has less than HTML. */
  isMarkdown: boolean;
  /** False within a table, a list or a quote, where no card can stand. */
  takesCards: boolean;
}

export interface CleanPaste {
  body: HTMLElement;
  /** What the writer is to be told of, each as a phrase. */
  leftOut: string[];
}

const UNSEEN = 'script, style, template, noscript, title, meta, link, [hidden]';
const NOT_TEXT = {
  svg: 'a drawing',
  canvas: 'a drawing',
  math: 'a formula',
  object: 'an embedded file',
  embed: 'an embedded file',
};
/** The editor does not know these as blocks, and would run their words together. */
const BLOCKS = 'dt, summary, details, legend, nav, main, center, option, textarea, select, button';
/** Marks a picture that has just been uploaded, whose address is short as the entry's own are. */
export const UPLOADED = 'data-uploaded';

/** A document that is not on the page loads nothing and runs nothing. */
export function parseHtml(html: string): HTMLElement {
  return new DOMParser().parseFromString(html, 'text/html').body;
}

/** Turns what other programs put on the clipboard into what the editor can hold, and names what it cannot. */
export function cleanHtml(html: string, { isMarkdown, takesCards }: PasteRules): CleanPaste {
  const body = parseHtml(html);
  const leftOut: string[] = [];
  const isFromEditor = body.querySelector('[data-pm-slice]') !== null;
  const drop = (element: Element, what: string, words = ''): void => {
    const quoted = words.replace(/\s+/g, ' ').trim();
    leftOut.push(quoted ? `${what} ("${quoted}")` : what);
    element.replaceWith(' ');
  };
  const each = (selector: string, act: (element: HTMLElement) => void): void => {
    for (const element of body.querySelectorAll<HTMLElement>(selector))
      if (body.contains(element)) act(element);
  };
  const make = (name: string, attributes: Record<string, string>, text = ''): HTMLElement => {
    const element = body.ownerDocument.createElement(name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    return Object.assign(element, { textContent: text });
  };
  const canBeCard = (element: Element): boolean =>
    isMarkdown &&
    takesCards &&
    !isFromEditor &&
    !element.closest('table, li, blockquote, pre, h1, h2, h3, h4, h5, h6');

  each(UNSEEN, (element) => element.remove());
  each('math', (math) => {
    const tex = (
      math.querySelector('annotation[encoding*=tex]')?.textContent ??
      math.getAttribute('alttext') ??
      ''
    )
      .replace(/\s+/g, ' ')
      .trim();
    if (!isMarkdown || !tex || /[$`]/.test(tex)) return;
    const isBlock = math.getAttribute('display') === 'block' && canBeCard(math);
    (math.closest('.katex, .mwe-math-element') ?? math).replaceWith(
      isBlock
        ? make('div', { 'data-card': 'maths', 'data-tex': tex })
        : make('span', { 'data-raw': '' }, `$${tex}$`),
    );
  });
  for (const [name, what] of Object.entries(NOT_TEXT))
    each(name, (element) => drop(element, what, element.textContent));
  each('input:not([type=hidden], [type=checkbox], [type=radio])', (input) =>
    drop(input, 'a form field', input.getAttribute('value') ?? ''),
  );
  each('iframe, video, audio', (player) => {
    const src = player.getAttribute('src') ?? player.querySelector('source')?.getAttribute('src') ?? '';
    const url = videoPageOf(src).replace(/^\/\//, 'https://');
    if (!/^https?:\/\//.test(url)) return drop(player, 'a player with no address', player.textContent);
    if (isVideoAddress(url) && canBeCard(player))
      return player.replaceWith(make('div', { 'data-card': 'video', 'data-url': url }));
    leftOut.push(`a player, of which a link is left (${url})`);
    player.replaceWith(' ', make('a', { href: url }, url), ' ');
  });
  each('img', (image) => {
    const src = image.getAttribute('src') ?? '';
    const isReachable = /^(https?:)?\/\//i.test(src) || image.hasAttribute(UPLOADED);
    if (isReachable ? !image.closest('pre') : isFromEditor && src && !/^(file|data|blob):/i.test(src)) return;
    const where = /^(file|cid):/i.test(src) ? 'that is only on your computer' : 'that could not be copied';
    drop(image, `a picture ${where}`, image.getAttribute('alt') ?? '');
  });
  each(BLOCKS, (element) => element.replaceWith(retagged(element, 'div')));
  rebuildLists(body);
  if (isMarkdown) squareTables(body);
  each('img', (image) => {
    const block =
      image.closest('figure') ?? image.closest('p, div') ?? (body.textContent.trim() ? null : body);
    const caption = block?.querySelector('figcaption');
    const isAlone = block?.textContent.trim() === (caption?.textContent.trim() ?? '');
    if (!block || !isAlone || !canBeCard(image) || image.closest('a')) return;
    if (block.querySelectorAll('img, [data-card]').length > 1 || caption?.querySelector('a, img')) return;
    for (const gap of caption?.querySelectorAll('br, p, div') ?? []) gap.after(' ');
    const card = make('div', {
      'data-card': 'picture',
      'data-src': image.getAttribute('src') ?? '',
      'data-alt': image.getAttribute('alt') ?? '',
      'data-caption': caption?.textContent.replace(/\s+/g, ' ').trim() ?? '',
    });
    if (block === body) body.replaceChildren(card);
    else block.replaceWith(card);
  });
  return { body, leftOut };
}
