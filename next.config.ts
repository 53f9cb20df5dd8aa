import type { NextConfig } from 'next';
import { APP_ROUTES } from './lib/content/routes/reserved-paths';
import { MEMBER_COOKIE, PASSWORDS_COOKIE } from './lib/server/http/cookie-names';

const CONTENT = `/:path((?!${APP_ROUTES}).*)`;
const member = { type: 'cookie', key: MEMBER_COOKIE } as const;
const passwords = { type: 'cookie', key: PASSWORDS_COOKIE } as const;

const config: NextConfig = {
  agentRules: false,
  poweredByHeader: false,
  // A site that moves in keeps its addresses, with or without the slash.
  skipTrailingSlashRedirect: true,
  // `npm run typecheck` does this, and the first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  experimental: { preloadEntriesOnStart: false },
  serverExternalPackages: [
    '@prisma/adapter-better-sqlite3',
    '@prisma/adapter-pg',
    'iconv-lite',
    'jiti',
    'nodemailer',
  ],
  outputFileTracingIncludes: { '/**': ['./dist/**', './prisma/migrations/**'] },

  // Before files, so that the `public` folder of a site in this checkout goes through the gate too.
  // Next tries every rule in turn, so exactly one of them must match.
  rewrites: async () => ({
    beforeFiles: [
      { source: CONTENT, has: [member], destination: '/personal/:path' },
      { source: CONTENT, has: [passwords], missing: [member], destination: '/personal/:path' },
      { source: CONTENT, missing: [member, passwords], destination: '/shared/:path' },
    ],
  }),

  headers: async () => [
    {
      source: '/:path*',
      headers: [
        { key: 'X-Content-Type-Options', value: 'nosniff' },
        { key: 'X-Frame-Options', value: 'SAMEORIGIN' },
        { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
      ],
    },
    {
      source: '/_theme/:file',
      headers: [{ key: 'Cache-Control', value: 'public, max-age=31536000, immutable' }],
    },
  ],
};

export default config;
