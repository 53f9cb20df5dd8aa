import type { Command } from 'commander';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { contextFor } from '@/lib/accounts/site-context';
import { setUpPath } from '@/lib/accounts/staff/first-admin';
import { isLogStructured, log } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import { describeProject } from '@/lib/content/generators/summary';
import { startServer } from '@/lib/server/node/start-server';
import { environmentOf } from '../environment-of';
import { counted } from '../print';

export function addStartCommands(program: Command): void {
  // `dev` needs a checkout, and is what `npm run dev` runs.
  for (const name of ['start', 'dev']) {
    program
      .command(name, { hidden: name === 'dev' })
      .description('migrate the database, then serve the site and follow changes to it')
      .argument('[dir]', "the site's folder")
      .option('-p, --port <port>', 'the port to listen on (default: PORT, or 3000)')
      .option('--host <host>', 'the address to listen on; 0.0.0.0 for all', '127.0.0.1')
      .action(
        async (
          dir: string | undefined,
          { port, host }: { port?: string; host: string },
          command: Command,
        ) => {
          const environment = environmentOf(command, dir);
          const { origin, runtime, stop } = await startServer(environment, {
            port: readPort(port ?? (process.env.PORT || '3000')),
            host,
            isDevelopment: name === 'dev',
          });
          for (const signal of ['SIGINT', 'SIGTERM'])
            process.once(signal, () => void stop().then(() => process.exit(0)));
          const { site } = runtime;
          for (const line of describeProject(site.index)) log.info(line);
          const { length: leftOut } = site.index.leftOut;
          if (leftOut > 0)
            log.info(`Left out: ${counted(leftOut, 'file')}. "looseleaf check" says which, and why.`);
          const setUp = await setUpPath(contextFor(site, runtime, await site.view(ANONYMOUS)));
          // An address from the settings may still lead to the old site.
          if (setUp)
            log.info(
              `To create the first admin, ${isLogStructured() ? 'run "looseleaf staff add <email>".' : `open this within a day: ${(environment.url ?? origin) + setUp}`}`,
            );
          log.info(
            `Looseleaf is serving ${counted(runtime.site.index.entries.length, 'entry', 'entries')} from ${environment.siteDir} at ${origin}`,
          );
        },
      );
  }
}

function readPort(typed: string): number {
  if (/^\d{1,5}$/.test(typed.trim()) && Number(typed) <= 65_535) return Number(typed);
  throw new UserError(`The port must be a number from 0 to 65535, not "${typed}". Correct --port or PORT.`);
}
