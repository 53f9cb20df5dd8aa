import type { Element } from 'hast';
import { hasScheme } from '@/lib/text/url-path';
import { parseSrcSet } from '../src-set';
import type { RenderContext } from './file-context';

/** Swaps each address on this site for a numbered marker, at which the finished HTML is cut. */
export function markReferences(elements: Element[], { findings, options }: RenderContext): void {
  const ownPrefixes = ['statamic:', 'asset::', 'entry::', ...(options.localPrefixes ?? [])];
  const isLocal = (address: string): boolean =>
    !address.startsWith('#') && (!hasScheme(address) || ownPrefixes.some((own) => address.startsWith(own)));
  for (const { tagName, properties, position } of elements) {
    const line = position?.start.line ?? 1;
    const marker = (): string => `${findings.marker}${findings.references.length}`;
    for (const attribute of ['href', 'src', 'poster'] as const) {
      const address = properties[attribute];
      if (typeof address !== 'string' || !address) continue;
      const isImage = tagName === 'img' && attribute === 'src';
      const image = isImage
        ? { alt: String(properties.alt ?? ''), hasSize: 'width' in properties || 'height' in properties }
        : null;
      if (image && !address.startsWith('data:')) findings.firstImage ??= { address, alt: image.alt };
      if (!isLocal(address)) continue;
      if (image) {
        delete properties.alt;
        delete properties.srcSet;
        delete properties.sizes;
      }
      properties[attribute] = marker();
      findings.references.push({ attribute, address, image, line });
    }
    if (!properties.srcSet) continue;
    const srcSet = [properties.srcSet].flat().join(', ');
    if (!parseSrcSet(srcSet).some(({ address }) => isLocal(address))) continue;
    properties.srcSet = marker();
    findings.references.push({ attribute: 'srcset', address: srcSet, image: null, line });
  }
}
