import fs from 'node:fs';
import type http from 'node:http';
import { createRequire } from 'node:module';
import type next from 'next';
import { packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import { noteStorages, restingStorages } from './rest-storages';

export type RequestHandler = (request: http.IncomingMessage, response: http.ServerResponse) => Promise<void>;

export async function prepareNext(
  httpServer: http.Server,
  port: number,
  isDevelopment: boolean,
): Promise<RequestHandler> {
  if (!isDevelopment) {
    useBuiltConfig();
    noteStorages();
  }
  const createApp = createRequire(import.meta.url)('next') as typeof next;
  const app = createApp({ dir: packagePath(), dev: isDevelopment, webpack: true, port, httpServer });
  // Next says how long its settings took to load, with no way to stop it, and that line is not JSON.
  const print = console.log;
  console.log = (...parts: unknown[]): void =>
    parts.join(' ').includes('Running next.config') ? undefined : print(...parts);
  await app.prepare().finally(() => (console.log = print));
  return restingStorages(app.getRequestHandler());
}

/**
 * Hands Next the settings that the build recorded, the way its own standalone server does. Otherwise it would load
 * its compiler to read next.config.ts, which the package does not hold. This is why Next's version is pinned.
 */
function useBuiltConfig(): void {
  const manifest = packagePath('.next', 'required-server-files.json');
  if (!fs.existsSync(manifest))
    throw new UserError('Looseleaf is not built. Run "npm run build" in its checkout, or install it again.');
  const { config } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { config: object };
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(config);
}
