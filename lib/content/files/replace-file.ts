import fs from 'node:fs';
import path from 'node:path';
import { SourceError } from '@/lib/text/problem';

/** Swaps in new bytes all at once, and only if the file still holds the ones that they were made from. */
export function replaceFile(file: string, expected: Buffer, updated: Buffer): void {
  const target = fs.realpathSync(file);
  fs.accessSync(target, fs.constants.W_OK);
  const draft = path.join(path.dirname(target), `.looseleaf-${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, updated, { flush: true });
    fs.chmodSync(draft, fs.statSync(target).mode);
    if (!fs.readFileSync(target).equals(expected)) throw new SourceError('The file changed while it was being saved. Try again.');
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
