import fs from 'node:fs';
import path from 'node:path';
import tailwind from '@tailwindcss/postcss';
import { build, type Metafile } from 'esbuild';
import postcss from 'postcss';

const ENTRY_POINTS = [
  'components/theme/styles/theme.css',
  ...['carousel', 'form', 'live-reload', 'page-view', 'prose', 'search'].map(
    (name) => `components/theme/scripts/${name}.ts`,
  ),
  'components/admin/panel.css',
  'components/admin/panel-app.tsx',
];
/** Mermaid is large, so an export takes it only where a page has a diagram. */
const DIAGRAMS = 'components/theme/scripts/diagrams.ts';
const OUTPUT = 'public/_theme';
const MANIFEST = 'components/theme/generated/assets.json';

/** Compiles the styles, fonts and scripts of the theme and the control panel under hashed names, and lists them. */
export async function buildTheme(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ENTRY_POINTS,
    outdir: OUTPUT,
    publicPath: '/_theme',
    entryNames: '[name]-[hash]',
    assetNames: '[name]-[hash]',
    chunkNames: 'chunk-[hash]',
    loader: { '.woff2': 'file' },
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    metafile: true,
    logLevel: 'warning',
    plugins: [
      {
        name: 'tailwind',
        setup: (bundler) =>
          bundler.onLoad({ filter: /(theme|panel)\.css$/ }, async ({ path: from }) => {
            const { css } = await postcss([tailwind()]).process(fs.readFileSync(from), { from });
            return { contents: css, loader: 'css' };
          }),
      },
    ],
  });
  const built = Object.keys(metafile.outputs).map((file) => path.basename(file));
  for (const file of fs.readdirSync(OUTPUT)) if (!built.includes(file)) fs.rmSync(path.join(OUTPUT, file));
  fs.writeFileSync(path.join(OUTPUT, 'licences.txt'), licencesOf(metafile));

  const always = [...filesFrom(metafile, (entry) => entry !== DIAGRAMS), 'licences.txt'];
  const forDiagrams = filesFrom(metafile, () => true).filter((file) => !always.includes(file));
  fs.writeFileSync(path.join(OUTPUT, 'public-files.json'), JSON.stringify(always));
  fs.writeFileSync(path.join(OUTPUT, 'diagram-files.json'), JSON.stringify(forDiagrams));
  const addresses = built
    .filter((file) => !file.startsWith('chunk-'))
    .map((file) => [file.replace(/-\w+(\.\w+)$/, '$1'), `/_theme/${file}`]);
  fs.mkdirSync(path.dirname(MANIFEST), { recursive: true });
  fs.writeFileSync(MANIFEST, JSON.stringify(Object.fromEntries(addresses), null, 2));
}

/** What the theme's own entry points lead to, which is all that an export needs. */
function filesFrom({ outputs }: Metafile, isWanted: (entryPoint: string) => boolean): string[] {
  const entryOf = (file: string): string => outputs[file]?.entryPoint ?? '';
  const files = new Set(
    Object.keys(outputs).filter(
      (file) => entryOf(file).startsWith('components/theme/') && isWanted(entryOf(file)),
    ),
  );
  for (const file of files)
    for (const { path: imported } of outputs[file]?.imports ?? [])
      if (imported in outputs && isWanted(entryOf(imported))) files.add(imported);
  return [...files].map((file) => path.basename(file));
}

/** The licences of the fonts and libraries must travel with them. */
function licencesOf({ inputs }: Metafile): string {
  const packages = new Set(
    Object.keys(inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const texts = [...packages].sort().flatMap((folder) =>
    fs
      .readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map(
        (name) =>
          `${folder.split('node_modules/').at(-1)}\n\n${fs.readFileSync(path.join(folder, name), 'utf8')}`,
      ),
  );
  return texts.join('\n\n');
}
