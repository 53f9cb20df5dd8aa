import { refuseForeignPath, versionOf, type ContentStore } from '@/lib/content/store/content-store';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, Transaction } from '@/lib/db/database';
import { ancestorsOf, blobHash, deployedBytes } from './overlay';

/** Changes go into the database. Each is checked and made under one lock, so that it holds across instances. */
export function overlayStore(
  database: Database,
  siteDir: string,
  deployedBelow: (folder: string) => string[],
): ContentStore {
  async function current(transaction: Transaction, file: string): Promise<Buffer | null> {
    refuseForeignPath(file);
    const row = await transaction.overlayFile.findUnique({ where: { path: file }, select: { bytes: true } });
    return row ? row.bytes && Buffer.from(row.bytes) : deployedBytes(siteDir, file);
  }

  async function put(transaction: Transaction, file: string, bytes: Buffer | null): Promise<void> {
    const where = { path: file };
    const row = await transaction.overlayFile.findUnique({ where, select: { hash: true, ancestors: true } });
    const ancestors = row
      ? [...new Set([...ancestorsOf(row), row.hash])]
      : [blobHash(deployedBytes(siteDir, file))];
    const data = {
      bytes: bytes && new Uint8Array(bytes),
      hash: blobHash(bytes),
      ancestors: JSON.stringify(ancestors),
      updatedAt: new Date(),
    };
    await transaction.overlayFile.upsert({
      where,
      create: { ...where, ...data },
      update: data,
      select: { path: true },
    });
  }

  /** The file of this name, or those in the folder of this name. */
  async function filesAt(transaction: Transaction, name: string): Promise<[string, Buffer][]> {
    const rows = await transaction.overlayFile.findMany({ select: { path: true } });
    const found: [string, Buffer][] = [];
    for (const file of new Set([
      name,
      ...deployedBelow(name),
      ...rows.map(({ path }) => path).filter((path) => path.startsWith(`${name}/`)),
    ])) {
      const bytes = await current(transaction, file);
      if (bytes) found.push([file, bytes]);
    }
    return found;
  }

  const locked = (work: (transaction: Transaction) => Promise<boolean>): Promise<boolean> =>
    database.$transaction(async (transaction) => {
      await raiseCounter(transaction, 'files');
      return work(transaction);
    });

  const replace = (file: string, bytes: Buffer | null, expected: string | null): Promise<boolean> =>
    locked(async (transaction) => {
      const present = await current(transaction, file);
      if ((present && versionOf(present)) !== expected) return false;
      await put(transaction, file, bytes);
      return true;
    });

  return {
    read: (file) => current(database, file),
    write: replace,
    remove: (file, expected) => replace(file, null, expected),
    move: (from, to) =>
      locked(async (transaction) => {
        const moving = await filesAt(transaction, from);
        if (moving.length === 0 || (await filesAt(transaction, to)).length > 0) return false;
        for (const [file, bytes] of moving) {
          await put(transaction, to + file.slice(from.length), bytes);
          await put(transaction, file, null);
        }
        return true;
      }),
  };
}
