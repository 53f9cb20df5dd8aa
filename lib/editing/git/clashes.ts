import path from 'node:path';
import { UserError } from '@/lib/config/user-error';
import { MEDIA_TYPES } from '@/lib/content/media-library';
import { versionOf } from '@/lib/content/store/content-store';
import { recordChange, type Actor } from '../record-change';
import { ancestorsOf } from '@/lib/site/overlay/overlay';
import type { Site } from '@/lib/site/site';
import { decodeText } from '@/lib/text/decode-text';
import { own } from '@/lib/text/values';
import { queueCommit } from './commit-files';

/** A file that was changed here, and otherwise in git. A text is null where that version is deleted or is no text. */
export interface Clash {
  file: string;
  ours: string | null;
  theirs: string | null;
}

export async function listClashes({ database }: Site): Promise<Clash[]> {
  const rows = await database.overlayFile.findMany({ where: { theirHash: { not: null } }, take: 20 });
  const asText = (file: string, bytes: Uint8Array | null): string | null =>
    bytes && !own(MEDIA_TYPES, path.extname(file).toLowerCase()) ? decodeText(Buffer.from(bytes)).text : null;
  return rows.map((row) => ({
    file: row.path,
    ours: asText(row.path, row.bytes),
    theirs: asText(row.path, row.theirBytes),
  }));
}

/** An entry's history keeps the version that is not chosen, as git's does. */
export function settleClash(
  site: Site,
  file: string,
  keep: 'ours' | 'theirs',
  actor: Actor,
): Promise<unknown> {
  return recordChange(
    site,
    { actor, message: keep === 'ours' ? '' : 'Took the version from git', commitAs: `Settle ${file}` },
    async () => {
      const where = { path: file };
      const row = await site.database.overlayFile.findUnique({ where });
      if (row?.theirHash == null) throw new UserError('That has been settled already.');
      const [ours, chosen] = [row.bytes, keep === 'ours' ? row.bytes : row.theirBytes].map(
        (bytes) => bytes && Buffer.from(bytes),
      );
      // Written even where it stays as it is, so that it is committed.
      if (chosen) await site.store.write(file, chosen, ours ? versionOf(ours) : null);
      else if (ours) await site.store.remove(file, versionOf(ours));
      else await queueCommit(site, { files: [file], message: `Delete ${file}`, author: actor });
      const ancestors = JSON.stringify([...ancestorsOf(row), row.hash, row.theirHash]);
      await site.database.overlayFile.updateMany({
        where,
        data: { ancestors, theirHash: null, theirBytes: null },
      });
      return { outcome: 'saved' };
    },
  );
}
