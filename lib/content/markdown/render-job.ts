import { librariesFor } from './libraries';
import { renderText } from './render-text';
import type { Rendered } from './rendered';
import type { RenderJob } from './worker-pool';

/** Renders a text with whichever libraries it needs. */
export async function renderJob({ text, options }: RenderJob): Promise<Rendered> {
  return renderText(text, options, await librariesFor(text, options));
}
