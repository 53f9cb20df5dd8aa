import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { findSiteCode, siteCodeLoader } from '@/lib/load-site-code';

type Resolve = (id: string, parent: string, job: unknown, isRequire: boolean) => Promise<string | string[]>;

interface Babel {
  transformSync(source: string, options: object): { code: string };
}

interface Tracer {
  resolve: Resolve;
  nodeFileTrace(
    files: string[],
    options: {
      base: string;
      processCwd: string;
      mixedModules: boolean;
      readFile: (file: string) => Promise<string | Buffer | null>;
      resolve: Resolve;
    },
  ): Promise<{ fileList: Set<string>; reasons: Map<string, { type: string[] }> }>;
}

const TYPESCRIPT = /(?<!\.d)\.[cm]?ts$/;
/** A package such as dotenv names these, and they must never be baked into a deployment. */
const PRIVATE = /(^|[\\/])(\.env[^\\/]*|\.git|\.looseleaf|\.vercel)([\\/]|$)/;

/**
 * The site's `looseleaf.config.ts` with all that it imports, at once or later, and the files that those read by a
 * fixed name. The paths are absolute, and a link on the way to a file is among them. No code is run.
 */
export async function traceImports(siteDir: string): Promise<string[]> {
  const config = findSiteCode(siteDir);
  if (!config) return [];
  const tracer = fromNext('@vercel/nft') as Tracer;
  const loader = await siteCodeLoader(config);
  const base = path.parse(config).root;

  const { fileList, reasons } = await tracer.nodeFileTrace([config], {
    base,
    processCwd: siteDir,
    mixedModules: true,
    async readFile(file) {
      const bytes = await fs.promises.readFile(file).catch(() => null);
      return bytes && TYPESCRIPT.test(file) ? withoutTypes(file, bytes.toString()) : bytes;
    },
    async resolve(id, parent, job, isRequire) {
      if (id === 'looseleaf' || isBuiltin(id)) return [];
      if (isInPackage(parent) && !TYPESCRIPT.test(parent)) return tracer.resolve(id, parent, job, isRequire);
      // The loader decides what the site's own files get. The tracer adds the manifests and links on the way there.
      const loaded = loader.esmResolve(id, { parentURL: pathToFileURL(parent), try: true });
      const traced = await Promise.all(
        [false, isRequire].map((asRequire) => tracer.resolve(id, parent, job, asRequire).catch(() => [])),
      );
      return [...(loaded?.startsWith('file:') ? [fileURLToPath(loaded)] : []), ...traced.flat()];
    },
  });

  return [...fileList].flatMap((name) => {
    const file = path.join(base, name);
    const relative = path.relative(siteDir, file);
    const isOnlyRead = reasons.get(name)?.type.every((type) => type === 'asset');
    const isOfThisMachine = isOnlyRead && relative.startsWith('..') && !isInPackage(file);
    return isOfThisMachine || PRIVATE.test(relative) ? [] : [file];
  });
}

function withoutTypes(filename: string, source: string): string {
  const babel = fromNext('babel/core') as Babel;
  const presets = [fromNext('babel/preset-typescript')];
  return babel.transformSync(source, { filename, presets, babelrc: false, configFile: false }).code;
}

/** Next holds the tools with which it traces the rest of a deployment, and its version is pinned. */
function fromNext(name: string): unknown {
  return createRequire(import.meta.url)(`next/dist/compiled/${name}`);
}

export function isInPackage(file: string): boolean {
  return file.split(path.sep).includes('node_modules');
}
