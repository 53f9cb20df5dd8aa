import fs from 'node:fs';
import { readEnvironment } from '@/lib/config/environment';
import { isUserError } from '@/lib/config/user-error';
import { buildApp } from './build-app';
import { bundleCommand } from './bundle-command';
import { generateClients, writeMigration } from './prisma';

const [part, name] = process.argv.slice(2);

if (part === 'command') {
  generateClients();
  await bundleCommand();
} else if (part === 'app') {
  await buildApp();
} else if (part === 'vercel') {
  await buildForVercel().catch((error: unknown) => {
    console.error(isUserError(error) ? error.message : error);
    process.exitCode = 1;
  });
} else if (part === 'types') {
  (await import('./bundle-types')).bundleTypes();
  await (await import('./package-next')).packageNext();
} else if (part === 'migration' && name) {
  writeMigration(name);
} else {
  console.error('Name a migration, like this: npm run migration -- add_forms');
  process.exitCode = 1;
}

/** On demand, because these need the database clients that an earlier step generates. */
async function buildForVercel(): Promise<void> {
  const environment = readEnvironment(fs.realpathSync('.'));
  const traced = (await import('../pack/check-traces')).tracedByAll(environment.siteDir);
  const wanted = await (await import('../pack/list-site-files')).listSiteFiles(environment.siteDir);
  // A build is kept while the code is the same, so the site may have gained a file since.
  if (wanted.some((file) => !traced.has(file))) await buildApp();
  if (!process.exitCode) await (await import('./vercel')).prepareForVercel(environment);
}
