import type { Input } from '@/lib/accounts/validation';
import { english, type Translate } from '@/lib/text/translate';

export const MAX_BODY_BYTES = 256 * 1024;

/** A request that cannot be read at all. */
export class BadRequest extends Error {
  /** `wording` is a function where a reader may see it, in the site's words. */
  constructor(
    readonly status: number,
    private readonly wording: string | ((t: Translate) => string),
  ) {
    super(typeof wording === 'string' ? wording : wording(english));
  }

  describe(t: Translate): string {
    return typeof this.wording === 'string' ? this.wording : this.wording(t);
  }
}

/** Reads a body up to the limit, and stops at once past it. */
export async function readBody(request: Request, limit = MAX_BODY_BYTES): Promise<Buffer<ArrayBuffer>> {
  const most = limit < 2 ** 20 ? `${limit / 1024} KB` : `${Math.floor(limit / 2 ** 20)} MB`;
  const tooLarge = new BadRequest(413, (t) => t('request_too_large', { size: most }));
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    if ((size += chunk.value.length) > limit) throw tooLarge;
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}

/** The fields of a form or of a JSON object, as text. `{ fields: { city } }` is read as `fields.city`. */
export async function readInput(request: Request): Promise<Input> {
  const sent = await readSent(request);
  const fields = sent instanceof FormData ? Object.fromEntries(sent) : sent;
  const nested = typeof fields.fields === 'object' ? Object.entries(fields.fields ?? {}) : [];
  const pairs = [...Object.entries(fields), ...nested.map(([name, value]) => [`fields.${name}`, value])];
  return Object.fromEntries(
    pairs.flatMap(([name, value]) => (typeof value === 'object' ? [] : [[name, String(value)]])),
  );
}

/** A form, or a JSON object, as it came. Only a form with files may be as large as `multipartLimit`. */
export async function readSent(
  request: Request,
  multipartLimit = MAX_BODY_BYTES,
): Promise<FormData | Record<string, unknown>> {
  const type = request.headers.get('content-type') ?? '';
  const body = await readBody(request, /^multipart/i.test(type) ? multipartLimit : MAX_BODY_BYTES);
  if (body.length === 0) return {};
  if (!/^(application\/(json|x-www-form-urlencoded)|multipart\/form-data)/i.test(type)) {
    throw new BadRequest(415, 'Send the fields as a form or as JSON, with a Content-Type that says which.');
  }
  const parser = new Response(body, { headers: { 'Content-Type': type } });
  const isJson = /^application\/json/i.test(type);
  const fields: unknown = await (isJson ? parser.json() : parser.formData()).catch(() => null);
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
    throw new BadRequest(
      400,
      isJson ? 'The body is not a JSON object.' : 'The body is not a well-formed form.',
    );
  }
  return fields as FormData | Record<string, unknown>;
}
