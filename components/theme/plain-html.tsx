// The theme as plain HTML: for the export, previews, feeds, refused forms, and `theme.scripts: minimal`.
import type { ComponentProps, ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { prerender } from 'react-dom/static';
import type { PageCall } from '@/lib/server/pages/screen';
import { HeadTags } from './layout/document';
import { openPage } from './open-page';
import { FieldList } from './sections/field-view';

export const toMarkup: (node: ReactNode) => string = renderToStaticMarkup;

export async function pageHtml(page: PageCall): Promise<string> {
  const { head, frame, body } = await openPage(page);
  return `<!doctype html>${await markupOf(frame(body, <HeadTags {...head} />))}`;
}

export function fieldsHtml(props: ComponentProps<typeof FieldList>): Promise<string> {
  return markupOf(<FieldList {...props} />);
}

async function markupOf(node: ReactNode): Promise<string> {
  try {
    return renderToStaticMarkup(node);
  } catch {
    // The quick renderer cannot wait for an async component. Any other fault is thrown again by this one.
    const { prelude } = await prerender(node, { onError: () => undefined, progressiveChunkSize: Infinity });
    return (await new Response(prelude).text()).replace(/^<!doctype html>/i, '');
  }
}
