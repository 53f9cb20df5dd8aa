import fs from 'node:fs';
import { build } from 'esbuild';

/** Bundles the parts that run outside Next into `dist/`, since Node 20 cannot run TypeScript. */
export async function bundleCommand(): Promise<void> {
  fs.rmSync('dist', { recursive: true, force: true });
  await build({
    entryPoints: {
      cli: 'lib/cli/run-cli.ts',
      index: 'lib/index.ts',
      'markdown-worker': 'lib/markdown/worker.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    logLevel: 'warning',
  });
}
