import fs from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'esbuild';
import { THEME_SOURCE } from '@/lib/next/project/theme-copies';
import { requiresAsImports } from './runtime-packages';

const THEME = 'components/theme';
const KIT = `${THEME}/generated/kit.ts`;
const LIB_IMPORT = /^import (type )?\{([^}]*)\} from '(@\/lib\/[^']+)';$/gm;

/** Keeps each of the theme's modules out of a bundle, under the name that a project's copy can take over. */
export const themeByName: Plugin = {
  name: 'theme-by-name',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(\.|@\/components\/)/ }, ({ path: request, resolveDir, kind }) => {
      const file = request.startsWith('@/')
        ? path.resolve(request.slice(2))
        : path.resolve(resolveDir, request);
      const name = kind === 'entry-point' ? null : packageNameOf(file);
      return name ? { path: name, external: true } : undefined;
    }),
};

/** Writes the theme into the package twice: a module a file for Next to bundle, and as source for `theme copy`. */
export async function packageTheme(): Promise<void> {
  const files = fs
    .readdirSync(THEME, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(tsx?|css)$/.test(file) && !/^(generated|scripts)\b/.test(file));
  const sources = new Map(files.map((file) => [file, fs.readFileSync(path.join(THEME, file), 'utf8')]));
  fs.writeFileSync(KIT, kitFor([...sources.values()]));
  for (const [file, text] of sources) write(path.join(THEME_SOURCE, file), asCopy(file, text));

  const modules = files.filter((file) => !file.endsWith('.css'));
  await build({
    entryPoints: [
      ...modules.map((file) => ({ in: `./${THEME}/${file}`, out: file.replace(/\.\w+$/, '') })),
      { in: `./${KIT}`, out: 'generated/kit' },
    ],
    outdir: 'dist/theme',
    ...{
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      jsx: 'automatic',
    },
    plugins: [themeByName, requiresAsImports],
    logLevel: 'warning',
  });
  const assets = fs.readFileSync(`${THEME}/generated/assets.json`, 'utf8');
  write(
    'dist/theme/generated/assets.js',
    `const assets = ${assets};\nexport default { ...assets, 'theme.css': process.env.LOOSELEAF_STYLESHEET || assets['theme.css'] };\n`,
  );
}

/** The theme's files import helpers and types from all over lib/. A copy gets the same from one module. */
function kitFor(sources: string[]): string {
  const lines = new Map<string, string>();
  for (const [, allTypes, names = '', from] of sources.flatMap((text) => [...text.matchAll(LIB_IMPORT)])) {
    for (const imported of names
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean)) {
      const [, type = allTypes ?? '', name = ''] = /^(type )?(\w+)/.exec(imported) ?? [];
      if (!type || !lines.has(`${name} ${from}`))
        lines.set(`${name} ${from}`, `export ${type}{ ${name} } from '${from}';\n`);
    }
  }
  return [...lines.values()].join('');
}

function asCopy(file: string, text: string): string {
  if (file.endsWith('.css')) return selfContained(text);
  return text.replace(/from '(\.[^']*|@\/lib\/[^']+)'/g, (whole, request: string) => {
    const name = request.startsWith('@/')
      ? 'looseleaf/theme'
      : packageNameOf(path.resolve(THEME, file, '..', request));
    return name ? `from '${name}'` : whole;
  });
}

/** A project has none of the libraries that a stylesheet imports, and gets the fonts built. */
function selfContained(css: string): string {
  return css
    .replace(/^@import '((?!@fontsource)[\w@][^']*\.css)';$/gm, (_, file: string) =>
      fs.readFileSync(path.join('node_modules', file), 'utf8'),
    )
    .replace(/@font-face\s*\{[^}]*\}/g, '');
}

function packageNameOf(file: string): string | null {
  const name = path.relative(THEME, file).replaceAll(path.sep, '/');
  return name.startsWith('..') || name === 'words.json'
    ? null
    : `looseleaf/theme/${name.replace(/\.json$/, '')}`;
}

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
