import type { Root } from 'hast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { hasScheme } from '@/lib/text/url-path';
import { contextOf } from './file-context';

/** Swaps each address on this site for a numbered marker, at which the finished HTML is cut. */
export function rehypeReferences(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const { findings, options } = contextOf(file);
    const ownPrefixes = ['statamic:', 'asset::', 'entry::', ...(options.localPrefixes ?? [])];
    visit(tree, 'element', ({ tagName, properties, position }) => {
      for (const attribute of ['href', 'src', 'poster'] as const) {
        const address = properties[attribute];
        if (typeof address !== 'string' || !address) continue;
        const isImage = tagName === 'img' && attribute === 'src';
        const image = isImage
          ? { alt: String(properties.alt ?? ''), hasSize: 'width' in properties || 'height' in properties }
          : null;
        if (image && !address.startsWith('data:')) findings.firstImage ??= { address, alt: image.alt };
        if (
          address.startsWith('#') ||
          (hasScheme(address) && !ownPrefixes.some((prefix) => address.startsWith(prefix)))
        )
          continue;
        if (image) {
          delete properties.alt;
          delete properties.srcSet;
          delete properties.sizes;
        }
        properties[attribute] = `${findings.marker}${findings.references.length}`;
        findings.references.push({ attribute, address, image, line: position?.start.line ?? 1 });
      }
    });
  };
}
