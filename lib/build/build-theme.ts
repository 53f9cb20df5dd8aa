import fs from 'node:fs';
import path from 'node:path';
import tailwind from '@tailwindcss/postcss';
import { build } from 'esbuild';
import postcss from 'postcss';

const STYLESHEET = 'components/theme/styles/theme.css';
const FONTS = 'node_modules/@fontsource-variable';
const OUTPUT = 'public/_theme';
const MANIFEST = 'components/theme/generated/assets.json';

/** Compiles the theme's styles, fonts and scripts under hashed names, and lists them for the layout. */
export async function buildTheme(): Promise<void> {
  const { metafile } = await build({
    entryPoints: [STYLESHEET, 'components/theme/scripts/*.ts'],
    outdir: OUTPUT,
    publicPath: '/_theme',
    entryNames: '[name]-[hash]',
    assetNames: '[name]-[hash]',
    loader: { '.woff2': 'file' },
    bundle: true,
    minify: true,
    metafile: true,
    logLevel: 'warning',
    plugins: [
      {
        name: 'tailwind',
        setup: (bundler) =>
          bundler.onLoad({ filter: /theme\.css$/ }, async ({ path: from }) => {
            const { css } = await postcss([tailwind()]).process(fs.readFileSync(from), { from });
            return { contents: css, loader: 'css' };
          }),
      },
    ],
  });

  const built = Object.keys(metafile.outputs).map((file) => path.basename(file));
  for (const file of fs.readdirSync(OUTPUT)) if (!built.includes(file)) fs.rmSync(path.join(OUTPUT, file));
  // The fonts' licence must travel with them.
  const fonts = fs
    .readdirSync(FONTS)
    .map((font) => fs.readFileSync(path.join(FONTS, font, 'LICENSE'), 'utf8'));
  fs.writeFileSync(path.join(OUTPUT, 'font-licences.txt'), fonts.join('\n\n'));
  const addresses = built.map((file) => [file.replace(/-\w+(\.\w+)$/, '$1'), `/_theme/${file}`]);
  fs.mkdirSync(path.dirname(MANIFEST), { recursive: true });
  fs.writeFileSync(MANIFEST, JSON.stringify(Object.fromEntries(addresses), null, 2));
}
