// The thumbnails are links that work alone. This keeps the page still, and marks the slide in view.
for (const carousel of document.querySelectorAll<HTMLElement>('[data-carousel]')) {
  const slides = [...carousel.querySelectorAll<HTMLElement>('[data-slide]')];
  const thumbnails = [...carousel.querySelectorAll<HTMLAnchorElement>('[data-thumbnail]')];
  const observer = new IntersectionObserver(
    (changes) => {
      const shown = changes.find(({ isIntersecting }) => isIntersecting)?.target;
      if (shown)
        thumbnails.forEach((thumbnail, at) =>
          thumbnail.setAttribute('aria-current', String(slides[at] === shown)),
        );
    },
    { root: slides[0]?.parentElement, threshold: 0.6 },
  );
  slides.forEach((slide) => observer.observe(slide));
  thumbnails.forEach((thumbnail, at) =>
    thumbnail.addEventListener('click', (event) => {
      event.preventDefault();
      slides[at]?.scrollIntoView({ block: 'nearest', inline: 'center' });
    }),
  );
}

export {};
