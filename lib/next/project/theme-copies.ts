import fs from 'node:fs';
import path from 'node:path';

/** Where the package keeps the theme's source, and where a project keeps its copies of it. */
export const THEME_SOURCE = 'dist/theme-source';
export const COPIES_FOLDER = 'theme';

/** What joins the theme to the server, which would break with the next release if it were copied. */
const MACHINERY =
  /^(theme|pages|open-page|plain-html|content-page|layout\/document|styles\/(theme|fonts)|generated\/.*|scripts\/.*)$/;

export interface ThemePiece {
  /** Such as `templates/post`. */
  name: string;
  /** Its file below the theme's source. */
  file: string;
  /** The project's copy, from the project's folder. */
  copy: string | null;
}

/** The templates, parts and styles of the theme in `sourceDir`, each with the project's copy if it has one. */
export function themePieces(sourceDir: string, project: string): ThemePiece[] {
  return fs
    .readdirSync(sourceDir, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(path.sep, '/'))
    .filter((file) => /\.(tsx?|css)$/.test(file))
    .sort()
    .map((file) => {
      const name = file.replace(/\.\w+$/, '');
      const endings = file.endsWith('.css') ? ['css'] : ['tsx', 'ts', 'jsx', 'js'];
      const copies = endings.map((ending) => `${COPIES_FOLDER}/${name}.${ending}`);
      return { name, file, copy: copies.find((copy) => fs.existsSync(path.join(project, copy))) ?? null };
    })
    .filter(({ name }) => !MACHINERY.test(name));
}

/** Each module that the project has replaced, with the file that replaces it. */
export function copyAliases(pieces: ThemePiece[]): Record<string, string> {
  return Object.fromEntries(
    pieces.flatMap(({ name, copy }) =>
      copy && !copy.endsWith('.css') ? [[`looseleaf/theme/${name}`, `./${copy}`]] : [],
    ),
  );
}
