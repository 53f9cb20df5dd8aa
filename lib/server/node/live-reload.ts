import fs from 'node:fs';
import type http from 'node:http';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { packagePath } from '@/lib/config/package-dir';
import type { Site } from '@/lib/site/site';

export const CHANGES_PATH = '/_theme/changes';

/** Under `npm run dev`, keeps naming the state of the code and the content, so that a page can tell when to reload. */
export function streamChanges(site: Site, response: http.ServerResponse): void {
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
  const report = async (): Promise<void> => {
    const { index } = await site.view(ANONYMOUS);
    // The theme's manifest is written again after every change to a component.
    const { mtimeMs } = await fs.promises.stat(packagePath('components/theme/generated/assets.json'));
    response.write(`retry: 500\ndata: ${process.pid} ${index.version} ${mtimeMs}\n\n`);
  };
  const tick = (): void => void report().catch(() => response.end());
  const timer = setInterval(tick, 300);
  response.on('close', () => clearInterval(timer));
  tick();
}
