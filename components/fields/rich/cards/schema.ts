import { Node, type Attributes } from '@tiptap/core';

export interface Picture {
  src: string;
  alt: string;
  caption: string;
}

export const CALLOUT_KINDS = ['note', 'tip', 'important', 'warning', 'caution'];
export const MARKERS = { members: '<!--members-->', more: '<!--more-->' };

/** Each is text in an attribute of its own, which is how a card survives cut and paste. */
function textAttributes(names: string[]): Attributes {
  return Object.fromEntries(
    names.map((name) => [
      name,
      {
        default: '',
        parseHTML: (element: HTMLElement) => element.getAttribute(`data-${name}`) ?? '',
        renderHTML: (attributes: Record<string, string>) => ({ [`data-${name}`]: attributes[name] }),
      },
    ]),
  );
}

/** A block that stands only at the top level of a text. With no `content` it is one piece. */
function card(name: string, attributes: string[], content?: string): Node {
  return Node.create({
    ...{ name, content, group: 'card', atom: !content, draggable: !content, defining: true },
    addAttributes: () => textAttributes(attributes),
    parseHTML: () => [{ tag: `div[data-card="${name}"]` }],
    renderHTML: ({ HTMLAttributes }) => {
      const all = { 'data-card': name, ...HTMLAttributes };
      return content ? ['div', all, 0] : ['div', all];
    },
  });
}

export const CARDS = {
  picture: card('picture', ['src', 'alt', 'caption', 'width']),
  /** `pictures` is JSON. */
  gallery: card('gallery', ['pictures']),
  video: card('video', ['url']),
  button: card('button', ['label', 'href']),
  form: card('form', ['handle']),
  maths: card('maths', ['tex']),
  marker: card('marker', ['kind']),
  /** `fence` is the colons of one that was written as a directive, and empty for a quote. */
  callout: card('callout', ['kind', 'title', 'fence'], 'block+'),
  footnote: card('footnote', ['label'], 'block+'),
};

export function picturesIn(json: string): Picture[] {
  try {
    return (JSON.parse(json) as Picture[]).map(({ src, alt, caption }) => ({
      src: String(src),
      alt: String(alt),
      caption: String(caption),
    }));
  } catch {
    return [];
  }
}
