import { messageOf } from '@/lib/text/problem';

export const INLINE_MATHS = /^\$([^$]+)\$$/;

/** Shows the TeX until the library has come, and where it has a fault. */
export function drawMaths(element: HTMLElement, tex: string, displayMode: boolean): void {
  element.textContent = tex;
  element.removeAttribute('data-fault');
  void import('temml').then(({ default: temml }) => {
    if (element.textContent !== tex) return;
    try {
      temml.render(tex, element, { displayMode, throwOnError: true, maxSize: [50, 500] });
    } catch (error) {
      element.textContent = tex;
      element.dataset.fault = messageOf(error)
        .replace(/\s+/g, ' ')
        .replace(/ at (position|end of input).*/, '');
    }
  });
}
