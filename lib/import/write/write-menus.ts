import { findDataFile } from '@/lib/editing/data-file';
import { slugify } from '@/lib/text/slug';
import type { ValueMap } from '@/lib/text/values';
import type { ImportedLink, ImportedMenu } from '../imported';
import { writeData } from './write-data';
import type { Run } from './write-site';

/** The words in a handle that put a navigation into the header. */
const HEADER = /head|main|primary|top/;

/** A link into the old site becomes one into this. Undefined for a mere label, or an address that would run a script. */
export function menuAddress(typed: string, oldOrigin: string | null): string | undefined {
  const address =
    oldOrigin && `${typed}/`.startsWith(`${oldOrigin}/`) ? typed.slice(oldOrigin.length) || '/' : typed;
  return /^(\/|https?:|mailto:|tel:)/i.test(address) ? address : undefined;
}

/** Each menu becomes a navigation. Those that the site has stay as they are, and so does its header. */
export async function writeMenus(
  run: Run,
  menus: ImportedMenu[],
  idsByKey: Map<string, string>,
): Promise<void> {
  const { site, tally } = run;
  const handleOf = ({ slug }: ImportedMenu): string =>
    slugify(slug, { romanise: true }).replaceAll('-', '_').slice(0, 50);
  const present = site.index.navigations;
  const isFirst = present.size === 0;
  // An export does not say where its theme showed each menu.
  const isGuess = isFirst && !menus.some((menu) => HEADER.test(handleOf(menu)));
  const header = isGuess
    ? menus.filter((menu) => !/foot|social/.test(handleOf(menu))).sort((a, b) => misfit(a) - misfit(b))[0]
    : undefined;

  const branches = (links: ImportedLink[]): ValueMap[] =>
    links.flatMap(({ title, url, entryKey, children }) => {
      const [entry, below] = [idsByKey.get(entryKey ?? ''), branches(children)];
      if (entryKey && !entry) return below;
      return {
        ...(entry && { entry }),
        ...(title && { title }),
        ...(url && { url }),
        ...(below.length > 0 && { children: below }),
      };
    });
  for (const menu of menus) {
    const name = handleOf(menu);
    const handle =
      menu === header ? `main_${name}` : /social/.test(name) && !/foot/.test(name) ? `footer_${name}` : name;
    if (present.has(handle) || present.has(`main_${name}`)) tally.add('menus were there already');
    else if (HEADER.test(handle) && !isFirst)
      tally.note({
        what: 'Menus that were left out, as they would replace the header that the site has',
        example: `"${menu.title}"`,
      });
    else if (
      (await writeData(run, await findDataFile(site, `content/trees/navigation/${handle}`), {
        tree: branches(menu.links),
      })) &&
      (await writeData(run, await findDataFile(site, `content/navigation/${handle}`), {
        title: menu.title || name,
      }))
    )
      tally.add('menus added');
  }
  if (header && menus.length > 1)
    tally.warn(
      `The menu "${header.title}" was guessed to be the header. A navigation's handle says where it shows: see docs/structured-sites.md.`,
    );
}

/** How far a menu is from the handful of links that a header has. */
function misfit({ links }: ImportedMenu): number {
  return Math.abs(links.length - 5);
}
