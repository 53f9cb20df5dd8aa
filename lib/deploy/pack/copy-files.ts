import fs from 'node:fs';
import path from 'node:path';

/** Copies files with their times. A link stays a link, and leads to the copy of its target. */
export function copyFiles(files: Iterable<string>, placeOf: (file: string) => string): void {
  for (const file of files) {
    const [place, stats] = [placeOf(file), fs.lstatSync(file)];
    if (stats.isDirectory() || fs.lstatSync(place, { throwIfNoEntry: false })) continue;
    fs.mkdirSync(path.dirname(place), { recursive: true });
    if (stats.isSymbolicLink()) {
      fs.symlinkSync(path.relative(path.dirname(place), placeOf(fs.realpathSync(file))), place);
    } else {
      fs.copyFileSync(file, place);
      fs.utimesSync(place, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    }
  }
}
