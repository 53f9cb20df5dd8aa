import type { NextConfig } from 'next';
import { APP_ROUTES } from './lib/content/routes/reserved-paths';
import { tracedFiles } from './lib/deploy/pack/traced-files';
import { MEMBER_COOKIE, PASSWORDS_COOKIE, STAFF_COOKIE } from './lib/server/http/cookie-names';

const CONTENT = `/:path((?!${APP_ROUTES}).*)`;
const COOKIES = [MEMBER_COOKIE, PASSWORDS_COOKIE, STAFF_COOKIE].map(
  (key) => ({ type: 'cookie', key }) as const,
);

const config = (phase: string): NextConfig => ({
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
  outputFileTracingIncludes: { '/**': phase === 'phase-production-build' ? tracedFiles('.') : [] },
  outputFileTracingExcludes: { '/**': ['./public/_theme/**', './dist/export/**'] },

  // Before files, so that the `public` folder of a site in this checkout goes through the gate too.
  // Next tries every rule in turn, so exactly one of them must match.
  rewrites: async () => ({
    beforeFiles: [
      ...COOKIES.map((cookie, rank) => ({
        source: CONTENT,
        has: [cookie],
        missing: COOKIES.slice(0, rank),
        destination: '/personal/:path',
      })),
      { source: CONTENT, missing: COOKIES, destination: '/shared/:path' },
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
});

export default config;
