import type { ReactNode } from 'react';
import type { Asset } from '@/lib/content/blueprints/field-value';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';
import { Picture } from './picture';

/** Scrolls by touch, arrow keys or its thumbnails, with or without JavaScript. */
export function Carousel({ theme, images }: ThemeProps & { images: Asset[] }): ReactNode {
  const labelOf = (at: number): string => theme.t('image_number', { number: at + 1, count: images.length });
  return (
    <section data-carousel aria-roledescription="carousel" aria-label={theme.t('gallery')} className="mt-12">
      <div
        tabIndex={0}
        role="group"
        aria-label={theme.t('gallery')}
        className="flex snap-x snap-mandatory gap-4 overflow-x-auto rounded-lg [scrollbar-width:none] motion-safe:scroll-smooth"
      >
        {images.map((image, at) => (
          <div
            key={at}
            id={`gallery-image-${at + 1}`}
            data-slide
            role="group"
            aria-roledescription="slide"
            aria-label={labelOf(at)}
            className="w-full shrink-0 snap-center"
          >
            <Picture asset={image} className="aspect-16/10 w-full rounded-lg bg-wash object-contain" />
          </div>
        ))}
      </div>
      <ul className="mt-3 flex flex-wrap gap-2">
        {images.map((image, at) => (
          <li key={at}>
            <a
              href={`#gallery-image-${at + 1}`}
              data-thumbnail
              aria-label={labelOf(at)}
              className="block rounded-md border-2 border-transparent p-0.5 aria-[current=true]:border-accent"
            >
              <Picture
                asset={image}
                sizes="5rem"
                isDecoration
                className="h-14 w-20 rounded-sm object-cover"
              />
            </a>
          </li>
        ))}
      </ul>
      <script type="module" src={assets['carousel.js']} />
    </section>
  );
}
