/** What a response rests on, beyond the files and their rows. Whatever renders it adds to this, and a cache reads it. */
export class CacheDependencies {
  /** The entries whose comments, or count of them, it shows. */
  readonly comments = new Set<string>();
  /** The entries that went through the gate for it. */
  readonly entries = new Set<string>();

  constructor(public until: number) {}

  expireAt(time: number): void {
    this.until = Math.min(this.until, time);
  }
}
