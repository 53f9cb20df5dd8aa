import type { VFile } from 'vfile';
import type { Libraries } from '../libraries';
import type { Findings, RenderOptions } from '../rendered';

export interface RenderContext {
  findings: Findings;
  options: RenderOptions;
  libraries: Libraries;
}

declare module 'vfile' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface DataMap extends RenderContext {}
}

export function contextOf({ data: { findings, options, libraries } }: VFile): RenderContext {
  if (!findings || !options || !libraries) throw new Error('This plugin runs only inside renderText.');
  return { findings, options, libraries };
}
