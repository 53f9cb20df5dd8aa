import { expect, test } from 'vitest';
import { makeFolder } from '../support/folder';
import { run } from '../support/server';

/** Does slowly what is not done yet, as a build does. */
const build = (folder) =>
  run([
    process.execPath,
    '--input-type=module',
    '-e',
    `import fs from 'node:fs';
    import { withLock } from './bin/build-lock.js';
    const [lock, output] = process.argv.slice(1);
    withLock(lock, () => {
      if (fs.existsSync(output)) return;
      console.log('built');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      fs.writeFileSync(output, '');
    });`,
    folder.path('lock'),
    folder.path('output'),
  ]);

test('three starts at once build once', async () => {
  const folder = makeFolder();
  const results = await Promise.all([1, 2, 3].map(() => build(folder)));
  expect(results.map(({ code, stdout }) => `${code} ${stdout.trim()}`).sort()).toEqual([
    '0 ',
    '0 ',
    '0 built',
  ]);
});

test('the lock of a build that was killed holds nobody up', async () => {
  const { stdout: pid } = await run([process.execPath, '-p', 'String(process.pid)']);
  expect(await build(makeFolder({ lock: pid.trim() }))).toMatchObject({ stdout: 'built\n', stderr: '' });
});
