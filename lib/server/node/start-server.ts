import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { Environment } from '@/lib/config/environment';
import { log } from '@/lib/config/log';
import { errorCode, UserError } from '@/lib/config/user-error';
import { countView, VIEW_PATH } from '../analytics/count-view';
import { startRuntime, type Runtime } from '../runtime';
import { HeldResponse } from './held-response';
import { CHANGES_PATH, streamChanges } from './live-reload';
import { paced } from './pace-requests';
import { prepareNext, type RequestHandler } from './prepare-next';
import { withShortcuts } from './shortcuts';
import { tuneMemory } from './tune-memory';

export interface ServerOptions {
  port: number;
  host: string;
  isDevelopment: boolean;
}

export interface RunningServer {
  origin: string;
  runtime: Runtime;
  /** Finishes the requests and the mail in hand, and closes the database. */
  stop: () => Promise<void>;
}

const DRAIN_MS = 5000;

export async function startServer(
  environment: Environment,
  { port, host, isDevelopment }: ServerOptions,
): Promise<RunningServer> {
  // React and Next choose their builds by this when they are first loaded.
  Object.assign(process.env, {
    NODE_ENV: isDevelopment ? 'development' : 'production',
    NEXT_TELEMETRY_DISABLED: '1',
  });

  // Before anything else, so that a port in use is reported at once.
  const server = await listen(port, host);
  const address = server.address() as AddressInfo;
  const isEveryAddress = ['0.0.0.0', '::', '127.0.0.1'].includes(host);
  const origin = `http://${isEveryAddress ? 'localhost' : host.includes(':') ? `[${host}]` : host}:${address.port}`;

  // Next comes second, so that a wrong setting or an unreachable database is all that a failed start prints.
  const ready = startRuntime(environment, { localOrigin: origin, isOwnServer: true }).then(
    async (runtime) =>
      [
        runtime,
        paced(withShortcuts(runtime, await prepareNext(server as http.Server, address.port, isDevelopment))),
      ] as const,
  );
  const passOn: RequestHandler = (request, response) =>
    ready
      .then(([runtime, handle]) => {
        if (!isWellFormed(request.url))
          return void response
            .writeHead(400, { 'Content-Type': 'text/plain' })
            .end('This address is malformed.\n');
        if (isDevelopment && request.url === CHANGES_PATH) return streamChanges(runtime.site, response);
        vouchForClient(request, environment.trustedProxies);
        return handle(request, response);
      })
      .catch(() => void response.destroy());
  let started: Runtime | undefined = undefined;
  server.on('request', (request, response) => {
    const { method, url = '', headers } = request;
    // One follows every page, so it must cost no more than a cached one.
    if (started && method === 'POST' && url.startsWith(`${VIEW_PATH}?`)) {
      countView(started, new URLSearchParams(url.slice(VIEW_PATH.length)), headers);
      response.writeHead(204).end();
    } else if (started?.pages) started.pages.serve(request, response, passOn);
    else void passOn(request, response);
  });
  const [runtime] = await ready;
  started = runtime;
  if (!isDevelopment) tuneMemory();
  runtime.outbox?.wake();

  async function stop(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    // A connection that was busy a moment ago would otherwise be kept alive to the end.
    setInterval(() => server.closeIdleConnections(), 50).unref();
    await Promise.race([Promise.all([closed, runtime.outbox?.stop()]), delay(isDevelopment ? 0 : DRAIN_MS)]);
    server.closeAllConnections();
    await Promise.race([runtime.views.save(), delay(DRAIN_MS, null, { ref: false })]);
    await runtime.search.close();
    await runtime.site.close().catch((error: unknown) => log.fault('Closing the site', error));
  }
  return { origin, runtime, stop };
}

function listen(
  port: number,
  host: string,
): Promise<http.Server<typeof http.IncomingMessage, typeof HeldResponse>> {
  return new Promise((resolve, reject) => {
    // Longer than a proxy's usual minute, so that it is never the server that closes an idle connection first.
    const server = http.createServer({ keepAliveTimeout: 65_000, ServerResponse: HeldResponse });
    server.once('error', (error) => {
      const code = errorCode(error);
      if (code === 'EADDRINUSE')
        reject(
          new UserError(`Port ${port} is in use. Stop what is using it, or choose another with --port.`),
        );
      else if (code === 'EACCES')
        reject(new UserError(`This user may not listen on port ${port}. Choose one above 1023 with --port.`));
      else
        reject(
          new UserError(
            `Cannot listen on ${host} (${code}). Give --host an address of this machine, such as 0.0.0.0.`,
          ),
        );
    });
    server.listen(port, host, () => resolve(server));
  });
}

/** Next answers a broken percent-encoding with a 500. */
function isWellFormed(url = ''): boolean {
  try {
    return !decodeURIComponent(url.split('?')[0] ?? '').includes('\0');
  } catch {
    return false;
  }
}

/** Adds the one address that cannot be forged, and drops what only a declared proxy may say. */
function vouchForClient({ headers, socket }: http.IncomingMessage, trustedProxies: number): void {
  if (trustedProxies === 0)
    for (const name of ['for', 'host', 'proto', 'port']) delete headers[`x-forwarded-${name}`];
  headers['x-forwarded-for'] = [headers['x-forwarded-for'], socket.remoteAddress ?? 'unknown']
    .filter(Boolean)
    .join(', ');
}
