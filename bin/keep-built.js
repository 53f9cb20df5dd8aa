// Plain JavaScript with no dependencies, because it runs on a fresh clone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './build-lock.js';

const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

/**
 * Each step runs when its inputs have changed since it last did, or its output is gone.
 * @typedef {{ inputs: string[], output: string, stamp: string, progress: string }} Step
 * @type {Record<'install' | 'command' | 'app' | 'types', Step>}
 */
const STEPS = {
  install: {
    inputs: ['package-lock.json'],
    output: 'node_modules/tsx',
    stamp: 'node_modules/install.stamp',
    progress: 'Installing dependencies.',
  },
  command: {
    inputs: [
      'package-lock.json',
      'lib',
      'prisma',
      'components/theme/theme.ts',
      'components/theme/words.json',
    ],
    output: 'lib/db/generated',
    stamp: 'dist/command.stamp',
    progress: 'Building the command.',
  },
  app: {
    inputs: ['package-lock.json', 'lib', 'prisma', 'app', 'components', 'next.config.ts', 'proxy.ts'],
    output: 'dist/export',
    stamp: '.next/app.stamp',
    progress: 'Building the site and the control panel. This takes a minute or two.',
  },
  types: {
    inputs: ['lib', 'app', 'components'],
    output: 'dist/types',
    stamp: 'dist/types.stamp',
    progress: 'Building what a Next project imports.',
  },
};

/** @param {('command' | 'app' | 'types')[]} parts */
export function keepBuilt(parts) {
  if ([STEPS.install, ...parts.map((part) => STEPS[part])].every((step) => isFresh(step, digest(step))))
    return;
  withLock(path.join(root, '.build-lock'), () => build(parts));
}

/** @param {('command' | 'app' | 'types')[]} parts */
function build(parts) {
  // `npm ci` would start from nothing for every new dependency.
  const install = fs.existsSync(path.join(root, STEPS.install.output)) ? ['install', '--no-save'] : ['ci'];
  runIfStale(STEPS.install, () =>
    run('npm', [...install, '--include=dev', '--no-audit', '--no-fund'], { LOOSELEAF_INSTALLING: '1' }),
  );
  for (const part of parts) {
    runIfStale(STEPS[part], () =>
      run(process.execPath, ['--import', 'tsx', 'lib/deploy/build/main.ts', part]),
    );
  }
}

/** For when npm itself has just installed, so that it is not done again. */
export function recordInstall() {
  if (fs.existsSync(path.join(root, STEPS.install.output))) stamp(STEPS.install, digest(STEPS.install));
}

/** @param {Step} step @param {string} wanted */
function isFresh(step, wanted) {
  try {
    return (
      fs.readFileSync(path.join(root, step.stamp), 'utf8') === wanted &&
      fs.existsSync(path.join(root, step.output))
    );
  } catch {
    return false;
  }
}

/** @param {Step} step @param {() => void} work */
function runIfStale(step, work) {
  const wanted = digest(step);
  if (isFresh(step, wanted)) return;
  console.error(`» ${step.progress}`);
  fs.rmSync(path.join(root, step.stamp), { force: true });
  work();
  stamp(step, wanted);
}

/** @param {Step} step @param {string} value */
function stamp(step, value) {
  fs.writeFileSync(path.join(root, step.stamp), value);
}

/** @param {Step} step */
function digest({ inputs }) {
  const hash = createHash('sha256');
  /** @param {string} name */
  const add = (name) => {
    const file = path.join(root, name);
    if (path.basename(name) === 'generated') return;
    if (!fs.statSync(file).isDirectory()) hash.update(name).update(fs.readFileSync(file));
    else for (const child of fs.readdirSync(file).sort()) add(`${name}/${child}`);
  };
  inputs.forEach(add);
  return hash.digest('hex');
}

/** @param {string} command @param {string[]} args @param {Record<string, string>} [env] */
function run(command, args, env) {
  const { status, output } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    // A platform's log gets it all, on standard error so that `check --json` stays readable by a program.
    stdio: process.env.CI || process.env.VERCEL ? ['ignore', 2, 2] : ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;
  for (const text of output ?? []) if (text) process.stderr.write(text);
  console.error(
    `"${path.basename(command)} ${args.join(' ')}" failed. Fix what it reports above, and try again.`,
  );
  process.exit(status ?? 1);
}
