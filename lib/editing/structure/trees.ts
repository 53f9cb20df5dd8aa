import { randomUUID } from 'node:crypto';
import type { Status } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { UserError } from '@/lib/config/user-error';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { groupBy } from '@/lib/text/group-by';
import { withScheme } from '@/lib/text/typed-address';
import { asList, asMap, asNumber, asText, type Value, type ValueMap } from '@/lib/text/values';
import { findDataFile, saveDataFile, type DataFile } from '../data-file';
import { withValues } from '../merge-values';
import { recordChange, type Actor } from '../record-change';

export const MAX_TREE_DEPTH = 20;

export interface TreeName {
  kind: 'collections' | 'navigation';
  handle: string;
  language?: string;
}

export interface Branch {
  /** Its keys as the file has them, without `children`. */
  values: ValueMap;
  children: Branch[];
}

export interface Tree {
  title: string;
  version: string | null;
  maxDepth: number;
  /** Whether the first branch is the home page, which has no children. */
  hasRoot: boolean;
  branches: Branch[];
  /** The entries that it names, by id. */
  entries: Record<string, { title: string; url: string | null; status: Status }>;
}

export async function openTree(site: Site, name: TreeName): Promise<Tree> {
  const view = await site.view(SYSTEM);
  const { file, stored, language, ...rules } = await locate(site, view, name);
  const branches =
    name.kind === 'navigation' ? toBranches(stored) : collectionBranches(view, name.handle, language, stored);
  const named = new Set(everyBranch(branches).map(({ values }) => asText(values.entry)));
  const entries = inventory(view).flatMap(({ id, title, url, status }) =>
    named.has(id) ? [[id, { title, url, status }]] : [],
  );
  return { ...rules, version: file.version, branches, entries: Object.fromEntries(entries) };
}

export function saveTree(
  site: Site,
  name: TreeName,
  version: string | null,
  branches: Branch[],
  actor: Actor,
): Promise<unknown> {
  return recordChange(site, { actor, commitAs: `Rearrange ${name.handle}` }, async () => {
    const view = await site.view(SYSTEM);
    const { file, stored, maxDepth, hasRoot } = await locate(site, view, name);
    if (depthOf(branches) > maxDepth)
      throw new UserError(
        `This tree may be ${maxDepth} ${maxDepth === 1 ? 'level' : 'levels'} deep. Move the deepest items up.`,
      );
    if (hasRoot && branches[0]?.children.length)
      throw new UserError('The first page is the home page, and cannot have children.');
    if (name.kind === 'collections') refuseWhileBroken(view, name.handle);
    const ids = everyBranch(branches).map(({ values }) => asText(values.entry));
    if (name.kind === 'collections' && (ids.includes(null) || new Set(ids).size < ids.length))
      throw new UserError('Each page must be in the tree once.');
    return saveDataFile(site, file, version, {
      tree: toStored(
        withSchemes(branches, everyBranch(toBranches(stored))),
        name.kind === 'navigation' && file.version === null,
      ),
    });
  });
}

/** Until a tree is written down, its home page is chosen by name, and a new draft could take that place. */
export async function keepHomePage(site: Site, handle: string, language?: string): Promise<void> {
  const view = await site.view(SYSTEM);
  const own = language ?? view.index.collections.get(handle)?.languages[0];
  const home = inventory(view, handle).find((facts) => facts.isRoot && facts.language === own);
  if (!home) return;
  const { file, stored } = await locate(site, view, { kind: 'collections', handle, language });
  // The home page alone, so that the others stay in the order of their names.
  if (asList(stored).length === 0)
    await saveDataFile(site, file, file.version, { tree: [{ entry: home.id }] });
}

async function locate(
  site: Site,
  { index }: SiteView,
  { kind, handle, language: asked }: TreeName,
): Promise<
  Omit<Tree, 'version' | 'branches' | 'entries'> & {
    file: DataFile;
    stored: Value | undefined;
    language: string;
  }
