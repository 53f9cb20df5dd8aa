import { withLooseleaf } from './lib/next/with-looseleaf';

export default withLooseleaf({
  agentRules: false,
  poweredByHeader: false,
  // `npm run typecheck` does this, and the first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // Next would leave it out of the build, and the package would need all 70 MB of it.
  transpilePackages: ['@prisma/client'],
  images: { unoptimized: true },
  experimental: { preloadEntriesOnStart: false },
});
