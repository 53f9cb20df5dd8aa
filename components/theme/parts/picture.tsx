import type { ReactNode } from 'react';
import type { Asset } from '@/lib/content/blueprints/field-value';

interface PictureProps {
  asset: Asset;
  /** How wide it is rendered, from which the browser picks a file. */
  sizes?: string;
  className?: string;
  /** For the image that is in view when the page opens. */
  isFirst?: boolean;
  /** Where the text beside it already says what it shows. */
  isDecoration?: boolean;
}

export function Picture({
  asset,
  sizes = '(min-width: 46rem) 42rem, 100vw',
  className,
  isFirst,
  isDecoration,
}: PictureProps): ReactNode {
  const { url, srcSet, size, alt, focus } = asset;
  return (
    <img
      src={url}
      {...(srcSet && { srcSet, sizes })}
      {...size}
      alt={isDecoration ? '' : alt}
      className={className}
      style={focus ? { objectPosition: `${focus.x}% ${focus.y}%` } : undefined}
      {...(isFirst ? { fetchPriority: 'high' } : { loading: 'lazy', decoding: 'async' })}
    />
  );
}
