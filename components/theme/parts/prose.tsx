import type { ReactNode } from 'react';
import { bodyComponents } from '../body-components';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';
import { withComponents } from './with-components';

const HAS_CONTROLS = /<pre[ >]|<div class="tab"/;

/** Only for HTML from the Markdown renderer, which has been through the sanitiser. */
export function ProseView({ theme, html }: ThemeProps & { html: string }): ReactNode {
  if (!html.trim()) return null;
  const hasControls = HAS_CONTROLS.test(html);
  const words = hasControls && { 'data-copy': theme.t('copy_code'), 'data-copied': theme.t('code_copied') };
  const asHtml = (markup: string, className?: string): ReactNode => (
    <div
      className={className}
      {...words}
      dangerouslySetInnerHTML={{ __html: markup }}
      suppressHydrationWarning
    />
  );
  return (
    <>
      {hasControls && <script type="module" async src={assets['prose.js']} />}
      {html.includes(' data-component="') ? (
        <div className="prose">{withComponents(html, bodyComponents, (part) => asHtml(part.html))}</div>
      ) : (
        asHtml(html, 'prose')
      )}
    </>
  );
}
