import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Environment } from '@/lib/config/environment';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, ChangeCounters, Rows } from '@/lib/db/database';

/** Git's name for these bytes, so that a version can be compared with a repository's without fetching it. */
export function blobHash(bytes: Uint8Array | null): string {
  return bytes ? createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex') : '';
}

export function deployedBytes(siteDir: string, file: string): Buffer | null {
  const absolute = path.join(siteDir, file);
  return fs.statSync(absolute, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(absolute) : null;
}

export function ancestorsOf({ ancestors }: Pick<Rows.OverlayFile, 'ancestors'>): string[] {
  return JSON.parse(ancestors) as string[];
}

/** The rows that lie over a site's files. Each is copied into scratch space, so that it is read as any file is. */
export class Overlay {
  /** By path, where its bytes are, or null for a file that is deleted. */
  files: ReadonlyMap<string, string | null> = new Map();
  private revision = 0;
  private scratch: string | null = null;

  constructor(
    private readonly database: Database,
    private readonly environment: Environment,
  ) {}

  /** True where anything has changed since the last call. */
  async pull({ files: revision }: ChangeCounters): Promise<boolean> {
    if (revision === this.revision) return false;
    const { siteDir, isPreview } = this.environment;
    const files = new Map<string, string | null>();
    for (const row of await this.database.overlayFile.findMany({
      select: { path: true, hash: true, ancestors: true },
    })) {
      // A preview is there to show its own changes.
      if (isPreview && !ancestorsOf(row).includes(blobHash(deployedBytes(siteDir, row.path)))) continue;
      files.set(row.path, row.hash ? await this.copyOf(row) : null);
    }
    [this.files, this.revision] = [files, revision];
    return true;
  }

  /** For a server that starts. Retires each row that its files carry, and notes where they have gone another way. */
  async compareWithDeploy(): Promise<void> {
    for (const row of await this.database.overlayFile.findMany({ omit: { bytes: true, theirBytes: true } })) {
      const bytes = deployedBytes(this.environment.siteDir, row.path);
      const [hash, where] = [blobHash(bytes), { path: row.path, hash: row.hash }];
      if (hash !== row.hash && (ancestorsOf(row).includes(hash) || hash === row.theirHash)) continue;
      await this.database.$transaction(async (transaction) => {
        await raiseCounter(transaction, 'files');
        if (hash === row.hash) await transaction.overlayFile.deleteMany({ where });
        else
          await transaction.overlayFile.updateMany({
            where,
            data: { theirHash: hash, theirBytes: bytes && new Uint8Array(bytes) },
          });
      });
    }
  }

  close(): void {
    if (this.scratch) fs.rmSync(this.scratch, { recursive: true, force: true });
  }

  private async copyOf({ path: file, hash }: Pick<Rows.OverlayFile, 'path' | 'hash'>): Promise<string> {
    const scratch = (this.scratch ??= fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-overlay-')));
    const placeOf = (name: string): string => path.join(scratch, name + path.extname(file));
    if (fs.existsSync(placeOf(hash))) return placeOf(hash);
    // It may have changed again meanwhile, and is then kept under its newer hash.
    const row = await this.database.overlayFile.findUnique({
      where: { path: file },
      select: { bytes: true, hash: true },
    });
    if (row?.bytes) fs.writeFileSync(placeOf(row.hash), row.bytes);
    return placeOf(row?.hash ?? hash);
  }
}
