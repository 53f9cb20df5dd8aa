// Plain JavaScript with no dependencies, because it runs on a fresh clone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

/**
 * Each step runs when its inputs have changed since it last did, or its output is gone.
 * @typedef {{ inputs: string[], output: string, stamp: string }} Step
 * @type {Record<'install' | 'command' | 'app' | 'types', Step>}
 */
const STEPS = {
  install: { inputs: ['package-lock.json'], output: 'node_modules/tsx', stamp: 'node_modules/install.stamp' },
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
  },
  app: {
    inputs: ['package-lock.json', 'lib', 'prisma', 'app', 'components', 'next.config.ts', 'proxy.ts'],
    output: 'dist/export',
    stamp: '.next/app.stamp',
  },
  types: { inputs: ['lib', 'components'], output: 'dist/types', stamp: 'dist/types.stamp' },
};

/** @param {('command' | 'app' | 'types')[]} parts */
export function keepBuilt(parts) {
  // `npm ci` starts from nothing, and would compile the SQLite driver again for every new dependency.
  const install = fs.existsSync(path.join(root, STEPS.install.output)) ? ['install', '--no-save'] : ['ci'];
  runIfStale(STEPS.install, 'Installing dependencies. The first time takes a few minutes.', () =>
    run('npm', [...install, '--include=dev', '--no-audit', '--no-fund'], { LOOSELEAF_INSTALLING: '1' }),
  );
  for (const part of parts) {
    runIfStale(STEPS[part], `Building the ${part}.`, () =>
      run(process.execPath, ['--import', 'tsx', 'lib/deploy/build/main.ts', part]),
    );
  }
}

/** For when npm itself has just installed, so that it is not done again. */
export function recordInstall() {
  if (fs.existsSync(path.join(root, STEPS.install.output))) stamp(STEPS.install, digest(STEPS.install));
}

/** @param {Step} step @param {string} progress @param {() => void} work */
function runIfStale(step, progress, work) {
  const wanted = digest(step);
  const stampFile = path.join(root, step.stamp);
  const isDone = fs.existsSync(stampFile) && fs.existsSync(path.join(root, step.output));
  if (isDone && fs.readFileSync(stampFile, 'utf8') === wanted) return;
  console.error(`» ${progress}`);
  fs.rmSync(stampFile, { force: true });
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
  const { status } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    // Progress goes to standard error, so that `check --json` stays readable by a program.
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(
    `"${path.basename(command)} ${args.join(' ')}" failed. Mend what it reports above, and try again.`,
  );
  process.exit(status ?? 1);
}
