import { LRUCache } from 'lru-cache';
import { sha256 } from '@/lib/text/hash';
import type { Answers } from './dialects/dialect';
import type { RenderOptions } from './rendered';
import { WorkerPool, type RenderResult } from './worker-pool';

/** A text and its hash. It is read only when its rendering is not already kept. */
export interface HashedText {
  hash: string;
  read: () => string;
}

const CACHE_CHARACTERS = 4_000_000;
/** A text that ran out of time is tried again after this, in case the machine was only busy. */
const FAILURE_TTL_MS = 10 * 60_000;

export function hashedText(text: string): HashedText {
  return { hash: sha256(text), read: () => text };
}

/** A place to keep renderings beyond this process. */
export interface RenderStore {
  get(key: string): RenderResult | null;
  set(key: string, result: RenderResult): void;
}

/** Renders each text on first use and keeps the result, within a bound, by content hash. */
export class Renderer {
  private readonly pending = new Map<string, Promise<RenderResult>>();
  private readonly cache = new LRUCache<string, RenderResult>({
    maxSize: CACHE_CHARACTERS,
    sizeCalculation: sizeOf,
  });

  constructor(
    private readonly pool = new WorkerPool(),
    private readonly store?: RenderStore,
  ) {}

  /** The text's hash must cover the answers too. */
  async render(
    text: HashedText,
    options: RenderOptions,
    seconds: number,
    answers?: Answers,
  ): Promise<RenderResult> {
    const key = `${text.hash}${seconds}${JSON.stringify(options)}`;
    const known = this.cache.get(key) ?? this.pending.get(key);
    if (known) return known;
    const stored = this.store?.get(key);
    const work = stored
      ? Promise.resolve(stored)
      : this.pool.run({ text: text.read(), options, answers }, seconds);
    this.pending.set(key, work);
    try {
      const result = await work;
      this.cache.set(key, result, result.ok ? {} : { ttl: FAILURE_TTL_MS });
      if (!stored) this.store?.set(key, result);
      return result;
    } finally {
      this.pending.delete(key);
    }
  }

  warmUp(): void {
    this.pool.warmUp();
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

function sizeOf(result: RenderResult): number {
  const overhead = 500;
  if (!result.ok) return overhead;
  const { parts, opening, removed, questions } = result.rendered;
  return parts.reduce(
    (size, part) => size + (typeof part === 'string' ? part.length : 100),
    overhead + opening.length + (removed.length + questions.length) * 40,
  );
}
