import fs from 'node:fs';
import path from 'node:path';
import type { NextConfig } from 'next';
import { buildOwnTheme, CODE_FOLDERS, type ThemeBuild } from './build-own-theme';
import { copyAliases, THEME_SOURCE, themePieces } from './theme-copies';

type WebpackConfig = { resolve: { alias: Record<string, string> } };

/** Builds the theme for a project that has installed the package, and has Next use its copies in place of ours. */
export async function withOwnTheme(config: NextConfig, build: ThemeBuild): Promise<NextConfig> {
  const { project, packageDir, isDevelopment } = build;
  // Next reads its settings again in each of its workers, which inherit this.
  if (process.env.LOOSELEAF_STYLESHEET === undefined) {
    // The last production build may still be served, and needs its files.
    if (!isDevelopment) fs.rmSync(path.join(project, 'public/_theme'), { recursive: true, force: true });
    process.env.LOOSELEAF_STYLESHEET = await buildOwnTheme(build);
    if (isDevelopment) rebuildOnChange(build);
  }
  const aliases = copyAliases(themePieces(path.join(packageDir, THEME_SOURCE), project));
  return {
    ...config,
    env: { ...config.env, LOOSELEAF_STYLESHEET: process.env.LOOSELEAF_STYLESHEET },
    turbopack: { ...config.turbopack, resolveAlias: { ...config.turbopack?.resolveAlias, ...aliases } },
    webpack: (given: WebpackConfig, context) => {
      for (const [name, file] of Object.entries(aliases))
        given.resolve.alias[`${name}$`] = path.join(project, file);
      return config.webpack?.(given, context) ?? given;
    },
  };
}

function rebuildOnChange(build: ThemeBuild): void {
  let last: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const rebuild = (): void => {
    last = last.then(() => buildOwnTheme(build)).catch((error: Error) => console.error(error.message));
  };
  for (const folder of CODE_FOLDERS.map((name) => path.join(build.project, name)).filter(fs.existsSync))
    fs.watch(folder, { recursive: true, persistent: false }, () => {
      clearTimeout(timer);
      timer = setTimeout(rebuild, 50);
    });
}
