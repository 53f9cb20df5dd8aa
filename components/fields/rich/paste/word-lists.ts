import { retagged } from './tables';

const BULLET = /^\s*[·•▪◦●■]\s+/;

/** Word's lists are paragraphs, each with its bullet or its number typed in front. */
export function rebuildLists(body: HTMLElement): void {
  let open: HTMLElement[] = [];
  for (const paragraph of body.querySelectorAll('p')) {
    const level = /mso-list:\s*l\d+ level(\d+)/i.exec(paragraph.getAttribute('style') ?? '')?.[1];
    const sign = level || BULLET.test(paragraph.textContent) ? takeSign(paragraph) : null;
    if (sign === null) continue;
    const tag = /^\(?(\d+|[a-z]{1,4})[.)]/i.test(sign) ? 'OL' : 'UL';
    if (!open[0] || nodeBefore(paragraph) !== open[0]) open = [];
    open = open.slice(0, Number(level ?? 1));
    if (open.length === Number(level ?? 1) && open.at(-1)?.tagName !== tag) open.pop();
    if (open.length < Number(level ?? 1)) {
      const list = body.ownerDocument.createElement(tag);
      if (/^\d+[.)]$/.test(sign)) list.setAttribute('start', String(parseInt(sign)));
      const holder = open.at(-1)?.lastElementChild;
      if (holder) holder.append(list);
      else paragraph.before(list);
      open.push(list);
    }
    open.at(-1)?.append(retagged(paragraph, 'li'));
    paragraph.remove();
  }
}

function nodeBefore(element: Element): Node | null {
  let node = element.previousSibling;
  while (
    node &&
    node.nodeType !== Node.ELEMENT_NODE &&
    (node.nodeType !== Node.TEXT_NODE || !node.textContent?.trim())
  )
    node = node.previousSibling;
  return node;
}

/** Removes the bullet or the number, and returns it. Null where there is none. */
function takeSign(paragraph: HTMLElement): string | null {
  const marked = [...paragraph.querySelectorAll('[style]')].find((span) =>
    /mso-list:\s*ignore/i.test(span.getAttribute('style') ?? ''),
  );
  marked?.remove();
  if (marked) return marked.textContent.trim();
  const texts = paragraph.ownerDocument.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT);
  let sign: string | null = null;
  while (texts.nextNode()) {
    const text = texts.currentNode as Text;
    if (sign === null && text.data.trim()) {
      const [found, typed = ''] = /^\s*([·•▪◦●■§]|\w{1,4}[.)]|o)(?=\s|$)/.exec(text.data) ?? [];
      if (!found) return null;
      sign = typed;
      text.data = text.data.slice(found.length);
    }
    if (sign !== null && (text.data = text.data.trimStart())) break;
  }
  return sign;
}
