// next.config.ts loads this, and what it imports, without the "@/" alias.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type tailwindPlugin from '@tailwindcss/postcss';
import type * as Esbuild from 'esbuild';
import type postcssType from 'postcss';
import { OWN_PLAIN_THEME } from '../../config/package-dir';
import { UserError } from '../../config/user-error';
import { COPIES_FOLDER, copyAliases, THEME_SOURCE, themePieces, type ThemePiece } from './theme-copies';

/** What a project installs to build its own styles and copies. */
export const THEME_TOOLS = [
  '@tailwindcss/postcss',
  '@tailwindcss/typography',
  'esbuild',
  'postcss',
  'tailwindcss',
];
/** The folders in which Tailwind looks for class names. */
export const CODE_FOLDERS = ['app', 'components', 'src', COPIES_FOLDER];

const ASSETS = 'public/_theme';

export interface ThemeBuild {
  project: string;
  packageDir: string;
  isDevelopment: boolean;
}

/**
 * Puts the theme's files into a project's `public/`, and builds what its own code adds: a stylesheet that has its class
 * names too, and the theme with its copies for plain HTML. Returns that stylesheet's address, or '' for the theme's own.
 */
export async function buildOwnTheme(build: ThemeBuild): Promise<string> {
  const { project, packageDir } = build;
  fs.cpSync(path.join(packageDir, ASSETS), path.join(project, ASSETS), { recursive: true });
  const pieces = themePieces(path.join(packageDir, THEME_SOURCE), project);
  const missing = THEME_TOOLS.filter((name) => !isInstalled(name, project));
  if (missing.length > 0 && pieces.some(({ copy }) => copy))
    throw new UserError(
      `The copies in ${COPIES_FOLDER}/ cannot be built. Run "npm install ${missing.join(' ')}".`,
    );
  if (missing.length > 0) {
    fs.rmSync(path.join(project, OWN_PLAIN_THEME), { force: true });
    return '';
  }
  const stylesheet = await buildStylesheet(build, pieces);
  await buildPlainTheme(build, pieces, stylesheet);
  return stylesheet;
}

function isInstalled(name: string, project: string): boolean {
  const folders = createRequire(path.join(project, 'package.json')).resolve.paths(name) ?? [];
  return folders.some((folder) => fs.existsSync(path.join(folder, name)));
}

async function buildStylesheet(
  { project, packageDir, isDevelopment }: ThemeBuild,
  pieces: ThemePiece[],
): Promise<string> {
  const load = createRequire(path.join(project, 'package.json'));
  const [postcss, tailwind] = [
    load('postcss') as typeof postcssType,
    load('@tailwindcss/postcss') as typeof tailwindPlugin,
  ];
  const source = path.join(packageDir, THEME_SOURCE);
  const quoted = (...parts: string[]): string =>
    JSON.stringify(path.join(...parts).replaceAll(path.sep, '/'));
  const entry = fs
    .readFileSync(path.join(source, 'styles/theme.css'), 'utf8')
    .replace(/^@(import '\.\/fonts\.css'|source ).*$/gm, '')
    .replace(/@import '\.\/(.+?)'/g, (_, file: string) => {
      const copy = pieces.find((piece) => piece.file === `styles/${file}`)?.copy;
      return `@import ${copy ? quoted(project, copy) : quoted(source, 'styles', file)}`;
    });
  const folders = [source, ...CODE_FOLDERS.map((folder) => path.join(project, folder)).filter(fs.existsSync)];
  const { css } = await postcss([tailwind({ base: project, optimize: { minify: true } })]).process(
    entry + folders.map((folder) => `@source ${quoted(folder)};`).join('\n'),
    // Tailwind keeps what it has compiled under this name, and would not look at the copies again.
    { from: path.join(project, `theme-${Date.now()}.css`) },
  );

  // The fonts come built, with the rules that name their files.
  const listFile = path.join(project, ASSETS, 'public-files.json');
  const files = JSON.parse(fs.readFileSync(listFile, 'utf8')) as string[];
  const original = files.find((file) => /^theme-.*\.css$/.test(file)) ?? '';
  const fonts =
    fs.readFileSync(path.join(project, ASSETS, original), 'utf8').match(/@font-face\{[^}]*\}/g) ?? [];
  const whole = css + fonts.join('');
  const name = `site-${isDevelopment ? 'development' : createHash('sha256').update(whole).digest('hex').slice(0, 10)}.css`;
  fs.writeFileSync(path.join(project, ASSETS, name), whole);
  fs.writeFileSync(listFile, JSON.stringify(files.map((file) => (file === original ? name : file))));
  return `/_theme/${name}`;
}

async function buildPlainTheme(
  { project, packageDir }: ThemeBuild,
  pieces: ThemePiece[],
  stylesheet: string,
): Promise<void> {
  const { build } = createRequire(path.join(project, 'package.json'))('esbuild') as typeof Esbuild;
  const copies = copyAliases(pieces);
  const ownModules: Esbuild.Plugin = {
    name: 'copies',
    setup(bundler) {
      bundler.onResolve({ filter: /^looseleaf\/theme\// }, ({ path: name }) => {
        const copy = copies[name];
        return copy ? { path: path.join(project, copy) } : undefined;
      });
      bundler.onResolve({ filter: /^(server|client)-only$/ }, ({ path }) => ({ path, namespace: 'nothing' }));
      bundler.onLoad({ filter: /./, namespace: 'nothing' }, () => ({ contents: '' }));
      bundler.onResolve({ filter: /^(looseleaf\/next|next\/(headers|font\/\w+))$/ }, ({ path }) => ({
        errors: [
          {
            text: `The theme is also rendered outside Next, where "${path}" cannot work. Use the template's props.`,
          },
        ],
      }));
    },
  };
  await build({
    entryPoints: [path.join(packageDir, 'dist/theme/plain-html.js')],
    outfile: path.join(project, OWN_PLAIN_THEME),
    absWorkingDir: project,
    ...{ bundle: true, format: 'esm', platform: 'node', jsx: 'automatic', logLevel: 'silent' },
    loader: { '.js': 'jsx' },
    plugins: [ownModules],
    define: {
      'process.env.NODE_ENV': '"production"',
      'process.env.LOOSELEAF_STYLESHEET': JSON.stringify(stylesheet),
    },
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  }).catch((error: Error) => {
    throw new UserError(`The copies in ${COPIES_FOLDER}/ cannot be built for plain HTML. ${error.message}`);
  });
}
