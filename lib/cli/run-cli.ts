import fs from 'node:fs';
import v8 from 'node:v8';
import { Command, CommanderError } from 'commander';
import { printable } from '@/lib/config/log';
import { packagePath } from '@/lib/config/package-dir';
import { isUserError } from '@/lib/config/user-error';
import { explainFault } from '@/lib/db/explain-fault';

/** Each module under the commands that it adds. Loading them all takes a quarter of a second. */
const MODULES: [commands: string[], load: () => Promise<(program: Command) => void>][] = [
  [['start', 'dev'], async () => (await import('./commands/start')).addStartCommands],
  [['init'], async () => (await import('./commands/init')).addInitCommand],
  [['theme'], async () => (await import('./commands/theme')).addThemeCommands],
  [['check', 'ids'], async () => (await import('./commands/check')).addCheckCommands],
  [['entries'], async () => (await import('./commands/entries')).addEntryCommands],
  [['holds'], async () => (await import('./commands/holds')).addHoldCommands],
  [['members'], async () => (await import('./commands/members')).addMemberCommands],
  [['billing'], async () => (await import('./commands/billing')).addBillingCommands],
  [['staff'], async () => (await import('./commands/staff')).addStaffCommands],
  [['comments'], async () => (await import('./commands/comments')).addCommentCommands],
  [['jobs'], async () => (await import('./commands/jobs')).addJobCommands],
  [['search'], async () => (await import('./commands/search')).addSearchCommands],
  [['export'], async () => (await import('./commands/export')).addExportCommand],
  [['import'], async () => (await import('./commands/import')).addImportCommand],
  [['vercel'], async () => (await import('./commands/vercel')).addVercelCommand],
  [['examples'], async () => (await import('./commands/examples')).addExamplesCommand],
  [
    ['doctor', 'backup', 'restore', 'pull'],
    async () => (await import('./commands/operate')).addOperatingCommands,
  ],
];

export async function runCli(args: string[]): Promise<void> {
  // Prisma's query compiler is WebAssembly that runs once for each shape of query, so optimising it is waste.
  v8.setFlagsFromString('--liftoff-only');
  const { version } = JSON.parse(fs.readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const program = new Command('looseleaf')
    .description('Serve a folder of Markdown, with members and comments.')
    .version(version)
    .option('--site <dir>', "the site's folder", '.')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  const named = MODULES.filter(([commands]) => commands.includes(args[0] ?? ''));
  for (const add of await Promise.all((named.length > 0 ? named : MODULES).map(([, load]) => load())))
    add(program);

  // `looseleaf check | head` closes the pipe early, which is no fault.
  process.stdout.on('error', () => undefined);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exit(error.exitCode);
    console.error(isUserError(error) ? printable(error.message) : (explainFault(error) ?? error));
    process.exit(1);
  }
}
