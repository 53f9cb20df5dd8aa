import fs from 'node:fs/promises';
import { extname } from 'node:path';
import { Readable } from 'node:stream';
import parseRange from 'range-parser';
import type { MediaFile } from '@/lib/content/media-library';
import { applyPatches, positionPatches, type Patch } from '@/lib/media/position/position-patches';
import { resizedImage } from '@/lib/media/resize-image';
import { sha256 } from '@/lib/text/hash';

/** The request's headers, narrowed to those that say which bytes to send and nothing of who is asking. */
export interface TransferHeaders {
  get(name: 'range' | 'if-range' | 'if-none-match'): string | null;
}

/** Sends a file that has passed the gate, without any GPS position, resized where `width` is one that is made. Null where it has just gone. */
export async function serveMedia(
  file: MediaFile,
  width: number,
  request: TransferHeaders,
  dataDir: string,
): Promise<Response | null> {
  const resized = await resizedImage(file, width, dataDir);
  const etag = `"${sha256(file.stamp, resized ?? '').slice(0, 24)}"`;
  const headers = new Headers({
    ETag: etag,
    'Content-Type': resized ? `image/${extname(resized).slice(1)}` : file.type,
    'Accept-Ranges': 'bytes',
  });
  // Opened on its own, a drawing could run scripts as this site.
  if (file.extension === '.svg')
    headers.set(
      'Content-Security-Policy',
      "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    );
  if (request.get('if-none-match')?.includes(etag)) return new Response(null, { status: 304, headers });

  const path = resized ?? file.absolute;
  const stats = await fs.stat(path).catch(() => null);
  if (!stats) return null;
  const { size } = stats;
  const patches = resized ? [] : await positionPatches(path, file.type, stats);
  const asked = (request.get('if-range') ?? etag) === etag ? request.get('range') : null;
  const ranges = asked ? parseRange(size, asked, { combine: true }) : null;
  if (ranges === -1)
    return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${size}` } });
  const range = Array.isArray(ranges) && ranges.length === 1 ? ranges[0] : undefined;
  if (range) headers.set('Content-Range', `bytes ${range.start}-${range.end}/${size}`);
  headers.set('Content-Length', String(range ? range.end - range.start + 1 : size));
  return new Response(lazyStream(path, range, patches), { status: range ? 206 : 200, headers });
}

/** Opens the file on the first read, since the body of an answer to HEAD is never read or closed. */
function lazyStream(
  path: string,
  range: { start: number; end: number } | undefined,
  patches: Patch[],
): ReadableStream<Uint8Array> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let offset = range?.start ?? 0;
  return new ReadableStream(
    {
      async pull(controller) {
        reader ??= (
          Readable.toWeb((await fs.open(path)).createReadStream(range)) as ReadableStream<Uint8Array>
        ).getReader();
        const { value } = await reader.read();
        if (!value) return controller.close();
        applyPatches(value, offset, patches);
        offset += value.length;
        controller.enqueue(value);
      },
      cancel: (reason) => reader?.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}
