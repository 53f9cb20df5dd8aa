import type { Joined } from '../access/gate';
import type { Catalog } from './catalog';

/** The live entry that an address in lower case leads to. An entry that is not live hides nobody's alias. */
export function liveAlias(catalog: Catalog, address: string): Joined | undefined {
  const holder = catalog.index.byAlias.get(address);
  return holder && (catalog.live(holder) ?? aliasesOfLive(catalog).get(address));
}

function aliasesOfLive(catalog: Catalog): Map<string, Joined> {
  return catalog.memo('live-aliases', () => {
    const live = [...catalog.joined.values()].filter(({ entry }) => entry.url && catalog.live(entry));
    const aliases = new Map(live.map((joined) => [joined.entry.url?.toLowerCase() ?? '', joined]));
    for (const joined of live)
      for (const alias of joined.entry.aliases)
        if (!aliases.has(alias.toLowerCase())) aliases.set(alias.toLowerCase(), joined);
    return aliases;
  });
}
