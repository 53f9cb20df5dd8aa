// Bundled as dist/pack.js. Builds run it in a site's folder, and again in the copy that they would deploy.
import fs from 'node:fs';
import path from 'node:path';
import { isUserError } from '@/lib/config/user-error';

const [task, target = ''] = process.argv.slice(2);
const siteDir = fs.realpathSync('.');
const answer = (value: unknown): void => fs.writeFileSync(target, JSON.stringify(value));

try {
  if (task === 'globs') {
    const [{ listSiteFiles }, { toGlobs }] = await Promise.all([
      import('./list-site-files'),
      import('./to-globs'),
    ]);
    answer(toGlobs(siteDir, await listSiteFiles(siteDir)));
  } else if (task === 'describe') {
    answer(await (await import('./describe-site')).describeSite(siteDir));
  } else if (task === 'image') {
    await (await import('./pack-for-image')).packForImage(siteDir, path.resolve(target));
  } else {
    throw new Error(`There is no task "${task}".`);
  }
} catch (error) {
  console.error(isUserError(error) ? error.message : error);
  process.exit(1);
}
// A site's own code may have left a timer or a connection open.
process.exit(0);
