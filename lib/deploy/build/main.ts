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
  await (await import('./vercel')).prepareForVercel().catch((error: unknown) => {
    console.error(isUserError(error) ? error.message : error);
    process.exitCode = 1;
  });
} else if (part === 'types') {
  (await import('./bundle-types')).bundleTypes();
} else if (part === 'migration' && name) {
  writeMigration(name);
} else {
  console.error('Name a migration, like this: npm run migration -- add_forms');
  process.exitCode = 1;
}
