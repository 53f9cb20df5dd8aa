import fs from 'node:fs';
import path from 'node:path';

/** Next turns a backslash into a slash, so these cannot be escaped. `?` matches any of them. */
const GLOB_SYNTAX = /[*[\]{}()!+@|\\]/g;

/** Patterns, from `dir`, for these files. A folder that is wanted whole takes one, since Next tries each for every route. */
export function toGlobs(dir: string, files: readonly string[]): string[] {
  const wanted = new Set(files);
  const wholeFolders = new Map<string, boolean>();
  const isWhole = (folder: string): boolean => {
    if (!wholeFolders.has(folder))
      wholeFolders.set(
        folder,
        fs.readdirSync(folder, { withFileTypes: true }).every((item) => {
          const child = path.join(folder, item.name);
          return item.isDirectory() ? isWhole(child) : wanted.has(child);
        }),
      );
    return wholeFolders.get(folder) === true;
  };
  const globs = files.map((file) => {
    let top = file;
    while (path.dirname(top).startsWith(dir + path.sep) && isWhole(path.dirname(top)))
      top = path.dirname(top);
    const name = path.relative(dir, top).split(path.sep).join('/').replace(GLOB_SYNTAX, '?');
    return top === file ? `./${name}` : `./${name}/**`;
  });
  return [...new Set(globs)];
}
