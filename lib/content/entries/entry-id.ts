import { sha256 } from '@/lib/text/hash';
import { SourceError } from '@/lib/text/problem';
import { asText, isBlank } from '@/lib/text/values';
import type { Collection } from '../collections';
import type { Document } from '../formats/read-document';

export const MAX_ID_LENGTH = 200;

/** A UUID that depends on nothing but these two. Stored rows hang on it, so the recipe can never change. */
export function deriveId(collection: string, pathInCollection: string): string {
  const hex = sha256(collection, pathInCollection.normalize('NFC'));
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** Whether an id has the marks that `deriveId` leaves. */
export function isDerivedId(id: string): boolean {
  return /^[\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-a[\da-f]{3}-[\da-f]{12}$/.test(id);
}

/** The id that a file states, or null. */
export function statedId({ data }: Document): string | null {
  return asText(data.id);
}

export function readId(document: Document, collection: Collection): { id: string; idIsDerived: boolean } {
  const id = statedId(document);
  const isMalformed =
    id === null
      ? typeof document.data.id === 'object' && !isBlank(document.data.id)
      : id.length > MAX_ID_LENGTH || /[\p{Cc}\p{Cs}]/u.test(id);
  if (isMalformed) {
    throw new SourceError(
      `"id" must be one line of text, at most ${MAX_ID_LENGTH} characters. Change or remove it.`,
      document.lines.id,
    );
  }
  if (id !== null) return { id, idIsDerived: false };
  return {
    id: deriveId(collection.handle, document.file.path.slice(collection.folder.length)),
    idIsDerived: true,
  };
}
