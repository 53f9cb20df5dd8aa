import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { runPacker } from './run-packer';

const OWN_FILES = ['dist/*.js', 'dist/chunks/**', 'dist/fonts/*', 'prisma/migrations/**', 'package.json'];
/** What `dist/` imports in order to read a site and its config, and the driver of the search index. */
const OWN_PACKAGES = ['iconv-lite', 'jiti', 'libsql'];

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
  const own = [
    ...OWN_FILES.map((file) => path.join(packageDir, file)),
    // It tells the program's files from the site's.
    path.join(project, 'package.json'),
    ...foldersOf(OWN_PACKAGES, packageDir).map((folder) => path.join(folder, '**')),
  ];
  return [
    ...own.map((glob) => `./${path.relative(project, glob).split(path.sep).join('/')}`),
    ...(site.ok ? site.value : []),
  ];
}

/** Where these packages and their dependencies are installed. */
function foldersOf(names: string[], from: string): string[] {
  return names.flatMap((name) => {
    const found = (createRequire(path.join(from, 'package.json')).resolve.paths(name) ?? [])
      .map((modules) => path.join(modules, name))
      .find((folder) => fs.existsSync(folder));
    // Of a package's binaries, only this platform's is there.
    if (!found) return [];
    const folder = fs.realpathSync(found);
    const { dependencies, optionalDependencies } = JSON.parse(
      fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
    ) as Record<string, object | undefined>;
    return [folder, ...foldersOf(Object.keys({ ...dependencies, ...optionalDependencies }), folder)];
  });
}

/** The project itself where it is a clone, and otherwise the package that it has installed. */
export function findPackage(project: string): string {
  if (fs.existsSync(path.join(project, 'dist/pack.js'))) return project;
  return path.dirname(createRequire(path.join(project, 'package.json')).resolve('looseleaf/package.json'));
}
