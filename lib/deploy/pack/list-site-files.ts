import fs from 'node:fs';
import path from 'node:path';
import { ContentSource } from '@/lib/content/content-source';
import { traceImports } from './trace-imports';

/**
 * What a deployment needs of a site, as absolute paths. It asks the reader which files it looks at, so a new kind
 * of file is shipped as soon as it is read. `siteDir` must be a real path.
 */
export async function listSiteFiles(siteDir: string): Promise<string[]> {
  const { files } = new ContentSource(siteDir, { dataDir: process.env.LOOSELEAF_DATA_DIR }).index;
  const read = [...files.values()].map(({ absolute }) => absolute);
  return [...new Set([...read, ...certificateOf(siteDir), ...(await traceImports(siteDir))])].sort();
}

/** The database's authority, where its address names one that is kept with the site. */
function certificateOf(siteDir: string): string[] {
  const name = new URLSearchParams(process.env.DATABASE_URL?.split('?')[1]).get('sslrootcert');
  if (!name || path.isAbsolute(name)) return [];
  return [path.join(siteDir, name)].filter((file) => fs.existsSync(file));
}
