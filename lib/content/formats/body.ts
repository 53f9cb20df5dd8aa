import { sha256 } from '@/lib/text/hash';
import { spool } from './text-spool';

export interface Body {
  /** UTF-8, kept outside the JavaScript heap, and in a large site on the disk. Line endings are line feeds. */
  readonly bytes: Buffer;
  readonly size: number;
  readonly hasComment: boolean;
  readonly hash: string;
  readonly file: string;
  readonly line: number;
}

export function makeBody(text: string, file: string, line: number): Body | null {
  return /\S/.test(text) ? new HashedBody(Buffer.from(text), file, line) : null;
}

/** The part of a file's bytes from `start` on, and what comes before it, in a form that holds no more than it must. */
export function splitAtBody(
  bytes: Buffer,
  start: number,
  file: string,
  line: number,
): [head: Buffer, body: Body] {
  const [head, text] = [bytes.subarray(0, start), bytes.subarray(start)];
  const read = spool(text);
  // A slice would keep all of the file alive.
  return [read ? Buffer.from(new Uint8Array(head).buffer) : head, new HashedBody(text, file, line, read)];
}

class HashedBody implements Body {
  readonly size: number;
  readonly hasComment: boolean;
  readonly #source: Buffer | (() => Buffer);
  #hash: string | undefined;

  constructor(
    bytes: Buffer,
    readonly file: string,
    readonly line: number,
    read: (() => Buffer) | null = null,
  ) {
    this.size = bytes.length;
    this.hasComment = bytes.includes('<!--');
    this.#source = read ?? bytes;
    if (read) this.#hash = sha256(bytes);
  }

  get bytes(): Buffer {
    return typeof this.#source === 'function' ? this.#source() : this.#source;
  }

  get hash(): string {
    return (this.#hash ??= sha256(this.bytes));
  }
}
