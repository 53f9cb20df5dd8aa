export function text(body: string, type: string, status = 200): Response {
  const bytes = Buffer.from(body);
  return new Response(streamOf(bytes), {
    status,
    headers: { 'Content-Type': `${type}; charset=utf-8`, 'Content-Length': String(bytes.length) },
  });
}

/** Given a string or bytes, Response would copy them twice more. */
export function streamOf(bytes: Buffer): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start: (controller) => {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

export function redirect(location: string, status = 303): Response {
  // A header holds ASCII only.
  return new Response(null, {
    status,
    headers: { Location: location.replace(/\p{Cs}/gu, '').replace(/[^!-~]+/gu, encodeURIComponent) },
  });
}

export function withCookies(response: Response, ...cookies: string[]): Response {
  for (const cookie of cookies) response.headers.append('Set-Cookie', cookie);
  return response;
}

export function markPersonal<Answer extends { headers: Headers }>(response: Answer): Answer {
  response.headers.set('Cache-Control', 'private, no-store');
  response.headers.set('X-Cache', 'BYPASS');
  return response;
}

/** Our own pages are one chunk, which this takes without a copy. */
export async function bytesOf({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const reader = body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) chunks.push(next.value);
  const [only] = chunks;
  return chunks.length === 1 && Buffer.isBuffer(only) ? only : Buffer.concat(chunks);
}
