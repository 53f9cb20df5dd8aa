import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A site with less text than this never touches the spool. */
const RESIDENT_BYTES = 16 * 2 ** 20;
const SEGMENT_BYTES = 32 * 2 ** 20;

/** A scratch file with no name, which goes when the last text in it does. */
interface Segment {
  descriptor: number;
  size: number;
}

const closing = new FinalizationRegistry<number>((descriptor) => fs.close(descriptor, () => undefined));
let residentBytes = 0;
let current: Segment | null = null;

/**
 * Keeps a text as it is now, and returns the way to read it. A large site's texts go to the disk. Reading the site's
 * own file again would not do: it may hold newer text by then, which the rules in memory say nothing of.
 */
export function spool(bytes: Buffer): (() => Buffer) | null {
  if (residentBytes < RESIDENT_BYTES) {
    residentBytes += bytes.length;
    return null;
  }
  try {
    if (!current || current.size > SEGMENT_BYTES) current = openSegment();
    const [start, length] = [current.size, bytes.length];
    if (fs.writeSync(current.descriptor, bytes, 0, length, start) !== length) return null;
    current.size += length;
    return readerOf(current, start, length);
  } catch {
    // With no room on the disk, it stays in memory.
    return null;
  }
}

function readerOf(segment: Segment, start: number, length: number): () => Buffer {
  return () => {
    const bytes = Buffer.alloc(length);
    fs.readSync(segment.descriptor, bytes, 0, length, start);
    return bytes;
  };
}

function openSegment(): Segment {
  const file = path.join(os.tmpdir(), `looseleaf-texts-${crypto.randomUUID()}`);
  const segment = { descriptor: fs.openSync(file, 'wx+', 0o600), size: 0 };
  closing.register(segment, segment.descriptor);
  fs.unlinkSync(file);
  return segment;
}
