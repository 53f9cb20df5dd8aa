import fs from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { runtimePackages } from './runtime-packages';

const FOR_NODE: BuildOptions = {
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Loading a few files rather than a thousand halves the start.
  external: runtimePackages(),
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: 'warning',
};

/** Bundles the parts that run outside Next into `dist/`, since Node 20 cannot run TypeScript. */
export async function bundleCommand(): Promise<void> {
  fs.rmSync('dist', { recursive: true, force: true });
  await build({
    ...FOR_NODE,
    outdir: 'dist',
    entryPoints: {
      cli: 'lib/cli/run-cli.ts',
      index: 'lib/index.ts',
      pack: 'lib/deploy/pack/main.ts',
      'prepare-request': 'lib/server/routing/prepare-request.ts',
      'markdown-worker': 'lib/content/markdown/worker.ts',
    },
  });
}

/** The theme for plain HTML, with a React of its own. The theme's files must have been named first. */
export async function bundlePlainTheme(): Promise<void> {
  await build({
    ...FOR_NODE,
    outdir: 'dist/plain',
    splitting: false,
    external: [],
    entryPoints: ['components/theme/plain-html.tsx'],
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
  });
}

export async function bundleExporter(): Promise<void> {
  fs.rmSync('dist/export', { recursive: true, force: true });
  await build({
    ...FOR_NODE,
    outdir: 'dist/export',
    entryPoints: ['lib/deploy/export/export-site.ts'],
  });
}
