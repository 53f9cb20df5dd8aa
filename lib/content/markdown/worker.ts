import { parentPort, workerData } from 'node:worker_threads';
import { loadSiteCode } from '@/lib/load-site-code';
import { messageOf } from '@/lib/text/problem';
import { renderJob } from './render-job';
import { addPlugins, renderText } from './render-text';
import type { RenderJob, WorkerReply } from './worker-pool';

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

const PRACTICE =
  '# A\n\nSome *words*, **more**, `code`, [a link](/a) and [another][b].\n\n- c\n\n> d\n\n```js\ne\n```\n\n[b]: #\n';

let plugins: Promise<void> | undefined;

// One after another, since a reply is matched to its text by its place in line.
let line = Promise.resolve();
parentPort?.on('message', (job: RenderJob) => void (line = line.then(() => render(job))));

async function render(job: RenderJob): Promise<void> {
  try {
    if (job.options.hasPlugins)
      await (plugins ??= loadSiteCode(workerData as string).then(({ markdown, components }) =>
        addPlugins(markdown, components),
      ));
    reply({ ok: true, rendered: await renderJob(job) });
  } catch (error) {
    reply({ ok: false, reason: error instanceof RangeError ? 'it is nested too deeply' : messageOf(error) });
  }
}
reply('ready');
// The first rendering is by far the slowest, and this one is done while the main thread is still starting.
renderText(PRACTICE, { syntax: 'markdown', sanitize: true, iframeHosts: [], lineBreaks: false, title: null });
