import type http from 'node:http';
import { promisify } from 'node:util';
import zlib from 'node:zlib';

/** Brotli's top levels take a hundred times as long, for a tenth less. */
const BROTLI = {
  params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 6, [zlib.constants.BROTLI_PARAM_LGWIN]: 19 },
};

type Encoding = 'br' | 'gzip' | 'identity';

interface Variant {
  body: Buffer;
  headers: string[];
}

/** What the cache is handed of a page that has been rendered for any guest. */
export interface RenderedPage {
  body: Buffer;
  headers: Record<string, string>;
  until: number;
  comments: ReadonlySet<string>;
  /** Its own address, spelt the usual way. There are only so many of those. */
  address: string;
}

/** A page in memory. It is compressed once for each encoding, when that is first asked for. */
export class CachedPage {
  readonly until: number;
  readonly comments: ReadonlySet<string>;
  /** With room for its compressed copies. */
  readonly size: number;
  private readonly etag: string;
  private readonly headers: string[];
  private readonly plain: Variant;
  private readonly compressed: Partial<Record<Encoding, Variant | Promise<Variant>>> = {};

  constructor({ body, headers, until, comments }: RenderedPage) {
    const { 'content-length': _, ...kept } = headers;
    [this.until, this.comments, this.etag] = [until, comments, headers.etag ?? ''];
    this.size = Math.ceil(body.length * 1.6) + 3000;
    this.headers = Object.entries({ ...kept, 'x-cache': 'HIT' }).flat();
    this.plain = this.variant(body, 'identity');
  }

  send(request: http.IncomingMessage, response: http.ServerResponse): void {
    const { 'if-none-match': known, 'accept-encoding': accepted } = request.headers;
    if (known && isKnown(known, this.etag)) return void response.writeHead(304, this.headers).end();
    const encoding = accepted ? chooseEncoding(accepted) : 'identity';
    const variant =
      encoding === 'identity' ? this.plain : (this.compressed[encoding] ??= this.compress(encoding));
    // Node leaves the body out of an answer to HEAD.
    if ('body' in variant) response.writeHead(200, variant.headers).end(variant.body);
    else void variant.then(({ headers, body }) => response.writeHead(200, headers).end(body));
  }

  private async compress(encoding: Encoding): Promise<Variant> {
    const { body } = this.plain;
    const packing =
      encoding === 'br' ? promisify(zlib.brotliCompress)(body, BROTLI) : promisify(zlib.gzip)(body);
    // A copy, because the result is a slice of a far larger buffer.
    return (this.compressed[encoding] = await packing.then(
      (packed) => this.variant(Buffer.from(new Uint8Array(packed).buffer), encoding),
      () => this.plain,
    ));
  }

  private variant(body: Buffer, encoding: Encoding): Variant {
    const headers = [
      ...this.headers,
      'content-length',
      String(body.length),
      ...(encoding === 'identity' ? [] : ['content-encoding', encoding]),
    ];
    return { body, headers };
  }
}

/** A proxy may have dropped the `W/`. */
export function isKnown(ifNoneMatch: string, etag: string): boolean {
  return ifNoneMatch === '*' || ifNoneMatch.includes(etag.slice(2));
}

export function chooseEncoding(accepted: string, hasBrotli = true): Encoding {
  if (hasBrotli && /\bbr\b(?!\s*;\s*q=0(?:\.0*)?(?![\d.]))/.test(accepted)) return 'br';
  return /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?(?![\d.]))/.test(accepted) ? 'gzip' : 'identity';
}
