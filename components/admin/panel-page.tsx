import type { ReactNode } from 'react';
import assets from '../theme/generated/assets.json';
import { leafIcon } from '../theme/layout/layout';

export interface PanelProps {
  base: string;
  siteTitle: string;
}

/** The one page of the control panel. `panel-app.tsx` renders the rest in the browser. */
export function PanelPage(props: PanelProps): ReactNode {
  return (
    <>
      {/* The panel fills this with a React of its own, so the page's must leave what is inside alone. */}
      <div
        id="panel"
        data-base={props.base}
        data-site={props.siteTitle}
        suppressHydrationWarning
        dangerouslySetInnerHTML={{ __html: '' }}
      />
      <noscript>The control panel needs JavaScript. Turn it on, or edit the files directly.</noscript>
    </>
  );
}

export function PanelLayout({ tags, children }: { tags: ReactNode; children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <head>
        {tags}
        <link rel="icon" href={leafIcon()} />
        <link rel="stylesheet" href={assets['panel.css']} />
        <script type="module" src={assets['panel-app.js']} />
      </head>
      <body className="bg-paper font-sans text-sm text-body antialiased">{children}</body>
    </html>
  );
}
