import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import type { RenderOptions } from '@/lib/content/markdown/rendered';
import { percentile, reportTime, timed } from './report';
import type { Sites } from './sites';

const FIRST_RELEASE = '4b30e6a';
const ROUNDS = 3;

/** Every post through the first release's Markdown worker and through today's, in turns. It needs the git history. */
export async function measureRendering({ folder, small }: Sites): Promise<void> {
  const files = [buildFirstWorker(folder()), path.resolve('dist/markdown-worker.js')];
  const texts = small.posts.map(({ file }) => fs.readFileSync(file, 'utf8').replace(/^\+\+\+.*?\+\+\+/s, ''));
  const { sanitize, maths, captions, iframe_hosts: iframeHosts } = DEFAULT_SETTINGS.markdown;
  const options: RenderOptions = {
    syntax: 'markdown',
    lineBreaks: false,
    title: null,
    sanitize,
    maths,
    captions,
    iframeHosts,
  };
  const rounds: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const workers = files.map((file) => new Worker(file, { execArgv: [] }));
    await Promise.all(workers.map((worker) => once(worker, 'message')));
    const totals = [0, 0];
    for (const text of texts)
      for (const [rank, worker] of workers.entries())
        totals[rank] = (totals[rank] ?? 0) + (await timed(() => render(worker, text, options)));
    await Promise.all(workers.map((worker) => worker.terminate()));
    rounds.push(totals);
  }
  const [before = NaN, now = NaN] = [0, 1].map((rank) =>
    percentile(rounds.map((totals) => totals[rank] ?? NaN)),
  );
  reportTime(`first rendering of ${texts.length} posts`, now, 'the first release', before, 1.2);
}

async function render(worker: Worker, text: string, options: RenderOptions): Promise<void> {
  worker.postMessage({ text, options });
  const [reply] = await once(worker, 'message');
  if (!reply.ok) throw new Error(`A post was not rendered: ${reply.reason}`);
}

function buildFirstWorker(dir: string): string {
  const archive = execFileSync('git', ['archive', FIRST_RELEASE, 'lib', 'package.json', 'tsconfig.json'], {
    maxBuffer: Infinity,
  });
  execFileSync('tar', ['-x', '-C', dir], { input: archive });
  fs.symlinkSync(path.resolve('node_modules'), path.join(dir, 'node_modules'));
  const program = `
    const [{ build }, { tuneRemark }] = [await import('esbuild'), await import('./lib/build/tune-remark.ts')];
    await build({ entryPoints: ['lib/markdown/worker.ts'], outfile: 'worker.js', plugins: [tuneRemark], external: ['jiti'],
      bundle: true, format: 'esm', platform: 'node', minifySyntax: true, minifyWhitespace: true,
      banner: { js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);" } });`;
  execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', program], { cwd: dir });
  return path.join(dir, 'worker.js');
}
