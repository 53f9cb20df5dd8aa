import fs from 'node:fs';
import path from 'node:path';
import { errorCode, UserError } from '@/lib/config/user-error';
import { refuseForeignPath, versionOf, type ContentStore } from './content-store';

/**
 * `locate` gives a file's place on disk. Each change is synchronous, so that nothing in this process
 * comes between its check and its write.
 */
export function diskStore(locate: (file: string) => string): ContentStore {
  function onDisk<Result>(file: string, work: (absolute: string) => Result): Result {
    refuseForeignPath(file);
    try {
      return work(locate(file));
    } catch (error) {
      if (!errorCode(error)) throw error;
      throw new UserError(
        `Cannot change ${file} (${errorCode(error)}). Check its permissions and the space on the disk, or set LOOSELEAF_READ_ONLY=1.`,
      );
    }
  }
  return {
    read: async (file) => onDisk(file, readIfThere),
    write: async (file, bytes, expected) => onDisk(file, (absolute) => replace(absolute, bytes, expected)),
    remove: async (file, expected) =>
      onDisk(file, (absolute) => {
        if (versionAt(absolute) !== expected) return false;
        fs.rmSync(absolute);
        return true;
      }),
    move: async (from, to) =>
      onDisk(from, (source) =>
        onDisk(to, (target) => {
          if (!fs.existsSync(source) || fs.existsSync(target)) return false;
          fs.renameSync(source, target);
          return true;
        }),
      ),
  };
}

function readIfThere(absolute: string): Buffer | null {
  return fs.existsSync(absolute) ? fs.readFileSync(absolute) : null;
}

function versionAt(absolute: string): string | null {
  const bytes = readIfThere(absolute);
  return bytes && versionOf(bytes);
}

function replace(absolute: string, bytes: Buffer, expected: string | null): boolean {
  const exists = fs.existsSync(absolute);
  const target = exists ? fs.realpathSync(absolute) : absolute;
  // A rename would replace even a file that its owner has made read-only.
  if (exists) fs.accessSync(target, fs.constants.W_OK);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const draft = path.join(path.dirname(target), `.looseleaf-${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, bytes, { flush: true });
    if (exists) fs.chmodSync(draft, fs.statSync(target).mode);
    // Checked last, to leave another program as little time as possible to slip in.
    if (versionAt(target) !== expected) return false;
    fs.renameSync(draft, target);
    return true;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
