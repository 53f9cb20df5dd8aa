import type { ReactNode } from 'react';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';

const HAS_CONTROLS = /<pre[ >]|<div class="tab"/;

/** Only for HTML from the Markdown renderer, which has been through the sanitiser. */
export function ProseView({ theme, html }: ThemeProps & { html: string }): ReactNode {
  if (!html.trim()) return null;
  if (!HAS_CONTROLS.test(html)) return <div className="prose" dangerouslySetInnerHTML={{ __html: html }} />;
  return (
    <>
      <script type="module" async src={assets['prose.js']} />
      <div
        className="prose"
        data-copy={theme.t('copy_code')}
        data-copied={theme.t('code_copied')}
        dangerouslySetInnerHTML={{ __html: html }}
        suppressHydrationWarning
      />
    </>
  );
}
