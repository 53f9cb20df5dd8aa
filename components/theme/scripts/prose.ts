// Code, tabs and diagrams can be read without this. It adds the buttons, and fetches Mermaid for a text that has a diagram.
import { makeTabs } from './tabs';

const COPIED_MS = 2000;
const enhanced = new WeakSet<Element>();

function enhance(): void {
  for (const prose of document.querySelectorAll<HTMLElement>('[data-copy][data-copied]')) {
    if (!prose.firstElementChild || enhanced.has(prose.firstElementChild)) continue;
    makeTabs(prose);
    // Browsers offer the clipboard only over HTTPS and on localhost.
    if (window.isSecureContext)
      for (const pre of prose.querySelectorAll('pre:has(> code):not(.mermaid, :has(> .copy-code))'))
        addCopyButton(pre, prose.dataset);
    const diagrams = [...prose.querySelectorAll<HTMLElement>('pre.mermaid')];
    if (diagrams.length > 0) void import('./diagrams').then(({ drawDiagrams }) => drawDiagrams(diagrams));
    enhanced.add(prose.firstElementChild);
  }
}

function addCopyButton(pre: Element, { copy = '', copied = '' }: DOMStringMap): void {
  const code = pre.textContent.replace(/\n$/, '');
  const button = Object.assign(document.createElement('button'), {
    type: 'button',
    className: 'copy-code',
    textContent: copy,
    ariaLive: 'polite',
  });
  button.addEventListener('click', () => {
    void navigator.clipboard.writeText(code).then(() => {
      button.textContent = copied;
      setTimeout(() => (button.textContent = copy), COPIED_MS);
    });
  });
  pre.prepend(button);
  // The code scrolls instead of its frame, so that the button keeps its corner.
  pre.removeAttribute('tabindex');
  pre.querySelector('code')?.setAttribute('tabindex', '0');
}

function start(): void {
  enhance();
  // A page that Next's router brings in does not run this script again.
  new MutationObserver(enhance).observe(document.body, { childList: true, subtree: true });
}

if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
else start();
