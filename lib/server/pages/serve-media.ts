import fs from 'node:fs/promises';
import { Readable } from 'node:stream';
import parseRange from 'range-parser';
import type { MediaFile } from '@/lib/content/media-library';
import { resizedImage } from '@/lib/media/resize-image';
import { sha256 } from '@/lib/text/hash';

/** The request's headers, narrowed to those that say which bytes to send and nothing of who is asking. */
export interface TransferHeaders {
  get(name: 'range' | 'if-range' | 'if-none-match'): string | null;
}

/** Sends a file that has passed the gate, resized where `width` is one that is made. Null where it has just gone. */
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
    'Content-Type': resized ? 'image/webp' : file.type,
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
  const size = (await fs.stat(path).catch(() => null))?.size;
  if (size === undefined) return null;
  const asked = (request.get('if-range') ?? etag) === etag ? request.get('range') : null;
  const ranges = asked ? parseRange(size, asked, { combine: true }) : null;
  if (ranges === -1)
    return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${size}` } });
  const range = Array.isArray(ranges) && ranges.length === 1 ? ranges[0] : undefined;
  if (range) headers.set('Content-Range', `bytes ${range.start}-${range.end}/${size}`);
  headers.set('Content-Length', String(range ? range.end - range.start + 1 : size));
  return new Response(lazyStream(path, range), { status: range ? 206 : 200, headers });
}

/** Opens the file on the first read, since the body of an answer to HEAD is never read or closed. */
function lazyStream(
  path: string,
  range: { start: number; end: number } | undefined,
): ReadableStream<Uint8Array> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  return new ReadableStream(
    {
      async pull(controller) {
        reader ??= (
          Readable.toWeb((await fs.open(path)).createReadStream(range)) as ReadableStream<Uint8Array>
        ).getReader();
        const { value } = await reader.read();
        if (value) controller.enqueue(value);
        else controller.close();
      },
      cancel: (reason) => reader?.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}
