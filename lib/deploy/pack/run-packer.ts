// Next loads this with its settings, so it imports nothing of ours.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export type PackerAnswer<Value> = { ok: true; value: Value } | { ok: false; reason: string };

/** Asks the Looseleaf in `packageDir` about the site in `siteDir`, in a process that has loaded nothing else. */
export function runPacker<Value>(
  question: 'globs' | 'describe',
  packageDir: string,
  siteDir: string,
): PackerAnswer<Value> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-answer-'));
  // In a file, because a site's own code may print.
  const answer = path.join(scratch, 'answer.json');
  try {
    const { stderr } = spawnSync(
      process.execPath,
      [path.join(packageDir, 'dist/pack.js'), question, answer],
      {
        cwd: siteDir,
        env: { ...process.env, LOOSELEAF_PACKAGE_DIR: packageDir, NODE_PATH: '' },
        stdio: ['ignore', 'ignore', 'pipe'],
        encoding: 'utf8',
      },
    );
    return fs.existsSync(answer)
      ? { ok: true, value: JSON.parse(fs.readFileSync(answer, 'utf8')) as Value }
      : { ok: false, reason: stderr.trim() };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
