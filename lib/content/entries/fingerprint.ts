import { sha256 } from '@/lib/text/hash';
import type { Document } from '../formats/read-document';

const HASH_LENGTH = 32;

/** What a file is known by after a move. Encodings and line endings make no difference to it. */
export interface Fingerprint {
  contentHash: string;
  /** Null where it has no text of its own. */
  bodyHash: string | null;
}

const fingerprints = new WeakMap<Document, Fingerprint>();

export function fingerprintOf(document: Document): Fingerprint {
  let fingerprint = fingerprints.get(document);
  if (!fingerprint) {
    const bodyHash = document.body?.hash.slice(0, HASH_LENGTH) ?? null;
    const contentHash = sha256(document.head.bytes, bodyHash ?? '').slice(0, HASH_LENGTH);
    fingerprints.set(document, (fingerprint = { contentHash, bodyHash }));
  }
  return fingerprint;
}
