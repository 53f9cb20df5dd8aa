import fs from 'node:fs';

const POLL_MS = 250;
/** No build takes this long, so the holder's process id has gone to another program. */
const STALE_AFTER_MS = 1_800_000;

/** Runs `work` while no other process does. @param {string} file @param {() => void} work */
export function withLock(file, work) {
  for (let hasSaid = false; !take(file); hasSaid = true) {
    if (!hasSaid) console.error('» Another process is building this checkout. Waiting for it.');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  const release = () => fs.rmSync(file, { force: true });
  process.once('exit', release);
  try {
    work();
  } finally {
    process.off('exit', release);
    release();
  }
}

/** @param {string} file */
function take(file) {
  try {
    fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    if (!isAbandoned(file)) return false;
    fs.rmSync(file, { force: true });
    return take(file);
  }
}

/** @param {string} file */
function isAbandoned(file) {
  try {
    const holder = Number(fs.readFileSync(file, 'utf8'));
    if (holder === process.pid || Date.now() - fs.statSync(file).mtimeMs > STALE_AFTER_MS) return true;
    if (holder > 0) process.kill(holder, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}
