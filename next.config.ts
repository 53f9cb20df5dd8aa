import { withLooseleaf } from './lib/next/with-looseleaf';

export default withLooseleaf({
  agentRules: false,
  poweredByHeader: false,
  // `npm run typecheck` does this, and the first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  experimental: { preloadEntriesOnStart: false },
});
