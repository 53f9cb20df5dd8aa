import path from 'node:path';
import type { Command } from 'commander';
import { printable } from '@/lib/config/log';
import { isUserError } from '@/lib/config/user-error';
import { ContentSource } from '@/lib/content/content-source';
import { editFile } from '@/lib/content/edit/edit-file';
import { siteFormats } from '@/lib/content/formats/site-formats';
import { versionOf } from '@/lib/content/store/content-store';
import { diskStore } from '@/lib/content/store/disk-store';
import { loadSiteCode } from '@/lib/load-site-code';
import { checkProject } from '@/lib/site/check/check-site';
import { groupProblems } from '@/lib/site/check/group-problems';
import { readOnlyCatalog } from '@/lib/site/read-only-catalog';
import { errorAt, formatProblem, SourceError, type Problem } from '@/lib/text/problem';
import { environmentOf } from '../environment-of';
import { counted } from '../print';

export function addCheckCommands(program: Command): void {
  program
    .command('check')
    .description('report every problem with the content; exits with 1 if any is an error')
    .argument('[dir]', "the site's folder")
    .option('--json', 'print the entries and the problems as JSON')
    .option('--all', 'list every case of each cause, and not only the first few')
    .action(
      async (
        dir: string | undefined,
        { json, all = false }: { json?: boolean; all?: boolean },
        command: Command,
      ) => {
        const { report, project } = await checkProject(environmentOf(command, dir));
        const errors = report.problems.filter(({ severity }) => severity === 'error').length;
        const totals = [
          counted(report.entries.length, 'entry', 'entries'),
          counted(errors, 'error'),
          counted(report.problems.length - errors, 'warning'),
        ];
        console.log(
          json
            ? JSON.stringify(report, null, 2)
            : [
                ...project,
                ...(project.length > 0 ? [''] : []),
                ...groupProblems(report.problems, all),
                totals.join(', '),
              ]
                .map(printable)
                .join('\n'),
        );
        if (errors > 0) process.exitCode = 1;
      },
    );

  program
    .command('ids')
    .description('write its derived id into each file that has none, so that it can be renamed')
    .argument('[dir]', "the site's folder")
    .action(async (dir: string | undefined, _: object, command: Command) => {
      const environment = environmentOf(command, dir);
      const { siteDir, dataDir } = environment;
      // A file that has been moved has the id of its row, which its path does not give.
      const { index } =
        (await readOnlyCatalog(environment, { mayMigrate: true })) ??
        new ContentSource(siteDir, { dataDir, formats: siteFormats(await loadSiteCode(siteDir)) });
      const lacking = index.entries.filter(({ idIsDerived }) => idIsDerived);
      const store = diskStore(index.locate);
      const failures: Problem[] = [];
      for (const { file, id } of lacking) {
        try {
          const bytes = await store.read(file);
          const kind = { extension: path.extname(file).toLowerCase(), layout: index.layout };
          const isWritten =
            bytes && (await store.write(file, editFile(bytes, kind, { values: { id } }), versionOf(bytes)));
          if (!isWritten) throw new SourceError('The file changed meanwhile. Run this again.');
        } catch (error) {
          if (!(error instanceof SourceError) && !isUserError(error)) throw error;
          failures.push(errorAt(file, 1, `Its id, ${id}, was not written. ${error.message}`));
        }
      }
      const heldBack = index.problems.filter(({ severity }) => severity === 'error');
      for (const problem of [...failures, ...heldBack]) console.error(printable(formatProblem(problem)));
      console.log(`Wrote an id into ${counted(lacking.length - failures.length, 'file')}.`);
      if (failures.length > 0) process.exitCode = 1;
    });
}
