import http from 'node:http';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { chooseEncoding } from '../cache/cached-page';
import type { WholePage } from '../cache/member-pages';
import { bytesOf, streamOf } from '../http/responses';

/** They describe one transfer or Next's routing, and not the page. */
const PASSING_HEADER = /^(content-length|transfer-encoding|x-middleware-|x-nextjs-)/;
const LEAST_WORTH_COMPRESSING = 1024;

/** A response that can keep back what Next writes, so that a page is whole before anyone is sent it. */
export class HeldResponse<
  Asked extends http.IncomingMessage = http.IncomingMessage,
> extends http.ServerResponse<Asked> {
  private held: { chunks: Buffer[]; onEnd: () => void } | null = null;

  /** Keeps all that is written from here on, until `answerWith`. `onEnd` is handed it. */
  hold(onEnd: (written: Response) => void): void {
    const chunks: Buffer[] = [];
    this.held = { chunks, onEnd: () => onEnd(this.asWritten(Buffer.concat(chunks))) };
  }

  /** Sends a page, or another small answer, in one piece. */
  async answerWith(response: Response, acceptedEncodings = ''): Promise<void> {
    const { status, headers } = response;
    await this.send({ status, headers: [...headers], body: await bytesOf(response) }, acceptedEncodings);
  }

  async send({ status, headers, body: plain }: WholePage, acceptedEncodings = ''): Promise<void> {
    const isPacked =
      plain.length > LEAST_WORTH_COMPRESSING && chooseEncoding(acceptedEncodings, false) === 'gzip';
    const body = isPacked ? await promisify(zlib.gzip)(plain) : plain;
    for (const name of this.getHeaderNames()) this.removeHeader(name);
    for (const [name, value] of headers) this.appendHeader(name, value);
    if (isPacked) this.setHeader('Content-Encoding', 'gzip');
    if (status !== 304) this.setHeader('Content-Length', body.length);
    this.held = null;
    super.writeHead(status);
    super.end(body);
  }

  override writeHead(status: number, ...rest: unknown[]): this {
    if (!this.held) return super.writeHead(status, ...(rest as []));
    this.statusCode = status;
    return this;
  }

  override flushHeaders(): void {
    if (!this.held) super.flushHeaders();
  }

  override write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
    if (!this.held) return super.write(chunk, ...(rest as []));
    this.held.chunks.push(Buffer.from(chunk));
    return true;
  }

  override end(...parts: unknown[]): this {
    const { held } = this;
    if (!held) return super.end(...(parts as []));
    const [last] = parts;
    if (typeof last === 'string' || last instanceof Uint8Array) held.chunks.push(Buffer.from(last));
    held.onEnd();
    held.onEnd = () => undefined;
    return this;
  }

  private asWritten(body: Buffer): Response {
    const headers = Object.entries(this.getHeaders())
      .filter(([name]) => !PASSING_HEADER.test(name))
      .flatMap(([name, values = []]) =>
        [values].flat().map((value): [string, string] => [name, String(value)]),
      );
    return new Response(streamOf(body), { status: this.statusCode, headers });
  }
}
