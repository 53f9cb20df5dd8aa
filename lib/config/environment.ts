import path from 'node:path';
import { UserError } from './user-error';

export type DatabaseTarget = { provider: 'sqlite'; file: string } | { provider: 'postgresql'; url: string };

export interface Environment {
  siteDir: string;
  dataDir: string;
  /** The public origin from `LOOSELEAF_URL`. */
  url: string | null;
  database: DatabaseTarget;
  authSecret: string | null;
  smtpUrl: string | null;
  meilisearch: { url: string; key: string | null } | null;
  isVercel: boolean;
  cronSecret: string | null;
  webhookSecret: string | null;
  /** How many reverse proxies stand in front, each adding to `X-Forwarded-For`. */
  trustedProxies: number;
}

export type Variables = Readonly<Record<string, string | undefined>>;

export function readEnvironment(site: string, variables: Variables = process.env): Environment {
  const read = (name: string): string | null => variables[name]?.trim() || null;
  const siteDir = path.resolve(site);
  const dataDir = path.resolve(read('LOOSELEAF_DATA_DIR') ?? path.join(siteDir, '.looseleaf'));
  return {
    siteDir,
    dataDir,
    url: readUrl(read('LOOSELEAF_URL')),
    database: readDatabase(read('DATABASE_URL'), dataDir),
    authSecret: read('AUTH_SECRET'),
    smtpUrl: readSmtpUrl(read('SMTP_URL')),
    meilisearch: readMeilisearch(read('MEILISEARCH_URL'), read('MEILISEARCH_KEY')),
    isVercel: read('VERCEL') !== null,
    cronSecret: read('CRON_SECRET'),
    webhookSecret: read('LOOSELEAF_WEBHOOK_SECRET'),
    trustedProxies: readProxyCount(read('LOOSELEAF_TRUSTED_PROXIES') ?? (read('VERCEL') ? '1' : '0')),
  };
}

export const ORIGIN_ADVICE = 'must be an address such as https://example.com, with no path';

export function parseOrigin(address: string): string | null {
  const url = URL.canParse(address) ? new URL(address) : null;
  return url && /^https?:$/.test(url.protocol) && url.pathname === '/' ? url.origin : null;
}

function readUrl(address: string | null): string | null {
  const origin = address && parseOrigin(address);
  if (address && !origin) throw new UserError(`LOOSELEAF_URL ${ORIGIN_ADVICE}.`);
  return origin;
}

function readDatabase(url: string | null, dataDir: string): DatabaseTarget {
  if (!url) return { provider: 'sqlite', file: path.join(dataDir, 'looseleaf.db') };
  if (url.startsWith('file:')) return { provider: 'sqlite', file: path.resolve(url.slice('file:'.length)) };
  if (/^postgres(ql)?:\/\//.test(url)) return { provider: 'postgresql', url };
  throw new UserError(
    'DATABASE_URL must start with postgresql:// or file:. Unset it to use SQLite in the data folder.',
  );
}

function readSmtpUrl(url: string | null): string | null {
  if (url === null || (/^smtps?:\/\/./.test(url) && URL.canParse(url))) return url;
  throw new UserError(
    'SMTP_URL must look like smtp://user:password@host:587, with symbols in the password percent-encoded.',
  );
}

function readMeilisearch(url: string | null, key: string | null): Environment['meilisearch'] {
  if (url && !(/^https?:\/\//.test(url) && URL.canParse(url)))
    throw new UserError('MEILISEARCH_URL must look like http://host:7700.');
  return url ? { url, key } : null;
}

function readProxyCount(count: string): number {
  if (/^\d$/.test(count)) return Number(count);
  throw new UserError(
    'LOOSELEAF_TRUSTED_PROXIES must be the number of proxies in front of the server, such as 1.',
  );
}
