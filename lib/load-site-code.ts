import fs from 'node:fs';
import path from 'node:path';
import type { Jiti } from 'jiti';
import { packagePath } from './config/package-dir';
import { UserError } from './config/user-error';
import { didYouMean } from './text/near-match';
import { messageOf } from './text/problem';
import { own } from './text/values';
import { LISTENER_NAMES } from './site/events/listeners';
import { HOOK_NAMES } from './site/hooks/pipeline';
import type { SiteCode } from './site-code';

const FILE_NAMES = ['looseleaf.config.ts', 'looseleaf.config.mjs', 'looseleaf.config.js'];

/** For each kind of thing, the keys that one must have. With none, it is a function. Any one list will do. */
const SHAPES: Record<keyof SiteCode, string[][]> = {
  ...{
    formats: [],
    protectors: [],
    addons: [],
    listeners: [],
    hooks: [],
    forms: [],
    sections: [],
    components: [],
    searchDrivers: [],
  },
  markdown: [[]],
  loaders: [['load']],
  fieldTypes: [['extends']],
  dictionaries: [['items'], ['options', 'get']],
  searchProviders: [['list', 'find', 'owns']],
  revisionDrivers: [['add', 'list', 'read', 'erase']],
};

const NAMES: Record<string, string[]> = {
  listeners: LISTENER_NAMES,
  hooks: HOOK_NAMES,
  markdown: ['remark', 'rehype'],
};

export function findSiteCode(siteDir: string): string | undefined {
  return FILE_NAMES.map((name) => path.join(siteDir, name)).find((file) => fs.existsSync(file));
}

export async function siteCodeLoader(file: string): Promise<Jiti> {
  const { createJiti } = await import('jiti');
  // The alias lets a site import "looseleaf" without having it installed beside it.
  return createJiti(file, { fsCache: false, alias: { looseleaf: packagePath('dist', 'index.js') } });
}

/** Runs the site's `looseleaf.config.ts`, if it has one. */
export async function loadSiteCode(siteDir: string): Promise<SiteCode> {
  const file = findSiteCode(siteDir);
  if (!file) return {};
  const jiti = await siteCodeLoader(file);
  let code: unknown;
  try {
    code = await jiti.import(file, { default: true });
  } catch (error) {
    throw new UserError(
      `${file} failed to load: ${messageOf(error).replace(/\s+/g, ' ')}. Fix it and start again.`,
    );
  }
  const fault = findFault(code);
  if (fault) throw new UserError(`${file}: ${fault}`);
  return code as SiteCode;
}

function findFault(code: unknown): string | null {
  if (typeof code !== 'object' || code === null)
    return 'Export the result of defineConfig({ … }) as the default.';
  const kinds = Object.keys(SHAPES);
  for (const [kind, members] of Object.entries(code)) {
    const [shapes, names] = [own(SHAPES, kind), own(NAMES, kind)];
    if (!shapes) return `"${kind}" is not one of: ${kinds.join(', ')}.${didYouMean(kind, kinds)}`;
    for (const [name, member] of Object.entries<unknown>(members ?? {})) {
      if (names && !names.includes(name) && !(kind === 'hooks' && name.includes(':')))
        return `"${name}" in "${kind}" is not one of: ${names.join(', ')}.${didYouMean(name, names)}`;
      if (kind === 'formats' && typeof member === 'object' && !Array.isArray(member)) {
        if (['read', 'write'].every((key) => typeof Object(member)[key] === 'function')) continue;
        return `"formats.${name}" must be a function, or have the functions read and write.`;
      }
      if (shapes.length === 0 && [member].flat().some((item) => typeof item !== 'function'))
        return `Each of "${kind}" must be a function.`;
      if (shapes.length > 0 && !shapes.some((keys) => keys.every((key) => key in Object(member))))
        return `"${kind}.${name}" needs ${shapes.map((keys) => keys.join(' and ')).join(', or ')}.`;
    }
  }
  return null;
}
