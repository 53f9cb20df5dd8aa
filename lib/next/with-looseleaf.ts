// next.config.ts loads this, and what it imports, without the "@/" alias.
import fs from 'node:fs';
import path from 'node:path';
import type { NextConfig } from 'next';
import { OWN_PLAIN_THEME } from '../config/package-dir';
import { findPackage, tracedFiles } from '../deploy/pack/traced-files';
import { HANDLER_PATH, servesWholeSite, type AppFacts } from '../server/routing/app-routes';
import { withOwnTheme } from './project/with-own-theme';
import { scanRoutes } from './scan-routes';

export interface LooseleafOptions {
  /** Those of your own pages, such as `/pricing` or `/shop/[item]`, that are the same for all guests and may be cached. */
  sharedRoutes?: string[];
}

type ConfigFunction = (
  phase: string,
  context: { defaultConfig: NextConfig },
) => NextConfig | Promise<NextConfig>;

const EXTERNAL_PACKAGES = ['iconv-lite', 'jiti', 'nodemailer'];

const SECURITY_HEADERS = [
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  { key: 'X-Frame-Options', value: 'SAMEORIGIN' },
  { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
];

/** Adds to an app's settings for Next what Looseleaf needs of them. Make it the outermost of any such wrappers. */
export function withLooseleaf(
  given: NextConfig | ConfigFunction = {},
  { sharedRoutes = [] }: LooseleafOptions = {},
): ConfigFunction {
  return async (phase, context) => {
    const project = fs.realpathSync(process.cwd());
    const installedAt = findPackage(project);
    const packageDir = path.relative(project, installedAt).replaceAll(path.sep, '/') || '.';
    const [isDevelopment, isBuild] = [
      phase === 'phase-development-server',
      phase === 'phase-production-build',
    ];
    const own = typeof given === 'function' ? await given(phase, context) : given;
    // A clone has the theme's source, and builds it itself.
    const config =
      installedAt !== project && (isDevelopment || isBuild)
        ? await withOwnTheme(own, { project, packageDir: installedAt, isDevelopment })
        : own;
    const facts: AppFacts = { routes: scanRoutes(project), sharedRoutes, packageDir };
    const plainThemes = [`./${path.posix.join(packageDir, 'dist/plain/*')}`, `./${OWN_PLAIN_THEME}`];
    const traced = isBuild ? [...tracedFiles(project), ...plainThemes] : [];
    const isWholeSite = servesWholeSite(facts.routes);
    return {
      // A site that moves in keeps its addresses, with or without the slash.
      skipTrailingSlashRedirect: isWholeSite,
      // The title and meta tags belong in the head for everyone, and not only for the robots that Next knows.
      htmlLimitedBots: /.*/,
      ...config,
      // The proxy must see the address as it was asked for, and whether Next's router is asking.
      skipProxyUrlNormalize: true,
      env: {
        ...config.env,
        LOOSELEAF_APP: JSON.stringify(facts),
        LOOSELEAF_PROXY_BODY_BYTES: String(proxyBodyBytes(config)),
      },
      serverExternalPackages: [...(config.serverExternalPackages ?? []), ...EXTERNAL_PACKAGES],
      outputFileTracingIncludes: forEveryRoute(config.outputFileTracingIncludes, traced),
      outputFileTracingExcludes: forEveryRoute(config.outputFileTracingExcludes, [
        './public/_theme/**',
        './dist/export/**',
      ]),
      headers: async () => [
        ...(isWholeSite ? [{ source: '/:path*', headers: SECURITY_HEADERS }] : []),
        {
          source: '/_theme/:file',
          headers: [
            {
              key: 'Cache-Control',
              value: isDevelopment ? 'no-cache' : 'public, max-age=31536000, immutable',
            },
          ],
        },
        ...((await config.headers?.()) ?? []),
      ],
      rewrites: async () => {
        const rules = (await config.rewrites?.()) ?? [];
        const lists = Array.isArray(rules) ? { afterFiles: rules } : rules;
        // Anyone may keep the answer for a theme file that is missing, so it must be the one that a guest gets.
        const missing = { source: '/_theme/:file', destination: `${HANDLER_PATH}/shared/_theme/:file` };
        return { ...lists, afterFiles: [missing, ...(lists.afterFiles ?? [])] };
      },
    };
  };
}

function forEveryRoute(
  byRoute: Record<string, string[]> | undefined,
  globs: string[],
): Record<string, string[]> {
  return { ...byRoute, '/**': [...(byRoute?.['/**'] ?? []), ...globs] };
}

function proxyBodyBytes({ experimental }: NextConfig): number {
  const [, count = '10', unit = 'mb'] =
    /^([\d.]+)\s*([kmg]?)/i.exec(String(experimental?.proxyClientMaxBodySize ?? '')) ?? [];
  return Number(count) * 1024 ** (unit ? 'kmg'.indexOf(unit.charAt(0).toLowerCase()) + 1 : 0);
}
