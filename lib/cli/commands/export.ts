import { pathToFileURL } from 'node:url';
import v8 from 'node:v8';
import type { Command } from 'commander';
import { ORIGIN_ADVICE, parseOrigin } from '@/lib/config/environment';
import { printable } from '@/lib/config/log';
import { appPath, packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import type * as Exporter from '@/lib/deploy/export/export-site';
import { buildOwnTheme } from '@/lib/next/project/build-own-theme';
import { progressBar } from '../progress';
import { environmentOf } from '../environment-of';
import { counted } from '../print';

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write the public site as files for any static host')
    .requiredOption('--out <dir>', 'the folder to write into')
    .option('--url <address>', 'where the files will be served')
    .option('--live <address>', 'a running Looseleaf, for forms, comments and members')
    .action(async ({ out, url, live }: { out: string; url?: string; live?: string }, command: Command) => {
      const addresses = { url: originOf('--url', url), live: originOf('--live', live) };
      // Every core has work, and in so short a run these two take more from them than they give back.
      v8.setFlagsFromString('--no-turbo-inlining');
      v8.setFlagsFromString('--no-parallel-scavenge');
      const environment = environmentOf(command);
      if (appPath() !== packagePath())
        await buildOwnTheme({ project: appPath(), packageDir: packagePath(), isDevelopment: false });
      // It is built with the app.
      const { exportSite } = (await import(
        pathToFileURL(packagePath('dist', 'export', 'export-site.js')).href
      )) as typeof Exporter;
      const { pages, drawn, written, removed, warnings, failures } = await exportSite(environment, {
        out,
        ...addresses,
        onProgress: progressBar('Exporting'),
      });
      for (const line of [...warnings, ...failures]) console.error(printable(line));
      console.log(
        `Exported ${counted(pages, 'address', 'addresses')} to ${out}: ${drawn} rendered, ${counted(written, 'file')} written, ${removed} removed.`,
      );
      if (failures.length > 0) process.exitCode = 1;
    });
}

function originOf(flag: string, address: string | undefined): string | undefined {
  const origin = address && parseOrigin(address);
  if (origin === null) throw new UserError(`${flag} ${ORIGIN_ADVICE}.`);
  return origin;
}
