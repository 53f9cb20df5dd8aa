import type { ReactNode } from 'react';
import type { Asset } from '@/lib/content/blueprints/field-value';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';
import { Icon } from './icon';
import { Picture } from './picture';

/**
 * With no script it is a strip that scrolls by touch, arrow keys or its thumbnails. Its script stacks the slides and
 * fades between them. That script sets attributes and nothing else, perhaps before React hydrates the page.
 */
export function Carousel({ theme, images }: ThemeProps & { images: Asset[] }): ReactNode {
  const labelOf = (at: number): string => theme.t('image_number', { number: at + 1, count: images.length });
  return (
    <section
      data-carousel
      aria-roledescription="carousel"
      aria-label={theme.t('gallery')}
      className="group/carousel mt-12"
      suppressHydrationWarning
    >
      <div
        data-slides
        tabIndex={0}
        role="group"
        aria-label={theme.t('gallery')}
        aria-live="polite"
        className="flex snap-x snap-mandatory gap-4 overflow-x-auto rounded-lg bg-wash [scrollbar-width:none] group-data-stacked/carousel:grid group-data-stacked/carousel:touch-pan-y group-data-stacked/carousel:touch-pinch-zoom group-data-stacked/carousel:grid-cols-1 motion-safe:scroll-smooth"
      >
        {images.map((image, at) => (
          <div
            key={at}
            id={`gallery-image-${at + 1}`}
            data-slide
            role="group"
            aria-roledescription="slide"
            aria-label={labelOf(at)}
            className="group/slide relative col-start-1 row-start-1 w-full shrink-0 snap-center data-[slide=far]:invisible data-[slide=far]:opacity-0 data-[slide=near]:invisible data-[slide=near]:opacity-0 motion-safe:transition-[opacity,visibility] motion-safe:duration-500"
            suppressHydrationWarning
          >
            <Picture
              asset={image}
              className="aspect-16/10 w-full object-contain group-data-[slide=far]/slide:hidden"
            />
            <p
              data-counter
              aria-hidden
              dir="ltr"
              className="absolute top-3 right-3 rounded-full bg-black/70 px-2.5 py-1 font-sans text-xs font-medium text-white tabular-nums"
            >
              {`${at + 1} / ${images.length}`}
            </p>
          </div>
        ))}
      </div>
      <div className="invisible mt-3 flex items-center justify-between gap-3 group-data-stacked/carousel:visible noscript:hidden print:hidden">
        <Step by={-1} label={theme.t('previous')} />
        <div className="flex flex-wrap justify-center">
          {images.map((_, at) => (
            // The thumbnails are the keyboard's way to each picture.
            <button
              key={at}
              type="button"
              data-dot={at}
              tabIndex={-1}
              aria-label={labelOf(at)}
              className="grid size-6 place-items-center before:size-2 before:rounded-full before:border before:border-edge hover:before:bg-edge aria-[current=true]:before:size-2.5 aria-[current=true]:before:border-accent aria-[current=true]:before:bg-accent"
              suppressHydrationWarning
            />
          ))}
        </div>
        <Step by={1} label={theme.t('next')} />
      </div>
      <ul className="mt-3 flex flex-wrap justify-center gap-1.5">
        {images.map((image, at) => (
          <li key={at}>
            <a
              href={`#gallery-image-${at + 1}`}
              data-thumbnail={at}
              aria-label={labelOf(at)}
              className="block rounded-md border-2 border-transparent p-0.5 hover:border-rule aria-[current=true]:border-accent"
              suppressHydrationWarning
            >
              <Picture
                asset={image}
                sizes="5rem"
                isDecoration
                className="h-11 w-16 rounded-sm bg-wash object-cover sm:h-14 sm:w-20"
              />
            </a>
          </li>
        ))}
      </ul>
      <script type="module" src={assets['carousel.js']} />
    </section>
  );
}

function Step({ by, label }: { by: 1 | -1; label: string }): ReactNode {
  return (
    <button
      type="button"
      data-step={by}
      aria-label={label}
      className="grid size-11 shrink-0 place-items-center rounded-full border border-rule text-ink hover:border-ink"
    >
      <Icon name="arrow" className={`size-4 ${by === 1 ? 'rtl:rotate-180' : 'rotate-180 rtl:rotate-0'}`} />
    </button>
  );
}
