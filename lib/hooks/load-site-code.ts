import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import { didYouMean } from '@/lib/text/near-match';
import { messageOf } from '@/lib/text/problem';
import { LISTENER_NAMES } from './events';
import type { SiteCode } from './site-code';

const FILE_NAMES = ['looseleaf.config.ts', 'looseleaf.config.mjs', 'looseleaf.config.js'];
const KINDS: (keyof SiteCode)[] = ['formats', 'protectors', 'addons', 'listeners', 'forms'];

/** Runs the site's `looseleaf.config.ts`, if it has one. */
export async function loadSiteCode(siteDir: string): Promise<SiteCode> {
  const file = FILE_NAMES.map((name) => path.join(siteDir, name)).find((candidate) =>
    fs.existsSync(candidate),
  );
  if (!file) return {};
  const { createJiti } = await import('jiti');
  // The alias lets a site import "looseleaf" without having it installed beside it.
  const jiti = createJiti(file, { fsCache: false, alias: { looseleaf: packagePath('dist', 'index.js') } });
  let code: unknown;
  try {
    code = await jiti.import(file, { default: true });
  } catch (error) {
    throw new UserError(
      `${file} failed to load: ${messageOf(error).replace(/\s+/g, ' ')}. Mend it and start again.`,
    );
  }
  const fault = findFault(code);
  if (fault) throw new UserError(`${file}: ${fault}`);
  return code as SiteCode;
}

function findFault(code: unknown): string | null {
  if (typeof code !== 'object' || code === null)
    return 'Export the result of defineConfig({ … }) as the default.';
  for (const [kind, members] of Object.entries(code)) {
    if (!KINDS.some((known) => known === kind))
      return `"${kind}" is not one of: ${KINDS.join(', ')}.${didYouMean(kind, KINDS)}`;
    const stray =
      kind === 'listeners' && Object.keys(members ?? {}).find((name) => !LISTENER_NAMES.includes(name));
    if (stray) return `There is no event "${stray}".${didYouMean(stray, LISTENER_NAMES)}`;
    if (
      Object.values(members ?? {})
        .flat()
        .some((member) => typeof member !== 'function')
    )
      return `Each of "${kind}" must be a function.`;
  }
  return null;
}
