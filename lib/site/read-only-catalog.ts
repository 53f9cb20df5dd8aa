import fs from 'node:fs';
import type { Environment } from '@/lib/config/environment';
import { ContentSource } from '@/lib/content/content-source';
import { siteFormats } from '@/lib/content/formats/site-formats';
import { openDatabase } from '@/lib/db/open-database';
import { loadSiteCode } from '@/lib/load-site-code';
import { Catalog } from './catalog/catalog';
import { readKept } from './state/kept-store';
import { StateStore } from './state/state-store';

/** The files on disk joined with their rows, with nothing written. Null where there is no database yet. */
export async function readOnlyCatalog(
  { database: target, siteDir, dataDir }: Environment,
  { mayMigrate }: { mayMigrate: boolean },
): Promise<Catalog | null> {
  if (target.provider === 'sqlite' && !fs.existsSync(target.file)) return null;
  const code = await loadSiteCode(siteDir);
  const database = await openDatabase(target, { mayMigrate });
  try {
    const states = new StateStore(database);
    await states.pull();
    const { index } = new ContentSource(siteDir, {
      dataDir,
      formats: siteFormats(code),
      known: () => states.rows,
      kept: await readKept(database),
    });
    states.assume(index);
    return new Catalog(index, states.rows, Date.now(), code);
  } finally {
    await database.close();
  }
}
