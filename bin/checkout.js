// The npm scripts of a checkout. Each installs and builds what it needs first.
import { spawn } from 'node:child_process';
import { keepBuilt, recordInstall } from './keep-built.js';

const VITEST = ['node_modules/vitest/vitest.mjs', 'run'];

/** @type {Record<string, string[]>} */
const TASKS = {
  dev: ['--import', 'tsx', 'lib/deploy/build/dev.ts'],
  bench: ['--import', 'tsx', 'bench/main.ts'],
  test: [...VITEST, '--project', 'lib', '--project', 'http'],
  'test:postgres': [...VITEST, '--project', 'postgres'],
  'test:browser': [...VITEST, '--project', 'browser'],
  vercel: ['--import', 'tsx', 'lib/deploy/build/main.ts', 'vercel'],
  'test:deploy': [...VITEST, '--project', 'deploy'],
  'test:sites': [...VITEST, '--project', 'sites'],
  'test:package': [...VITEST, '--project', 'package'],
};

const [name = '', ...args] = process.argv.slice(2);

if (name === 'prepare') {
  if (process.env.LOOSELEAF_INSTALLING) process.exit(0);
  recordInstall();
  // Its build command comes next.
  if (process.env.VERCEL) process.exit(0);
}
keepBuilt(
  name === 'dev' ? ['command'] : name === 'prepare' ? ['command', 'app', 'types'] : ['command', 'app'],
);

const task = TASKS[name];
if (task) {
  const child = spawn(process.execPath, [...task, ...args], { stdio: 'inherit' });
  process.on('SIGINT', () => child.kill('SIGINT')).on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (code) => process.exit(code ?? 1));
}
