import type http from 'node:http';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { RepeatedAnswer } from './repeated-answer';

/** Brotli's top levels take a hundred times as long, for a tenth less. */
const BROTLI = {
  params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 6, [zlib.constants.BROTLI_PARAM_LGWIN]: 19 },
};

type Encoding = 'br' | 'gzip' | 'identity';

/** What the shared tree hands over of a page that it has drawn. */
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
  private readonly plain: RepeatedAnswer;
  private readonly compressed: Partial<Record<Encoding, RepeatedAnswer | Promise<RepeatedAnswer>>> = {};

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
    if ('body' in variant) variant.send(request, response);
    else void variant.then((ready) => ready.send(request, response));
  }

  private async compress(encoding: Encoding): Promise<RepeatedAnswer> {
    const { body } = this.plain;
    const packing =
      encoding === 'br' ? promisify(zlib.brotliCompress)(body, BROTLI) : promisify(zlib.gzip)(body);
    // A copy, because the result is a slice of a far larger buffer.
    return (this.compressed[encoding] = await packing.then(
      (packed) => this.variant(Buffer.from(new Uint8Array(packed).buffer), encoding),
      () => this.plain,
    ));
  }

  private variant(body: Buffer, encoding: Encoding): RepeatedAnswer {
    return new RepeatedAnswer(body, [
      ...this.headers,
      'content-length',
      String(body.length),
      ...(encoding === 'identity' ? [] : ['content-encoding', encoding]),
    ]);
  }
}

/** A proxy may have dropped the `W/`. */
export function isKnown(ifNoneMatch: string, etag: string): boolean {
  return ifNoneMatch === '*' || ifNoneMatch.includes(etag.slice(2));
}

function chooseEncoding(accepted: string): Encoding {
  if (/\bbr\b(?!\s*;\s*q=0(?:\.0*)?(?![\d.]))/.test(accepted)) return 'br';
  return /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?(?![\d.]))/.test(accepted) ? 'gzip' : 'identity';
}
