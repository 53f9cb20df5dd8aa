// next.config.ts loads this, and what it imports, without the "@/" alias.
import type { NextConfig } from 'next';
import type { AppFacts } from '../server/routing/app-routes';
import { scanRoutes } from './scan-routes';

export interface LooseleafOptions {
  /** Those of your own pages, such as `/pricing` or `/shop/[item]`, that are the same for all guests and may be cached. */
  sharedRoutes?: string[];
}

const EXTERNAL_PACKAGES = ['@prisma/adapter-better-sqlite3', '@prisma/adapter-pg', 'iconv-lite', 'jiti', 'nodemailer'];

const SECURITY_HEADERS = [
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  { key: 'X-Frame-Options', value: 'SAMEORIGIN' },
  { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
];

/** Adds to an app's settings for Next what Looseleaf needs of them. */
export function withLooseleaf(config: NextConfig = {}, { sharedRoutes = [] }: LooseleafOptions = {}): NextConfig {
  const facts: AppFacts = { routes: scanRoutes(process.cwd()), sharedRoutes, packageDir: '.' };
  return {
    // A site that moves in keeps its addresses, with or without the slash.
    skipTrailingSlashRedirect: true,
    // The title and meta tags belong in the head for everyone, and not only for the robots that Next knows.
    htmlLimitedBots: /.*/,
    ...config,
    // The proxy must see the address as it was asked for, and whether Next's router is asking.
    skipProxyUrlNormalize: true,
    env: { ...config.env, LOOSELEAF_APP: JSON.stringify(facts), LOOSELEAF_PROXY_BODY_BYTES: String(10 * 2 ** 20) },
    serverExternalPackages: [...(config.serverExternalPackages ?? []), ...EXTERNAL_PACKAGES],
    headers: async () => [
      { source: '/:path*', headers: SECURITY_HEADERS },
      { source: '/_theme/:file', headers: [{ key: 'Cache-Control', value: 'public, max-age=31536000, immutable' }] },
      ...((await config.headers?.()) ?? []),
    ],
  };
}
