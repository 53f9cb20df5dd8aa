import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import { assertSameSite } from './compare-sites';
import { copyFiles } from './copy-files';
import { listSiteFiles } from './list-site-files';
import { isInPackage } from './trace-imports';

/** Puts the site into `<target>/site`, and proves that the program in `<target>/app` reads it as this one does. */
export async function packForImage(siteDir: string, target: string): Promise<void> {
  const packed = { packageDir: path.join(target, 'app'), siteDir: path.join(target, 'site') };
  const isOutside = (file: string): boolean => path.relative(siteDir, file).split(path.sep)[0] === '..';
  // The manifest above a site only says what kind of module its files are, which the loader can tell by itself.
  const files = (await listSiteFiles(siteDir)).filter(
    (file) => !isOutside(file) || isInPackage(file) || path.basename(file) !== 'package.json',
  );
  fs.mkdirSync(packed.siteDir, { recursive: true });
  copyFiles(files, (file) => {
    if (!isOutside(file)) return path.join(packed.siteDir, path.relative(siteDir, file));
    // A package that is installed above the site goes where the site will find it.
    if (isInPackage(file)) return path.join(packed.siteDir, file.slice(file.indexOf('node_modules')));
    throw new UserError(
      `The site's config imports ${file}, which is outside ${siteDir} and so would not be in the image. Move it inside.`,
    );
  });
  assertSameSite({ packageDir: packagePath(), siteDir }, packed);
}
