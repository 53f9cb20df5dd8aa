import { UserError } from '@/lib/config/user-error';
import { sha256 } from '@/lib/text/hash';

/**
 * Where a site's files are written. Paths are relative to the site. Each change is all or nothing,
 * and answers false where what it expected is no longer so.
 */
export interface ContentStore {
  read(file: string): Promise<Buffer | null>;
  /** `expected` is the version of the file that the bytes were made from, or null for a new file. */
  write(file: string, bytes: Buffer, expected: string | null): Promise<boolean>;
  remove(file: string, expected: string): Promise<boolean>;
  /** Moves a file or a folder. False where `from` is missing or `to` is taken. */
  move(from: string, to: string): Promise<boolean>;
}

export function refuseForeignPath(file: string): void {
  if (file.split(/[\\/]/).some((name) => name === '' || (name.startsWith('.') && name !== '.meta')))
    throw new UserError(`${file} is not a file of the site.`);
}

export function versionOf(bytes: Buffer): string {
  return sha256(bytes);
}
