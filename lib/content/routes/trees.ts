import { asList, asMap, asText, type Value } from '@/lib/text/values';
import type { Collection } from '../collections';
import type { ConfigFile, ConfigFiles } from '../config-files';
import type { DescribedEntry, TreePosition } from '../entries/entry';

export const NO_TREE: TreePosition = { parentId: null, depth: 1, order: null, isRoot: false };

export interface TreeInput {
  collection: Collection;
  language: string;
  /** This collection's entries in this language. */
  entries: DescribedEntry[];
  /** Ids of files that are broken for now. They keep their places, so that no other address moves. */
  brokenIds: ReadonlySet<string | null>;
}

/** The tree file for one language, which may be in a folder named after it. */
export function readTreeFile(
  configs: ConfigFiles,
  kind: 'collections' | 'navigation',
  handle: string,
  language: string,
): ConfigFile | null {
  return (
    configs.read(`content/trees/${kind}/${language}/${handle}`) ??
    configs.read(`content/trees/${kind}/${handle}`)
  );
}

/** The position of each entry. One that the tree leaves out goes to the end of the top level. */
export function placeInTree(
  { collection, language, entries, brokenIds }: TreeInput,
  configs: ConfigFiles,
): Map<string, TreePosition> {
  const positions = new Map<string, TreePosition>();
  const { structure } = collection;
  if (!structure) return positions;
  const treeFile = readTreeFile(configs, 'collections', collection.handle, language);
  const source = treeFile ?? collection;
  // A shared tree may name the originals that these entries translate.
  const ids = new Map(
    entries.flatMap(({ id, translationKey }) => [
      [translationKey, id],
      [id, id],
    ]),
  );

  function place(id: string, parentId: string | null, depth: number, mayBeRoot: boolean): boolean {
    const isRoot = mayBeRoot && structure?.hasRoot === true && positions.size === 0;
    positions.set(id, { parentId, depth, order: positions.size + 1, isRoot });
    return isRoot;
  }

  function walk(branches: Value | undefined, parentId: string | null, depth: number): void {
    for (const branch of asList(branches).map(asMap)) {
      const named = asText(branch.entry) ?? '';
      const id = ids.get(named) ?? (brokenIds.has(named) ? named : null);
      if (id === null) {
        configs.warn(
          source,
          'tree',
          `The tree names "${named}", which is no entry of "${collection.handle}". Remove that branch.`,
        );
      } else if (positions.has(id)) {
        configs.fail(
          source,
          'tree',
          `The tree names "${named}" twice, and only the first counts. Remove the other.`,
        );
      } else {
        if (depth === (structure?.maxDepth ?? Infinity) + 1) {
          configs.warn(
            source,
            'tree',
            `"${named}" is deeper than the max_depth of "${collection.handle}". Move it up, or raise the limit.`,
          );
        }
        const isRoot = place(id, parentId, depth, true);
        if (isRoot && asList(branch.children).length > 0) {
          configs.fail(
            source,
            'tree',
            'The home page cannot have children. Move them to the top level, where they are served.',
          );
        }
        walk(branch.children, isRoot ? null : id, isRoot ? 1 : depth + 1);
      }
    }
  }

  walk(treeFile?.data.tree ?? structure.inlineTree, null, 1);
  const isHome = ({ id, slug }: DescribedEntry): boolean =>
    id === 'home' || slug === 'home' || slug === 'index';
  const home =
    positions.size === 0
      ? (entries.find(isHome) ?? (treeFile?.isBroken ? undefined : entries[0]))
      : undefined;
  if (home && structure.hasRoot) place(home.id, null, 1, true);
  for (const { id } of entries) if (!positions.has(id)) place(id, null, 1, false);
  return positions;
}
