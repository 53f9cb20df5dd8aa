import os from 'node:os';
import path from 'node:path';
import { sha256 } from '@/lib/text/hash';
import { asBoolean } from '@/lib/text/values';
import { readStripe, type StripeEnvironment } from './stripe-environment';
import { UserError } from './user-error';

export type DatabaseTarget = { provider: 'sqlite'; file: string } | { provider: 'postgresql'; url: string };

export interface Environment {
  siteDir: string;
  dataDir: string;
  /** The public origin from `LOOSELEAF_URL`. */
  url: string | null;
  /** The one that the host gives the site, for where nothing else says. */
  platformUrl: string | null;
  database: DatabaseTarget;
  authSecret: string | null;
  smtpUrl: string | null;
  meilisearch: { url: string; key: string | null } | null;
  stripe: StripeEnvironment | null;
  isVercel: boolean;
  /** A deployment that shares production's database, and so must change neither its shape nor what is published. */
  isPreview: boolean;
  /** Any deployment on Vercel but production, even one with a database of its own. */
  isOutsideProduction: boolean;
  isReadOnly: boolean;
  /** Where a read-only site's changes are committed. `name` is `owner/repository`. */
  github: { api: string; name: string; branch: string; folder: string; token: string } | null;
  cronSecret: string | null;
  webhookSecret: string | null;
  /** What each mail provider's bounces and complaints are checked against. A login is `user:password`. */
  mailHooks: Record<'sesTopic' | 'sesLogin' | 'postmarkLogin' | 'mailgunKey' | 'resendSecret', string | null>;
  /** How many reverse proxies stand in front, each adding to `X-Forwarded-For`. */
  trustedProxies: number;
}

export type Variables = Readonly<Record<string, string | undefined>>;

export function readEnvironment(site: string, variables: Variables = process.env): Environment {
  const read = (name: string): string | null => variables[name]?.trim() || null;
  const siteDir = path.resolve(site);
  const isVercel = read('VERCEL') !== null;
  const isReadOnly = isVercel || asBoolean(read('LOOSELEAF_READ_ONLY')) === true;
  const hasPostgresql = read('DATABASE_URL')?.startsWith('postgres') ?? false;
  // Nothing that must last is left for the data folder then.
  const needsOnlyScratch = isReadOnly && hasPostgresql && read('AUTH_SECRET') !== null;
  if (isVercel && !hasPostgresql)
    throw new UserError(
      'Vercel keeps no file between requests, so SQLite would lose every member and comment. Set DATABASE_URL to a PostgreSQL database.',
    );
  if (isVercel && !needsOnlyScratch)
    throw new UserError(
      'Vercel has nowhere to keep a secret. Set AUTH_SECRET, made with "openssl rand -hex 32".',
    );
  const usualDataDir = needsOnlyScratch
    ? path.join(os.tmpdir(), `looseleaf-${process.getuid?.() ?? ''}-${sha256(siteDir).slice(0, 8)}`)
    : path.join(siteDir, '.looseleaf');
  const dataDir = path.resolve(read('LOOSELEAF_DATA_DIR') ?? usualDataDir);
  const platformHost = read('VERCEL_PROJECT_PRODUCTION_URL');
  const isOutsideProduction = isVercel && read('VERCEL_ENV') !== 'production';
  const isPreview = isOutsideProduction && asBoolean(read('LOOSELEAF_OWN_DATABASE')) !== true;
  return {
    isReadOnly,
    isOutsideProduction,
    isPreview,
    github: readGithub(read),
    platformUrl: platformHost && `https://${platformHost}`,
    siteDir,
    dataDir,
    url: readUrl(read('LOOSELEAF_URL')),
    database: readDatabase(read('DATABASE_URL'), dataDir),
    authSecret: read('AUTH_SECRET'),
    smtpUrl: readSmtpUrl(read('SMTP_URL')),
    meilisearch: readMeilisearch(read('MEILISEARCH_URL'), read('MEILISEARCH_KEY')),
    isVercel,
    // A preview's test keys would find none of production's customers, whose rows it shares.
    stripe: isPreview ? null : readStripe(read),
    cronSecret: read('CRON_SECRET'),
    webhookSecret: read('LOOSELEAF_WEBHOOK_SECRET'),
    mailHooks: {
      sesTopic: read('SES_TOPIC_ARN'),
      sesLogin: read('SES_WEBHOOK_LOGIN'),
      postmarkLogin: read('POSTMARK_WEBHOOK_LOGIN'),
      mailgunKey: read('MAILGUN_WEBHOOK_KEY'),
      resendSecret: read('RESEND_WEBHOOK_SECRET'),
    },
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

function readGithub(read: (name: string) => string | null): Environment['github'] {
  const token = read('LOOSELEAF_GITHUB_TOKEN');
  if (!token) return null;
  const name =
    read('LOOSELEAF_GITHUB_REPO') ??
    `${read('VERCEL_GIT_REPO_OWNER') ?? ''}/${read('VERCEL_GIT_REPO_SLUG') ?? ''}`;
  if (!/^[\w.-]+\/[\w.-]+$/.test(name))
    throw new UserError('With LOOSELEAF_GITHUB_TOKEN, set LOOSELEAF_GITHUB_REPO to owner/repository.');
  const branch = read('LOOSELEAF_GITHUB_BRANCH') ?? read('VERCEL_GIT_COMMIT_REF') ?? 'main';
  return {
    token,
    name,
    branch,
    folder: read('LOOSELEAF_GITHUB_FOLDER') ?? '',
    api: read('LOOSELEAF_GITHUB_API') ?? 'https://api.github.com',
  };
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
