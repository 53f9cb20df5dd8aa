import type { RenderOptions } from '@/lib/content/markdown/rendered';
import type { HashedText } from '@/lib/content/markdown/renderer';
import type { RenderResult } from '@/lib/content/markdown/worker-pool';
import type { SiteView } from '../site-view';

/** Whose text it is. */
export interface TextOwner {
  entryId: string | null;
  file: string;
  language: string;
}

/** Renders a text as the site's settings say. */
export function renderForView(
  view: SiteView,
  _owner: TextOwner,
  text: HashedText,
  own: Pick<RenderOptions, 'syntax' | 'lineBreaks' | 'title'>,
  seconds: number,
): Promise<RenderResult> {
  const { markdown, image_prefixes: prefixes } = view.settings;
  const options: RenderOptions = {
    ...own,
    hasPlugins: view.code.markdown !== undefined,
    sanitize: markdown.sanitize,
    iframeHosts: markdown.iframe_hosts,
    localPrefixes: Object.keys(prefixes),
    maths: markdown.maths,
    emoji: markdown.emoji,
    smartQuotes: markdown.smart_quotes,
  };
  return view.renderer.render(text, options, seconds);
}
