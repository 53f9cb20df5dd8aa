import type { Database } from '@/lib/db/database';
import type { Viewer } from '@/lib/site/access/viewer';
import { seal, unseal } from '@/lib/text/secrets';
import { PREVIEW_PREFIX, previewViewer } from './preview';

const PURPOSE = 'preview-link';

/** `epoch` counts the times that the entry's links had been revoked when this one was made. */
interface Claim {
  entryId: string;
  epoch: number;
  /** Set for a picture on the page, rather than the page. */
  file?: string;
}

export async function previewPath(
  database: Database,
  secret: string,
  entryId: string,
  until: Date,
): Promise<string> {
  const claim: Claim = { entryId, epoch: await epochOf(database, entryId) };
  return PREVIEW_PREFIX + seal(secret, PURPOSE, JSON.stringify(claim), until.getTime());
}

/** The viewer of a preview, whose pictures' addresses end when its links are revoked. */
export async function linkViewer(database: Database, secret: string, entryId: string): Promise<Viewer> {
  const epoch = await epochOf(database, entryId);
  return previewViewer(secret, entryId, undefined, (file, until) =>
    seal(secret, PURPOSE, JSON.stringify({ entryId, epoch, file } satisfies Claim), until),
  );
}

/** What an address below the prefix opens. Both are null once it has expired or been revoked. */
export async function openPreviewPath(
  database: Database,
  secret: string,
  path: string,
): Promise<{ entryId: string | null; file: string | null }> {
  const [token = ''] = path.slice(PREVIEW_PREFIX.length).split('/');
  const claim = readClaim(secret, token);
  // The pictures of a mailed post belong to no link.
  if (!claim) return { entryId: null, file: unseal(secret, 'preview-file', token) };
  if (claim.epoch !== (await epochOf(database, claim.entryId))) return { entryId: null, file: null };
  return claim.file ? { entryId: null, file: claim.file } : { entryId: claim.entryId, file: null };
}

/** Ends every link to this entry that has been made so far. */
export async function revokePreviews(database: Database, entryId: string): Promise<void> {
  await database.entryWorkflow.upsert({
    where: { entryId },
    create: { entryId, previewEpoch: 1 },
    update: { previewEpoch: { increment: 1 } },
  });
}

function readClaim(secret: string, token: string): Claim | null {
  const json = unseal(secret, PURPOSE, token);
  if (json !== null) return JSON.parse(json) as Claim;
  // The form of release 1, which holds the id alone.
  const entryId = unseal(secret, 'preview-entry', token);
  return entryId === null ? null : { entryId, epoch: 0 };
}

async function epochOf(database: Database, entryId: string): Promise<number> {
  return (await database.entryWorkflow.findUnique({ where: { entryId } }))?.previewEpoch ?? 0;
}
