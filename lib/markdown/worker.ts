import { parentPort } from 'node:worker_threads';
import { messageOf } from '@/lib/text/problem';
import { renderText } from './render-text';
import type { RenderJob, WorkerReply } from './worker-pool';

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ text, options }: RenderJob) => {
  try {
    reply({ ok: true, rendered: renderText(text, options) });
  } catch (error) {
    reply({ ok: false, reason: error instanceof RangeError ? 'it is nested too deeply' : messageOf(error) });
  }
});
reply('ready');
