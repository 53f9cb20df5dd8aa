import path from 'node:path';
import { versionOf } from '@/lib/content/store/content-store';
import { diskStore } from '@/lib/content/store/disk-store';
import type { Database } from '@/lib/db/database';
import { ancestorsOf, blobHash } from '@/lib/site/overlay/overlay';

export interface Pulled {
  changed: string[];
  /** Files that differ here too. The site's version is beside each, under this ending. */
  clashes: string[];
}

export const CLASH_ENDING = '.from-site';

/** Writes the overlay into a checkout. The rows stay, until a deploy carries them. */
export async function pullOverlay(database: Database, siteDir: string): Promise<Pulled> {
  const store = diskStore((file) => path.join(siteDir, file));
  const pulled: Pulled = { changed: [], clashes: [] };
  for (const where of await database.overlayFile.findMany({
    select: { path: true },
    orderBy: { path: 'asc' },
  })) {
    const [row, local] = [await database.overlayFile.findUnique({ where }), await store.read(where.path)];
    if (!row || blobHash(local) === row.hash) continue;
    const isClash = !ancestorsOf(row).includes(blobHash(local));
    const file = row.path + (isClash ? CLASH_ENDING : '');
    const present = await store.read(file);
    if (row.bytes) await store.write(file, Buffer.from(row.bytes), present && versionOf(present));
    else if (present && !isClash) await store.remove(file, versionOf(present));
    (isClash ? pulled.clashes : pulled.changed).push(row.path);
  }
  return pulled;
}
