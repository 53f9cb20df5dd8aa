import { decodeText, encodeText, normaliseText, type Encoding } from '@/lib/text/decode-text';
import { SourceError } from '@/lib/text/problem';
import type { Splice } from './changes';

/** A file's text, edited as if its lines ended in line feeds, and written back with every other byte as it was. */
export class SourceText {
  private original: string;
  private readonly mark: Buffer;
  private readonly encoding: Encoding;
  private readonly lineEnding: string;

  constructor(bytes: Buffer) {
    const { text, encoding, markLength } = decodeText(bytes);
    if (!encodeText(text, encoding).equals(bytes.subarray(markLength))) {
      throw new SourceError(
        'This file mixes two encodings, so it cannot be changed safely. Save it as UTF-8 first.',
      );
    }
    this.original = text;
    this.mark = bytes.subarray(0, markLength);
    this.encoding = encoding;
    this.lineEnding = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  }

  get text(): string {
    return normaliseText(this.original);
  }

  /** `base` is added to the splice's offsets. */
  apply({ start, end, text }: Splice, base = 0): void {
    const [from, to] = [this.originalOffset(base + start), this.originalOffset(base + end)];
    this.original =
      this.original.slice(0, from) + text.replaceAll('\n', this.lineEnding) + this.original.slice(to);
  }

  /** Windows-1252 has few letters. A file that has gained another becomes UTF-8 rather than lose it. */
  toBytes(): Buffer {
    const bytes = Buffer.concat([this.mark, encodeText(this.original, this.encoding)]);
    try {
      if (decodeText(bytes).text === this.original) return bytes;
    } catch (error) {
      if (this.encoding !== 'windows-1252') throw error;
    }
    return Buffer.from(this.original);
  }

  private originalOffset(offset: number): number {
    let shifted = offset + (/^\uFEFF+/.exec(this.original)?.[0].length ?? 0);
    for (const { 0: ending, index } of this.original.matchAll(/\r\r?\n/g)) {
      if (index >= shifted) break;
      shifted += ending.length - 1;
    }
    return shifted;
  }
}

/** Leaves the start and the end that two texts share, with whatever line endings they have in the file. */
export function difference(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let sameAtEnd = 0;
  while (sameAtEnd < shorter - start && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) sameAtEnd++;
  return { start, end: before.length - sameAtEnd, text: after.slice(start, after.length - sameAtEnd) };
}
