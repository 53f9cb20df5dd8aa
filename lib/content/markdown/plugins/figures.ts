import type { Element, ElementContent, Root } from 'hast';
import type { VFile } from 'vfile';
import { FORM_LINE, playerOf } from '../block-syntax';
import { classesOf, element, text } from './elements';
import { contextOf } from './file-context';

/** Paragraphs that stand for more than text: a picture with its caption, a gallery, a video, a form. */
export function rehypeFigures(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const { options } = contextOf(file);
    if (options.syntax !== 'markdown') return;
    const source = String(file.value);
    const draw = (node: Element, isAtTop: boolean): Element => {
      if (node.tagName !== 'p') {
        if (classesOf(node).includes('gallery')) node.children = node.children.flatMap(asGalleryItems);
        else if (node.tagName !== 'pre' && node.tagName !== 'figure')
          node.children = node.children.map((child) =>
            child.type === 'element' ? draw(child, false) : child,
          );
        return node;
      }
      // As it was typed, since `<https://…>` and an escaped line mean what they always did.
      const typed = source.slice(node.position?.start.offset ?? 0, node.position?.end.offset ?? 0).trim();
      const form = isAtTop && FORM_LINE.exec(typed)?.[1];
      if (form) return element('p', { dataFormSlot: form }, []);
      const [only, ...others] = node.children.filter(isInk);
      if (only?.type !== 'element' || others.length > 0) return node;
      if (typed.startsWith('http')) return videoOf(typed, options.iframeHosts) ?? node;
      return (options.captions && /^\[?!\[/.test(typed) && figureOf(only, node)) || node;
    };
    tree.children = tree.children.map((child) => (child.type === 'element' ? draw(child, true) : child));
  };
}

function isInk(node: ElementContent): boolean {
  return node.type === 'text' ? node.value.trim() !== '' : node.type === 'element' && node.tagName !== 'br';
}

/** The picture that this is, or that it links. */
function imageIn(node: ElementContent): Element | null {
  if (node.type !== 'element') return null;
  const [only] = node.tagName === 'a' && node.children.length === 1 ? node.children : [node];
  return only?.type === 'element' && only.tagName === 'img' ? only : null;
}

/** Null for a picture with neither a caption nor a width, which its paragraph holds as it always has. */
function figureOf(held: Element, paragraph?: Element): Element | null {
  const image = imageIn(held);
  if (!image) return null;
  const { title, ...properties } = image.properties;
  const widths = classesOf(image).filter((name) => name === 'wide' || name === 'narrow');
  if (paragraph && !title && widths.length === 0) return null;
  const rest = classesOf(image).filter((name) => !(widths as string[]).includes(name));
  image.properties = { ...properties, className: rest.length > 0 ? rest : undefined };
  const className = [...(paragraph ? classesOf(paragraph) : []), ...widths];
  return element('figure', { ...paragraph?.properties, ...(className.length > 0 && { className }) }, [
    held,
    ...(title ? [element('figcaption', {}, [text(String(title))])] : []),
  ]);
}

function asGalleryItems(node: ElementContent): ElementContent[] {
  const held = node.type === 'element' && node.tagName === 'p' ? node.children.filter(isInk) : [];
  if (held.length === 0 || !held.every(imageIn)) return [node];
  return held.flatMap((item) => figureOf(item as Element) ?? []);
}

function videoOf(address: string, iframeHosts: string[]): Element | null {
  const player = playerOf(address, iframeHosts);
  if (!player) return null;
  const { src, title, isFile } = player;
  return element('figure', { className: ['video'] }, [
    isFile
      ? element('video', { src, controls: true, preload: 'metadata' }, [])
      : element('iframe', { src, title, allowFullScreen: true }, []),
  ]);
}
