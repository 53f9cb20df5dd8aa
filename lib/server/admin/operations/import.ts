import { z } from 'zod';
import { log } from '@/lib/config/log';
import { isUserError, UserError } from '@/lib/config/user-error';
import type { Site } from '@/lib/site/site';
import { MAX_PANEL_MEGABYTES, type ImportEvent } from '@/lib/import/import-events';
import { readBody } from '../../http/read-input';
import { line, upload } from '../operation';

const MILLISECONDS_BETWEEN_EVENTS = 250;

const flag = z.boolean().default(false);
const optional = line.optional().transform((text) => text || undefined);
const importing = new WeakSet<Site>();

export const IMPORT_OPERATIONS = {
  // A private address is never downloaded from here, so that a browser cannot reach the server's own network.
  'import/run': upload(
    'manage',
    {
      name: line.default('The file'),
      dryRun: flag,
      overwrite: flag,
      skipImages: flag,
      from: optional,
      collection: optional,
      encoding: optional,
    },
    async ({ site, staff, visit, about }, { name, ...options }) => {
      const bytes = await readBody(visit.request, MAX_PANEL_MEGABYTES * 2 ** 20);
      const { importFile } = await import('@/lib/import/import-into');
      if (bytes.length === 0) throw new UserError(`${name} is empty. Export it again.`);
      if (importing.has(site))
        throw new UserError('Another import is under way. Try again when it has ended.');
      importing.add(site);
      about(options.dryRun ? `${name} (dry run)` : name);
      return eventStream(async (onProgress) => {
        const actor = { name: staff.name, email: staff.email };
        const running = importFile(site, { name, bytes }, { ...options, actor, onProgress });
        const { ordered, warnings } = await running.finally(() => importing.delete(site));
        visit.runtime.outbox?.wake();
        return { report: { counts: ordered, warnings } };
      });
    },
  ),
};

/** One JSON event a line. They keep a proxy from timing out, and the work goes on if the browser leaves. */
function eventStream(
  work: (onProgress: (done: number, total: number) => void) => Promise<ImportEvent>,
): Response {
  let [progress, isHeard] = [{ done: 0, total: 0 }, true];
  const body = new ReadableStream({
    start(controller) {
      const send = (event: ImportEvent): void => {
        if (isHeard) controller.enqueue(Buffer.from(`${JSON.stringify(event)}\n`));
      };
      const timer = setInterval(() => send({ progress }), MILLISECONDS_BETWEEN_EVENTS);
      send({ progress });
      void work((done, total) => (progress = { done, total }))
        .catch(explain)
        .then((last) => {
          clearInterval(timer);
          send(last);
          if (isHeard) controller.close();
        });
    },
    cancel: () => void (isHeard = false),
  });
  return new Response(body, {
    headers: { 'Content-Type': 'application/x-ndjson', 'X-Accel-Buffering': 'no' },
  });
}

function explain(error: unknown): ImportEvent {
  if (isUserError(error)) return { error: error.message };
  log.fault('An import', error);
  return {
    error:
      'The import stopped on a fault, which is in the log. What it wrote stays, and a second run adds only the rest.',
  };
}
