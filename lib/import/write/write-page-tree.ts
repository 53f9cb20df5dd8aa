import { findDataFile, type DataFile } from '@/lib/editing/data-file';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { asList, asMap, type Value, type ValueMap } from '@/lib/text/values';
import type { Placed } from './plan-entries';
import { writeData } from './write-data';
import type { Run } from './write-site';

/** Puts new pages below their parents, in their old order. It comes before their files, so that none is ever at another address. */
export async function writePageTree(run: Run, placed: Placed[]): Promise<void> {
  const { site, options } = run;
  const added = placed
    .filter(({ entry, present }) => entry.kind === 'page' && !present)
    .sort((a, b) => (a.entry.place?.order ?? 0) - (b.entry.place?.order ?? 0));
  const collection = added[0]?.collection;
  if (options.dryRun || site.index.layout === 'plain' || !collection?.structure) return;

  const [language = ''] = collection.languages;
  const opened = await openTree(site, collection.handle, language);
  const tree = structuredClone(asList(opened.values.tree ?? collection.structure.inlineTree));
  const byId = new Map<string, ValueMap>();
  const gather = (branches: Value[]): void =>
    branches.map(asMap).forEach((branch) => {
      byId.set(String(branch.entry), branch);
      gather(asList(branch.children));
    });
  gather(tree);

  // Pages that the tree leaves out are written into it, where they are, so that the new ones come after them.
  const existing = inventory(await site.view(SYSTEM), collection.handle)
    .filter((facts) => facts.language === language)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const missing = [...existing, ...added].filter(({ id }) => !byId.has(id));
  for (const { id } of missing) byId.set(id, { entry: id });
  const rootId = existing.find(({ isRoot }) => isRoot)?.id;
  for (const { id, parentId } of missing) {
    const [branch = {}, parent] = [byId.get(id), parentId === rootId ? undefined : byId.get(parentId ?? '')];
    if (parent) parent.children = [...asList(parent.children), branch];
    else tree.push(branch);
  }
  await writeData(run, opened, { tree });
}

async function openTree(site: Site, handle: string, language: string): Promise<DataFile> {
  const [local, shared] = [
    `content/trees/collections/${language}/${handle}`,
    `content/trees/collections/${handle}`,
  ];
  const found = await findDataFile(site, local, shared);
  return found.version || site.index.languages.length > 1 ? found : findDataFile(site, shared);
}
