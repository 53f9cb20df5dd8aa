import type { ReactNode } from 'react';
import assets from '../theme/generated/assets.json';
import { LEAF_ICON } from '../theme/layout/document';

/** The one page of the control panel. `panel-app.tsx` draws the rest in the browser. */
export function PanelPage({ base, siteTitle }: { base: string; siteTitle: string }): ReactNode {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{siteTitle}</title>
        <link rel="icon" href={LEAF_ICON} />
        <link rel="stylesheet" href={assets['panel.css']} />
        <script type="module" src={assets['panel-app.js']} />
      </head>
      <body className="bg-paper font-sans text-sm text-body antialiased">
        <div id="panel" data-base={base} data-site={siteTitle} />
        <noscript>The control panel needs JavaScript. Turn it on, or edit the files directly.</noscript>
      </body>
    </html>
  );
}
