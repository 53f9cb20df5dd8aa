import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { runPacker } from './run-packer';

const OWN_FILES = ['dist/*.js', 'dist/chunks/**', 'prisma/migrations/**', 'package.json'];

/**
 * For `outputFileTracingIncludes`: what is read by a name that is worked out as the server runs, which Next cannot see.
 * That is the site, the imports of its config, and some files of our own.
 */
export function tracedFiles(projectDir: string): string[] {
  const project = fs.realpathSync(projectDir);
  const packageDir = findPackage(project);
  const site = runPacker<string[]>('globs', packageDir, project);
  // A checkout is also built to serve other folders. On Vercel, the comparison that follows stops the build.
  if (!site.ok) console.warn(`The site in ${project} is left out of this build: ${site.reason}`);
  const prefix = path.relative(project, packageDir).split(path.sep).join('/');
  return [...OWN_FILES.map((file) => `./${path.posix.join(prefix, file)}`), ...(site.ok ? site.value : [])];
}

/** The project itself where it is a clone, and otherwise the package that it has installed. */
export function findPackage(project: string): string {
  if (fs.existsSync(path.join(project, 'dist/pack.js'))) return project;
  return path.dirname(createRequire(path.join(project, 'package.json')).resolve('looseleaf/package.json'));
}
