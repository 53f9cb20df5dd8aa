import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import type { Plugin } from 'esbuild';

/** Our declarations import these. Their code is bundled. */
const FOR_TYPES = ['unified', 'zod'];

/**
 * What the built package loads from `node_modules`: its `dependencies`. All other libraries are bundled into it, so
 * that an install fetches only the code that is used.
 */
export function runtimePackages(): string[] {
  const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as { dependencies: object };
  return Object.keys(dependencies).filter((name) => !FOR_TYPES.includes(name));
}

/** Turns a bundled library's `require` of Node or of a runtime package into an import, which Next's bundlers can follow. */
export const requiresAsImports: Plugin = {
  name: 'requires-as-imports',
  setup(bundler) {
    const packages = runtimePackages();
    const isOutside = (name: string): boolean =>
      isBuiltin(name) || packages.some((known) => `${name}/`.startsWith(`${known}/`));
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
      if (!isOutside(path)) return undefined;
      return kind === 'require-call' ? { path, namespace: 'required' } : { path, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `import whole from ${JSON.stringify(path)}; module.exports = whole;`,
    }));
  },
};
