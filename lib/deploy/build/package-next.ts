import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import ts from 'typescript';
import { packageTheme, themeByName } from './package-theme';
import { requiresAsImports } from './runtime-packages';

const TYPES = 'dist/types';

/** A project's own Next bundles these, so they keep their comments to its bundler and hold neither Next nor React. */
const FOR_NEXT: BuildOptions = {
  outdir: 'dist/next',
  bundle: true,
  format: 'esm',
  platform: 'node',
  jsx: 'automatic',
  plugins: [themeByName, requiresAsImports],
  logLevel: 'warning',
};

/** Builds `looseleaf/next` and `looseleaf/theme`, which a clone takes from their source. */
export async function packageNext(): Promise<void> {
  for (const folder of ['next', 'theme', 'theme-source', 'types'])
    fs.rmSync(`dist/${folder}`, { recursive: true, force: true });
  await packageTheme();
  await build({
    ...FOR_NEXT,
    entryPoints: ['lib/next/index.ts'],
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
  });
  await build({
    ...FOR_NEXT,
    entryPoints: ['lib/next/proxy.ts', 'lib/next/error.tsx', 'lib/next/with-looseleaf.ts'],
  });
  writeDeclarations();
}

/** One for each source file, so that the theme's modules and `looseleaf/next` share their types. */
function writeDeclarations(): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(
    { ...config, include: ['lib/next', 'components/theme'], exclude: ['components/theme/scripts'] },
    ts.sys,
    '.',
    {
      noEmit: false,
      noCheck: true,
      incremental: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: '.',
      outDir: TYPES,
    },
  );
  ts.createProgram(fileNames, options).emit(undefined, (file, text) => {
    const root = path.relative(path.dirname(file), TYPES).replaceAll(path.sep, '/');
    ts.sys.writeFile(file, text.replace(/(from |import\()(['"])@\//g, `$1$2${root}/`));
  });
  fs.appendFileSync(`${TYPES}/lib/next/index.d.ts`, "export * from './with-looseleaf';\n");
  fs.copyFileSync('components/theme/words.json', `${TYPES}/components/theme/words.json`);
  fs.writeFileSync(
    `${TYPES}/components/theme/generated/assets.d.ts`,
    'declare const assets: Record<string, string>;\nexport default assets;\n',
  );
}
