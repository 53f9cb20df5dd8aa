import fc from 'fast-check';
import { afterAll, afterEach, beforeEach } from 'vitest';
import { beginTest, endFile, endTest } from './cleanup';

fc.configureGlobal({ seed: 20_261_220, numRuns: 200 });

for (const name of ['URL', 'KEY'])
  process.env[`TEST_MEILISEARCH_${name}`] ??= process.env[`MEILISEARCH_${name}`] ?? '';

// A developer's own settings must never reach a test.
for (const name of Object.keys(process.env)) {
  if (/^(LOOSELEAF_|AUTH_|DATABASE_URL$|SMTP_URL$|PORT$|CRON_SECRET$|MEILISEARCH_|STRIPE_|VERCEL)/.test(name))
    delete process.env[name];
}

beforeEach(beginTest);
afterEach(endTest);
afterAll(endFile);
