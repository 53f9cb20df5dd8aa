// Reports each page that is shown: the first, and each that Next's router puts in its place. It stores nothing.

const source = document.referrer && new URL(document.referrer).hostname;
const isReload =
  (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type !==
  'navigate';
/** Only the arrival is put down to the site that sent it. */
let from = source === location.hostname || isReload ? '' : source;
let reported: string | null = null;

function report(entry: string): void {
  if ('prerendering' in document && document.prerendering)
    return document.addEventListener('prerenderingchange', () => report(entry), { once: true });
  // React may render a page a second time.
  if (reported === location.pathname) return;
  reported = location.pathname;
  navigator.sendBeacon(`/api/analytics/view?${new URLSearchParams({ entry, from })}`);
  from = '';
}

customElements.define(
  'looseleaf-view',
  class extends HTMLElement {
    // Both wait for the router, which changes the address after the page.
    connectedCallback(): void {
      setTimeout(() => report(this.dataset.entry ?? ''));
    }

    disconnectedCallback(): void {
      setTimeout(() => {
        if (reported !== location.pathname) reported = null;
      });
    }
  },
);

export {};
