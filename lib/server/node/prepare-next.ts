import fs from 'node:fs';
import type http from 'node:http';
import { createRequire } from 'node:module';
import type next from 'next';
import type * as NextSettings from 'next/dist/server/config';
import { appPath, packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import type { AppFacts } from '../routing/app-routes';
import type { HeldResponse } from './held-response';

export type RequestHandler = (request: http.IncomingMessage, response: HeldResponse) => Promise<void>;

export interface NextApp {
  handle: RequestHandler;
  /** Not in development, where they change. */
  facts: AppFacts | null;
}

export async function prepareNext(
  httpServer: http.Server,
  port: number,
  isDevelopment: boolean,
): Promise<NextApp> {
  const load = createRequire(appPath('package.json'));
  const facts = isDevelopment ? null : await useBuiltConfig(load);
  const app = (load('next') as typeof next)({
    dir: appPath(),
    dev: isDevelopment,
    webpack: true,
    port,
    httpServer,
  });
  await app.prepare();
  return { handle: app.getRequestHandler(), facts };
}

/**
 * Hands Next the settings that the build recorded, the way its own standalone server does. Otherwise it would load
 * its compiler to read next.config.ts, which the package does not hold. This is why Next's version is pinned.
 */
async function useBuiltConfig(load: NodeJS.Require): Promise<AppFacts> {
  const manifest = appPath('.next', 'required-server-files.json');
  const { config } = (fs.existsSync(manifest) ? JSON.parse(fs.readFileSync(manifest, 'utf8')) : {}) as {
    config?: { env: Record<string, string | undefined> };
  };
  if (!config?.env.LOOSELEAF_APP)
    throw new UserError(
      appPath() === packagePath()
        ? 'Looseleaf is not built. Run "npm run build" in its checkout, or install it again.'
        : `The Next app in ${appPath()} is not built. Run "npx next build" there first.`,
    );
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(config);
  // Next prints a line, which is not JSON, unless its settings have been read quietly before.
  await (load('next/dist/server/config') as typeof NextSettings).default(
    'phase-production-server',
    appPath(),
  );
  return JSON.parse(config.env.LOOSELEAF_APP) as AppFacts;
}
