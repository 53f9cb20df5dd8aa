import type { VFile } from 'vfile';
import type { Findings, RenderOptions } from '../rendered';

declare module 'vfile' {
  interface DataMap {
    findings: Findings;
    options: RenderOptions;
  }
}

export function contextOf({ data }: VFile): { findings: Findings; options: RenderOptions } {
  if (!data.findings || !data.options) throw new Error('This plugin runs only inside renderText.');
  return { findings: data.findings, options: data.options };
}