> {
  const collection = kind === 'collections' ? index.collections.get(handle) : undefined;
  const navigation = kind === 'navigation' ? index.navigations.get(handle) : undefined;
  const language = asked ?? collection?.languages[0] ?? index.languages[0].handle;
  if (!(collection?.structure ?? navigation) || !index.languages.some((known) => known.handle === language))
    throw new UserError(`"${handle}" has no tree in that language.`);
  const [own, shared] = [`content/trees/${kind}/${language}/${handle}`, `content/trees/${kind}/${handle}`];
  const found = await findDataFile(site, own, shared);
  // A translation gets a tree of its own, which starts as a copy of the shared one.
  const isOwnOnly =
    index.languages.length > 1 && (language !== index.languages[0].handle || found.version === null);
  const file = isOwnOnly
    ? await findDataFile(site, own)
    : found.version
      ? found
      : await findDataFile(site, shared);
  const config = navigation ? (await findDataFile(site, `content/navigation/${handle}`)).values : {};
  return {
    file,
    language,
    stored: found.values.tree ?? config.tree ?? collection?.structure?.inlineTree,
    title: collection?.title ?? navigation?.title ?? handle,
    maxDepth: Math.min(
      collection?.structure?.maxDepth || asNumber(config.max_depth) || MAX_TREE_DEPTH,
      MAX_TREE_DEPTH,
    ),
    hasRoot: collection?.structure?.hasRoot ?? false,
  };
}

/** As the site serves it: with the entries that the file leaves out, and without those that are gone. */
function collectionBranches(
  view: SiteView,
  handle: string,
  language: string,
  stored: Value | undefined,
): Branch[] {
  const known = new Map(everyBranch(toBranches(stored)).map(({ values }) => [asText(values.entry), values]));
  const entries = inventory(view, handle).filter((facts) => facts.language === language);
  const children = groupBy(
    entries.sort((a, b) => (a.order ?? 0) - (b.order ?? 0)),
    ({ parentId }) => parentId ?? '',
  );
  const below = (parentId: string): Branch[] =>
    (children.get(parentId) ?? []).map(({ id }) => ({
      values: known.get(id) ?? { entry: id },
      children: below(id),
    }));
  return below('');
}

/** An entry that is held back is in no tree that we show, and would lose its place. */
function refuseWhileBroken({ index }: SiteView, handle: string): void {
  const broken = index.problems.find(
    ({ file, severity }) => severity === 'error' && file.startsWith(`content/collections/${handle}/`),
  );
  if (broken) throw new UserError(`Fix ${broken.file} first, or it would lose its place. ${broken.message}`);
}

function toBranches(stored: Value | undefined): Branch[] {
  return asList(stored)
    .map(asMap)
    .map(({ children, ...values }) => ({ values, children: toBranches(children) }));
}

/** A link that the file has already stays as it is. */
function withSchemes(branches: Branch[], known: Branch[]): Branch[] {
  return branches.map(({ values, children }) => {
    const isTyped = typeof values.url === 'string' && !known.some((old) => old.values.url === values.url);
    return {
      values: isTyped ? { ...values, url: withScheme(String(values.url)) } : values,
      children: withSchemes(children, known),
    };
  });
}

function toStored(branches: Branch[], needsIds: boolean): ValueMap[] {
  return branches.map(({ values, children }) =>
    withValues(
      { ...(needsIds && { id: randomUUID() }), ...values },
      { children: children.length > 0 ? toStored(children, needsIds) : undefined },
    ),
  );
}

function everyBranch(branches: Branch[]): Branch[] {
  return branches.flatMap((branch) => [branch, ...everyBranch(branch.children)]);
}

function depthOf(branches: Branch[]): number {
  return branches.reduce((deepest, { children }) => Math.max(deepest, 1 + depthOf(children)), 0);
}
