import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import { erasePositions } from './erase-positions';

/** Bytes to send in place of a file's own. */
export interface Patch {
  start: number;
  bytes: Buffer;
}

type Stretch = [start: number, end: number];

const WINDOW_BYTES = 4 * 2 ** 20;
/** More than any block of metadata, so that each lies whole in some window. */
const OVERLAP_BYTES = 2 ** 18;
const PATCH_BYTES = 256;

const known = new LRUCache<string, Promise<Patch[]>>({ max: 5000 });
let lastSearch: Promise<unknown> = Promise.resolve();

/** What must be laid over a file for it to hold no position. The file itself is never changed. */
export function positionPatches(absolute: string, type: string, stats: Stats): Promise<Patch[]> {
  const key = `${absolute} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  let patches = known.get(key);
  if (!patches) {
    // One at a time, which bounds the memory that a page of photographs takes.
    patches = lastSearch.then(() => search(absolute, type, stats.size));
    known.set(key, patches);
    lastSearch = patches.catch(() => known.delete(key));
  }
  return patches;
}

/** `offset` is where in the file this chunk begins. */
export function applyPatches(chunk: Uint8Array, offset: number, patches: Patch[]): void {
  for (const { start, bytes } of patches)
    if (start < offset + chunk.length && start + bytes.length > offset)
      bytes.copy(chunk, Math.max(start - offset, 0), Math.max(offset - start, 0));
}

async function search(absolute: string, type: string, size: number): Promise<Patch[]> {
  const file = await fs.open(absolute);
  try {
    const read = async (start: number, end: number): Promise<Buffer> => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(end - start), 0, end - start, start);
      return buffer.subarray(0, bytesRead);
    };
    const patches: Patch[] = [];
    for (const [start, end] of await windowsOf(type, size, read)) {
      const original = await read(start, end);
      applyPatches(original, start, patches);
      const erased = Buffer.from(original);
      erasePositions(erased, type);
      if (erased.equals(original)) continue;
      for (let at = 0; at < erased.length; at += PATCH_BYTES) {
        const bytes = erased.subarray(at, at + PATCH_BYTES);
        if (!bytes.equals(original.subarray(at, at + PATCH_BYTES)))
          patches.push({ start: start + at, bytes: Buffer.from(bytes) });
      }
    }
    return patches;
  } finally {
    await file.close();
  }
}

/** A picture is read whole. Of a film only the boxes that describe it are read, and anything else a piece at a time. */
async function windowsOf(
  type: string,
  size: number,
  read: (...stretch: Stretch) => Promise<Buffer>,
): Promise<Stretch[]> {
  if (type.startsWith('image/')) return [[0, size]];
  const stretches: Stretch[] = [];
  let from = 0;
  for (let at = 0, boxes = 0; /\/(mp4|quicktime)$/.test(type) && at + 16 <= size && boxes < 10_000; boxes++) {
    const head = await read(at, at + 16);
    const stated = head.readUInt32BE(0);
    const length = stated === 1 ? Number(head.readBigUInt64BE(8)) : stated;
    if (length < 8 || at + length > size) break;
    if (head.toString('latin1', 4, 8) === 'mdat') {
      stretches.push([from, at]);
      from = at + length;
    }
    at += length;
  }
  return [...stretches, [from, size] as Stretch].flatMap(([start, end]) =>
    Array.from({ length: Math.ceil((end - start) / WINDOW_BYTES) }, (_, rank): Stretch => {
      const first = start + rank * WINDOW_BYTES;
      return [first, Math.min(first + WINDOW_BYTES + OVERLAP_BYTES, end)];
    }),
  );
}
