import path from 'node:path';
import type { AppFacts } from '@/lib/server/routing/app-routes';
import { scanRoutes } from './scan-routes';

// `withLooseleaf` has the bundler write this in.
const recorded = JSON.parse(process.env.LOOSELEAF_APP ?? 'null') as AppFacts | null;

if (recorded) {
  process.env.LOOSELEAF_APP_DIR ??= process.cwd();
  process.env.LOOSELEAF_PACKAGE_DIR ??= path.resolve(/* turbopackIgnore: true */ recorded.packageDir);
}

export function appFacts(): AppFacts {
  if (!recorded)
    throw new Error('Wrap the settings in next.config.ts in withLooseleaf(), from "looseleaf/next".');
  return process.env.NODE_ENV === 'development'
    ? { ...recorded, routes: scanRoutes(process.cwd()) }
    : recorded;
}
