// Only attributes change, and the listeners are the document's, so React may hydrate the page before or after this runs.
const SWIPE_PIXELS = 40;

function slidesOf(carousel: HTMLElement): HTMLElement[] {
  return [...carousel.querySelectorAll<HTMLElement>('[data-slide]')];
}

/** Past either end it goes round. */
function show(carousel: HTMLElement, wanted: number): void {
  const slides = slidesOf(carousel);
  const current = (wanted + slides.length) % slides.length;
  carousel.toggleAttribute('data-stacked', true);
  slides.forEach((slide, at) => {
    // The picture of a far slide is not fetched. One that has been shown stays near, so that it can fade out.
    const isNear =
      [1, slides.length - 1].includes(Math.abs(at - current)) ||
      ['shown', 'near'].includes(slide.dataset.slide ?? '');
    slide.dataset.slide = at === current ? 'shown' : isNear ? 'near' : 'far';
  });
  for (const kind of ['[data-dot]', '[data-thumbnail]'])
    carousel
      .querySelectorAll(kind)
      .forEach((mark, at) => mark.setAttribute('aria-current', String(at === current)));
}

function step(carousel: HTMLElement, by: number): void {
  show(
    carousel,
    Math.max(
      slidesOf(carousel).findIndex(({ dataset }) => dataset.slide === 'shown'),
      0,
    ) + by,
  );
}

function stepSideways(carousel: HTMLElement, isToTheRight: boolean): void {
  step(carousel, isToTheRight === (getComputedStyle(carousel).direction === 'rtl') ? -1 : 1);
}

function around({ target }: Event, selector: string): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>(selector) : null;
}

function hasModifier({ altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent | MouseEvent): boolean {
  return altKey || ctrlKey || metaKey || shiftKey;
}

document.addEventListener('click', (event) => {
  const [carousel, control] = [
    around(event, '[data-carousel]'),
    around(event, '[data-step], [data-dot], [data-thumbnail]'),
  ];
  if (!carousel || !control || hasModifier(event)) return;
  event.preventDefault();
  const { step: by, dot, thumbnail } = control.dataset;
  if (by) step(carousel, Number(by));
  else show(carousel, Number(dot ?? thumbnail));
  // The thumbnails of a long gallery reach far below the picture.
  if (thumbnail) carousel.querySelector('[data-slides]')?.scrollIntoView({ block: 'nearest' });
});

document.addEventListener('keydown', (event) => {
  const carousel = around(event, '[data-carousel]');
  if (!carousel || hasModifier(event) || !['ArrowLeft', 'ArrowRight'].includes(event.key)) return;
  event.preventDefault();
  stepSideways(carousel, event.key === 'ArrowRight');
});

let swipeFrom: number | null = null;
document.addEventListener('pointerdown', (event) => {
  swipeFrom =
    event.isPrimary && event.pointerType !== 'mouse' && around(event, '[data-slides]') ? event.clientX : null;
});
document.addEventListener('pointerup', (event) => {
  const carousel = around(event, '[data-carousel]');
  if (carousel && swipeFrom !== null && Math.abs(event.clientX - swipeFrom) > SWIPE_PIXELS)
    stepSideways(carousel, event.clientX < swipeFrom);
  swipeFrom = null;
});

for (const carousel of document.querySelectorAll<HTMLElement>('[data-carousel]')) {
  show(
    carousel,
    Math.max(
      slidesOf(carousel).findIndex(({ id }) => `#${id}` === location.hash),
      0,
    ),
  );
  // Otherwise the slides would be seen on top of each other as they fade.
  for (const fade of carousel.getAnimations({ subtree: true })) fade.finish();
}

export {};
