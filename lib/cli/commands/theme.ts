import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import { isProject } from '@/lib/next/project/find-project';
import { COPIES_FOLDER, THEME_SOURCE, themePieces, type ThemePiece } from '@/lib/next/project/theme-copies';
import { didYouMean } from '@/lib/text/near-match';

export function addThemeCommands(program: Command): void {
  const theme = program.command('theme').description("change the theme's templates in a Next project");
  const folderOf = (command: Command): string =>
    path.resolve(command.optsWithGlobals<{ site: string }>().site);

  theme
    .command('list')
    .description('list the templates, parts and styles that can be copied')
    .action((_: object, command: Command) => {
      const source = [packagePath(THEME_SOURCE), packagePath('components/theme')].find(fs.existsSync) ?? '';
      for (const { name, copy } of themePieces(source, folderOf(command)))
        console.log(copy ? `${name.padEnd(28)} copied to ${copy}` : name);
    });

  theme
    .command('copy')
    .description(`copy one into ${COPIES_FOLDER}/, from where it is used in place of the original`)
    .argument('<name>', 'as "theme list" shows it, or its last part, such as post')
    .action((typed: string, _: object, command: Command) => {
      const project = folderOf(command);
      if (!isProject(project))
        throw new UserError(
          `${project} is not a Next project that uses Looseleaf. Make one with "looseleaf init --app <dir>". In a clone, edit components/theme.`,
        );
      const source = packagePath(THEME_SOURCE);
      if (!fs.existsSync(source))
        throw new UserError(`Run the project's own command: "npx looseleaf theme copy ${typed}".`);
      const { file, name, copy } = pieceNamed(typed, themePieces(source, project));
      if (copy) throw new UserError(`${name} is already copied to ${copy}. Delete that file to start again.`);
      const target = path.join(project, COPIES_FOLDER, file);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, fs.readFileSync(path.join(source, file)), { flag: 'wx' });
      console.log(
        `Copied ${name} to ${COPIES_FOLDER}/${file}. Restart "next dev", or build again, to use it.`,
      );
    });
}

function pieceNamed(typed: string, pieces: ThemePiece[]): ThemePiece {
  const wanted = typed
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/\.(tsx?|css)$/, '');
  const [found, ...others] = pieces.filter(({ name }) => name === wanted || name.endsWith(`/${wanted}`));
  if (found && others.length === 0) return found;
  if (found)
    throw new UserError(
      `"${typed}" could be ${[found, ...others].map(({ name }) => name).join(' or ')}. Name one.`,
    );
  const names = pieces.flatMap(({ name }) => [name, path.posix.basename(name)]);
  throw new UserError(
    `The theme has no "${typed}".${didYouMean(wanted, names)} "looseleaf theme list" shows what it has.`,
  );
}
