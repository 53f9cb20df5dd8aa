import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { printable } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import { detectLayout } from '@/lib/content/files/layout';
import { openDatabase } from '@/lib/db/open-database';
import { CLASH_ENDING, pullOverlay } from '@/lib/editing/git/pull-overlay';
import { environmentOf } from '../environment-of';
import { counted, printList } from '../print';

export function addOperatingCommands(program: Command): void {
  program
    .command('doctor')
    .description('check the database, email, search, address and secrets, and say how to fix each')
    .action(async (_: object, command: Command) => {
      const findings = await (await import('@/lib/deploy/doctor/examine')).examine(environmentOf(command));
      printList(findings, false, ({ verdict, subject, text }) => [verdict, subject, text], '');
      if (findings.some(({ verdict }) => verdict === 'failed')) process.exitCode = 1;
    });

  program
    .command('backup <file>')
    .description('copy all rows and private uploads into a new file, while the server runs')
    .action(async (file: string, _: object, command: Command) => {
      await (await import('@/lib/db/backup/backup')).backUp(environmentOf(command), path.resolve(file));
      console.log(`Wrote ${file}. Keep it private. The site's own files are not in it.`);
    });

  program
    .command('restore <file>')
    .description('load a backup into an empty SQLite or PostgreSQL database')
    .action(async (file: string, _: object, command: Command) => {
      const { rows, isSecretOther } = await (
        await import('@/lib/db/backup/backup')
      ).restore(environmentOf(command), path.resolve(file));
      console.log(`Restored ${counted(rows, 'row')}.`);
      if (isSecretOther)
        console.error(
          'The backup was made under another secret. Set AUTH_SECRET to that one, or queued email and authenticator codes will not work.',
        );
    });

  program
    .command('pull')
    .description('write the edits that a read-only site keeps in its database into this checkout')
    .action(async (_: object, command: Command) => {
      const { siteDir, database: target } = environmentOf(command);
      detectLayout(siteDir);
      if (target.provider === 'sqlite' && !fs.existsSync(target.file))
        throw new UserError(
          "There is no database here to pull from. Set DATABASE_URL to the deployed site's.",
        );
      // Only the database is opened: joining this checkout to its rows would change what the site shows.
      const database = await openDatabase(target, { mayMigrate: false });
      const { changed, clashes } = await pullOverlay(database, siteDir).finally(() => database.close());
      for (const file of changed) console.log(printable(file));
      console.log(`Changed ${counted(changed.length, 'file')}.`);
      for (const file of clashes)
        console.error(
          printable(
            `${file} differs here too, and was left. Unless the site deleted it, its version is in ${file}${CLASH_ENDING}. Merge the two.`,
          ),
        );
      if (clashes.length > 0) process.exitCode = 1;
    });
}
