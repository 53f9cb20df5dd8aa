import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '@/lib/config/user-error';
import { assertSameSite } from './compare-sites';
import { copyFiles } from './copy-files';
import { findPackage } from './traced-files';

/** The files that every function of Next's build carries. A page that was rendered at the build is no function. */
export function tracedByAll(projectDir: string): Set<string> {
  const app = path.join(projectDir, '.next/server/app');
  if (!fs.existsSync(app)) throw new UserError(`${projectDir} is not built. Run "next build" first.`);
  const worker = path.join(findPackage(projectDir), 'dist/markdown-worker.js');
  const [first = new Set<string>(), ...others] = fs
    .readdirSync(app, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.nft.json'))
    .map((name) => path.join(app, name))
    .map((trace) => {
      const { files } = JSON.parse(fs.readFileSync(trace, 'utf8')) as { files: string[] };
      return new Set(files.map((file) => path.resolve(trace, '..', file)));
    })
    .filter((files) => files.has(worker));
  return new Set([...first].filter((file) => others.every((files) => files.has(file))));
}

/** Lays the traced files out as the platform will, away from the source, and compares the site there with this one. */
export function checkTraces(projectDir: string): void {
  const packageDir = findPackage(projectDir);
  const files = tracedByAll(projectDir);
  if (files.size === 0)
    throw new UserError(
      'No function of this build holds the site. Wrap the settings in next.config with withLooseleaf.',
    );
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-function-')));
  const placeOf = (file: string): string => path.join(scratch, path.relative(path.parse(file).root, file));
  try {
    fs.mkdirSync(placeOf(projectDir), { recursive: true });
    copyFiles(
      [...files].filter((file) => fs.existsSync(file)),
      placeOf,
    );
    assertSameSite(
      { packageDir, siteDir: projectDir },
      { packageDir: placeOf(packageDir), siteDir: placeOf(projectDir) },
    );
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
