const BYTE_ORDERS = [
  { mark: Buffer.from('II*\0', 'latin1'), isLittleEndian: true },
  { mark: Buffer.from('MM\0*', 'latin1'), isLittleEndian: false },
];
const GPS_TAG = 0x8825;
const ENTRY_BYTES = 12;
const MOST_ENTRIES = 1000;
/** A photograph has a second directory for its thumbnail. */
const MOST_DIRECTORIES = 4;
/** The size of one value, by the number of its type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];

/**
 * Erases the GPS directory of every Exif block, wherever it lies: in a picture, in a second picture behind the first,
 * or in a PDF. The rest of a block stays, since it says which way is up.
 */
export function eraseExifPositions(bytes: Buffer): void {
  for (const { mark, isLittleEndian } of BYTE_ORDERS)
    for (let at = bytes.indexOf(mark); at !== -1; at = bytes.indexOf(mark, at + 1))
      new ExifBlock(bytes.subarray(at), isLittleEndian).erasePosition();
}

/** Four bytes can look like a block's mark by chance, so nothing is changed unless all that follows fits too. */
class ExifBlock {
  private readonly view: DataView;

  constructor(
    private readonly bytes: Buffer,
    private readonly isLittleEndian: boolean,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  erasePosition(): void {
    let directory = this.long(4);
    for (let seen = 0; seen < MOST_DIRECTORIES; seen++) {
      const entries = this.entriesAt(directory);
      if (entries.length === 0) return;
      const end = directory + 2 + entries.length * ENTRY_BYTES;
      const next = this.long(end);
      const pointer = entries.find(
        (at) => this.short(at) === GPS_TAG && [4, 13].includes(this.short(at + 2)) && this.long(at + 4) === 1,
      );
      if (pointer !== undefined) {
        this.eraseDirectory(this.long(pointer + 8));
        this.bytes.copyWithin(pointer, pointer + ENTRY_BYTES, end + 4);
        this.erase(end + 4 - ENTRY_BYTES, ENTRY_BYTES);
        this.view.setUint16(directory, entries.length - 1, this.isLittleEndian);
      }
      directory = next;
    }
  }

  private eraseDirectory(directory: number): void {
    const entries = this.entriesAt(directory);
    for (const at of entries) {
      const size = (TYPE_BYTES[this.short(at + 2)] ?? 0) * this.long(at + 4);
      if (size > 4 && size < 2 ** 16) this.erase(this.long(at + 8), size);
    }
    if (entries.length > 0) this.erase(directory, 2 + entries.length * ENTRY_BYTES);
  }

  /** Where each entry of a directory begins. None where no whole directory is there. */
  private entriesAt(directory: number): number[] {
    const count = this.short(directory);
    if (directory < 8 || count > MOST_ENTRIES || directory + 2 + count * ENTRY_BYTES > this.bytes.length)
      return [];
    return Array.from({ length: count }, (_, rank) => directory + 2 + rank * ENTRY_BYTES);
  }

  private erase(start: number, length: number): void {
    this.bytes.subarray(start, start + length).fill(0);
  }

  private short(at: number): number {
    return at + 2 <= this.bytes.length ? this.view.getUint16(at, this.isLittleEndian) : 0;
  }

  private long(at: number): number {
    return at + 4 <= this.bytes.length ? this.view.getUint32(at, this.isLittleEndian) : 0;
  }
}
