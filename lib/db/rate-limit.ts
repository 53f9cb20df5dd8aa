import { RateLimiterPrisma, RateLimiterRes } from 'rate-limiter-flexible';
import { sha256 } from '@/lib/text/hash';
import type { Database } from './database';

export const RATE_WINDOW_SECONDS = 600;

export interface Allowance {
  /** What is being counted, and for whom: `['login', address]`. It is stored as a hash. */
  key: string[];
  /** Attempts allowed in one window. */
  limit: number;
}

export interface RateLimited {
  outcome: 'rate-limited';
  retryAfterSeconds: number;
}

function limiter(database: Database, points: number): RateLimiterPrisma {
  return new RateLimiterPrisma({
    storeClient: database,
    tableName: 'rateLimit',
    points,
    duration: RATE_WINDOW_SECONDS,
    clearExpiredByTimeout: false,
  });
}

/** Counts one attempt against each allowance, in the database so that all instances share the count. */
export async function countAttempt(
  database: Database,
  ...allowances: Allowance[]
): Promise<RateLimited | null> {
  for (const { key, limit } of allowances) {
    try {
      const { isFirstInDuration } = await limiter(database, limit).consume(sha256(...key));
      if (isFirstInDuration) await database.rateLimit.deleteMany({ where: { expire: { lt: new Date() } } });
    } catch (refusal) {
      if (!(refusal instanceof RateLimiterRes)) throw refusal;
      return { outcome: 'rate-limited', retryAfterSeconds: Math.ceil(refusal.msBeforeNext / 1000) };
    }
  }
  return null;
}

/** Takes back an attempt that turned out to be honest. */
export async function refundAttempt(database: Database, ...allowances: Allowance[]): Promise<void> {
  for (const { key, limit } of allowances) await limiter(database, limit).reward(sha256(...key));
}
