import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as NextEnv from '@next/env';
import { packagePath } from '@/lib/config/package-dir';

/** Whether this folder is a Next project that is built on the package. A clone is not. */
export function isProject(dir: string): boolean {
  return ['ts', 'mts', 'mjs', 'js']
    .map((ending) => path.join(dir, `next.config.${ending}`))
    .some((file) => fs.existsSync(file) && /['"]looseleaf\/next['"]/.test(fs.readFileSync(file, 'utf8')));
}

/** Has the command serve and export with a project's own app, and read its `.env` files as `next start` would. */
export function enterProject(dir: string): void {
  if (process.env.LOOSELEAF_APP_DIR || !isProject(dir)) return;
  process.env.LOOSELEAF_APP_DIR = fs.realpathSync(dir);
  const next = createRequire(packagePath('package.json')).resolve('next');
  (createRequire(next)('@next/env') as typeof NextEnv).loadEnvConfig(dir, false);
}
