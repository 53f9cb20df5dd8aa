import fs from 'node:fs';
import v8 from 'node:v8';
import { Command, CommanderError } from 'commander';
import { printable } from '@/lib/config/log';
import { packagePath } from '@/lib/config/package-dir';
import { isUserError } from '@/lib/config/user-error';
import { explainFault } from '@/lib/db/explain-fault';
import { addCheckCommands } from './commands/check';
import { addCommentCommands } from './commands/comments';
import { addEntryCommands } from './commands/entries';
import { addExportCommand } from './commands/export';
import { addImportCommand } from './commands/import';
import { addInitCommand } from './commands/init';
import { addJobCommands } from './commands/jobs';
import { addMemberCommands } from './commands/members';
import { addOperatingCommands } from './commands/operate';
import { addSearchCommands } from './commands/search';
import { addStaffCommands } from './commands/staff';
import { addStartCommands } from './commands/start';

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
  for (const add of [
    addStartCommands,
    addInitCommand,
    addCheckCommands,
    addEntryCommands,
    addMemberCommands,
    addStaffCommands,
    addCommentCommands,
    addJobCommands,
    addSearchCommands,
    addExportCommand,
    addImportCommand,
    addOperatingCommands,
  ])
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
