import fs from 'node:fs';
import path from 'node:path';
import { asMap, type Value } from '@/lib/text/values';

const NEXT_PROJECT =
  /^(app|components|lib|(package(-lock)?|tsconfig|vercel)\.json|(next\.config|next-env\.d|proxy)\.\w+|[^/]*\.tsbuildinfo)(\/|$)/;
const CHECKOUT =
  /^(bench|bin|dist|docs|examples|prisma|tests|public\/_theme|Dockerfile|compose\.yaml|(eslint|vitest)\.config\.\w+)(\/|$)/;

/**
 * Tells the program from the site where they share a folder: in a clone, and in a Next project that uses Looseleaf.
 * Read as a plain folder, a clone would otherwise publish our manual as posts.
 */
export function programFiles(siteDir: string): (relative: string) => boolean {
  const has = (file: string): boolean => fs.existsSync(path.join(siteDir, file));
  // What a clone deploys has the bundle, and not its source.
  if (has('lib/cli/run-cli.ts') || has('dist/markdown-worker.js'))
    return (relative) => NEXT_PROJECT.test(relative) || CHECKOUT.test(relative);
  const isNextProject = ['next', 'looseleaf'].every((name) => name in dependenciesOf(siteDir));
  return (relative) => isNextProject && NEXT_PROJECT.test(relative);
}

function dependenciesOf(dir: string): object {
  try {
    return asMap(
      asMap(JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8')) as Value).dependencies,
    );
  } catch {
    return {};
  }
}
