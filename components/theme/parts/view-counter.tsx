import { createElement, type ReactNode } from 'react';
import type { Page } from '@/lib/site/pages/page';
import assets from '../generated/assets.json';

/** Has the browser report a view, which a cache in front of the site would hide from the server. */
export function ViewCounter({ page }: { page: Page }): ReactNode {
  const entry = page.kind === 'entry' ? page.entry.id : '';
  return (
    <>
      <script type="module" async src={assets['page-view.js']} />
      {/* The key makes it a new element when Next's router goes to another page. */}
      {createElement('looseleaf-view', { key: page.url, 'data-entry': entry, hidden: true })}
    </>
  );
}
