import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Command } from 'commander';
import { printable } from '@/lib/config/log';
import type { ImportOptions } from '@/lib/import/imported';
import { Site } from '@/lib/site/site';
import { progressBar } from '../progress';
import { environmentOf } from '../environment-of';
import { printList } from '../print';

type Flags = Omit<ImportOptions, 'onProgress' | 'actor'>;

export function addImportCommand(program: Command): void {
  program
    .command('import <file>')
    .description(
      "bring in a WordPress, Ghost, Substack, Mailchimp or JSON export, a CSV of people, or a Statamic folder's users, submissions and revisions",
    )
    .option('--dry-run', 'say what would be done, and change nothing')
    .option('--overwrite', 'replace the entries that have the same slug, keeping their history')
    .option('--skip-images', 'leave images and files at their old addresses')
    .option('--allow-private-addresses', 'also download from this machine and its network')
    .option('--collection <handle>', 'where posts go (default: the first dated collection)')
    .option('--from <address>', "the old site's address, where its export does not say")
    .option('--encoding <name>', 'for a file that is not UTF-8, such as shift_jis or windows-1251')
    .action(async (file: string, flags: Flags, command: Command) => {
      const { importInto } = await import('@/lib/import/import-into');
      const environment = environmentOf(command);
      const { database } = environment;
      // A trial must not leave a first database behind.
      const scratch =
        flags.dryRun && database.provider === 'sqlite' && !fs.existsSync(database.file)
          ? fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-trial-'))
          : null;
      const site = await Site.open(
        scratch
          ? {
              ...environment,
              dataDir: scratch,
              database: { provider: 'sqlite', file: path.join(scratch, 'trial.db') },
            }
          : environment,
      );
      try {
        const { ordered, warnings } = await importInto(site, path.resolve(file), {
          ...flags,
          onProgress: progressBar('Importing'),
        });
        for (const warning of warnings) console.error(printable(`Warning: ${warning}`));
        if (flags.dryRun) console.log('Nothing was changed. This is what would be:');
        printList(
          ordered,
          false,
          ([what, count]) => [String(count), what],
          'There is nothing in it to import.',
        );
      } finally {
        await site.close();
        if (scratch) fs.rmSync(scratch, { recursive: true });
      }
    });
}
