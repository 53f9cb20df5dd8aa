import path from 'node:path';
import { applyCustomTypes } from './blueprints/custom-types';
import { readBlueprints } from './blueprints/read-blueprints';
import { DEFAULT_SETTINGS, type Settings } from '@/lib/config/settings';
import type { CustomFieldType } from './blueprints/custom-field-type';
import { groupBy } from '@/lib/text/group-by';
import { sha256 } from '@/lib/text/hash';
import { dateOrder } from '@/lib/text/parse-date';
import { formatProblem, warningAt, type Problem } from '@/lib/text/problem';
import { asText } from '@/lib/text/values';
import { plainCollection, readCollections } from './collections';
import { ConfigFiles } from './config-files';
import type { ContentIndex } from './content-index';
import { describeEntries, type DescribedEntries } from './entries/describe-entries';
import type { Claims, DescribedEntry, Entry, KnownEntries, KnownEntry } from './entries/entry';
import { findEntryFiles } from './entries/find-entry-files';
import { followMoves } from './entries/follow-moves';
import { isSoftDeleted, softDeletedAmong } from './entries/soft-deleted';
import { separateSharedIds, settleIds, settleUrls } from './entries/settle-clashes';
import { schemaRoots, type Layout } from './files/layout';
import type { SiteFile, SiteFolder } from './files/site-folder';
import type { EntryFormats } from './formats/format-drivers';
import { readForms } from './forms';
import { withProjectSettings } from './generators/project-settings';
import { recognise } from './generators/recognise';
import { readGlobals } from './globals';
import { projectLanguages, readLanguages } from './languages';
import { MediaLibrary } from './media-library';
import { readNavigations } from './navigations';
import { readSettings, whatSettingsClose } from './read-settings';
import { placeEntries } from './routes/place-entries';
import { isReservedPath } from './routes/reserved-paths';
import { isSectionFile } from './sections';
import { readTaxonomies } from './taxonomies';

export interface IndexInput {
  folder: Pick<SiteFolder, 'root' | 'files' | 'problems'>;
  layout: Layout;
  formats: EntryFormats;
  fieldTypes: Record<string, CustomFieldType>;
  known: KnownEntries;
  previous: ContentIndex | null;
}

/** The files, other than its own, that the description of an entry rests on. */
const SHAPES_ENTRIES =
  /^((content\/)?site|(content|resources)\/sites|content\/collections\/[^/]+|users\/.+)\.ya?ml$|(^|\/)_index\.\w+$/i;

/** Builds a snapshot. Only files that changed since the last one are read and described again. */
export function buildIndex({
  folder,
  layout,
  formats,
  fieldTypes,
  known,
  previous,
}: IndexInput): ContentIndex {
  const byPath = folder.files;
  const files = [...byPath.values()];
  const configs = new ConfigFiles(files);
  const read = readSettings(configs, layout, files);
  const lastGood = previous?.generator?.ownSettings ?? previous?.settings ?? DEFAULT_SETTINGS;
  const ownSettings = read.ok ? read.settings : lastGood;
  const settingsFile = read.ok ? read.file : read.problem.file;
  const isStructured = layout === 'structured';
  const generator = isStructured ? null : recognise(byPath, formats, ownSettings);
  const settings = withProjectSettings(ownSettings, generator, read.ok ? read.stated : {});
  const languages = isStructured
    ? readLanguages(configs, files, settings)
    : projectLanguages(generator, settings);
  const collections = isStructured
    ? readCollections(configs, languages)
    : [plainCollection(settings, settingsFile, languages, generator?.taxonomies)];
  const conventions = {
    timezone: settings.timezone,
    locale: languages[0].locale,
    order: dateOrder(settings.date_format, languages[0].locale),
  };
  const userNames = isStructured ? readUserNames(configs) : new Map<string, string>();

  const found = findEntryFiles(files, { layout, settings, formats, collections, languages, generator });
  const context = { layout, settings, conventions, userNames, generator };
  const claims: Claims = (id) => known.get(id);
  const described = describeEntries(found, context, contextKey(files) + (generator?.key ?? ''), claims);
  const separate = generator ? separateSharedIds(described.entries, claims) : described.entries;
  const identified = followMoves(separate, known, waitsForItsFile(described, byPath));
  const untrashed = identified.filter((entry) => !isSoftDeleted(entry));
  const withOwnId = settleIds(untrashed, claims, described.brokenFiles);
  const placed = placeEntries(
    { entries: withOwnId.kept, brokenFiles: described.brokenFiles, collections, languages, context },
    configs,
  );
  const { kept: entries, problems: urlClashes } = settleUrls(placed.entries, claims);
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const { byUrl, byAlias, problems: addressProblems } = indexAddresses(entries, settings);

  const blueprints = readBlueprints(configs, schemaRoots(layout));
  for (const { fields } of blueprints.values()) applyCustomTypes(fields, fieldTypes);
  const dictionaries = schemaRoots(layout).flatMap((root) =>
    files.filter((file) => file.path.startsWith(`${root}dictionaries/`)),
  );
  const describing = files.filter((file) => /^\.ya?ml$/.test(file.extension) || isSectionFile(file.path));
  return {
    configKey: sha256(
      generator?.key ?? '',
      ...[...describing, ...dictionaries].map((file) => file.path + file.stamp).sort(),
    ),
    dictionaryFiles: new Map(dictionaries.map((file) => [file.path.replace(/^.*?dictionaries\//, ''), file])),
    version: (previous?.version ?? 0) + 1,
    layout,
    generator,
    leftOut: found.leftOut,
    folderName: path.basename(folder.root),
    settings,
    settingsFile,
    settingsProblem: read.ok ? null : read.problem,
    settingsInUse: new Map([
      ...(read.ok && read.file ? [[read.file, whatSettingsClose(settings)] as const] : []),
      ...(generator?.settingsInUse ?? []),
    ]),
    holds: [],
    files: new Map(byPath),
    conventions,
    languages,
    collections: new Map(collections.map((collection) => [collection.handle, collection])),
    bases: placed.bases,
    sections: found.sections,
    entries,
    byId,
    byUrl,
    byFile: new Map(entries.map((entry) => [entry.file, entry])),
    copies: copiesAmong(untrashed, byId),
    byAlias,
    softDeleted: softDeletedAmong(identified, conventions),
    entryFiles: new Map(found.readable.map((entryFile) => [entryFile.document.file.path, entryFile])),
    blueprints,
    forms: readForms(configs, schemaRoots(layout), blueprints),
    taxonomies: readTaxonomies(configs, collections),
    navigations: readNavigations(configs, languages, (id) => byId.has(id)),
    globals: readGlobals(configs, languages),
    userNames,
    media: new MediaLibrary(
      files.filter((file) => !generator?.hidesMedia?.(file.path)),
      configs,
      layout,
      settings,
      generator ? [generator.root, ...(generator.mediaFolders ?? [])] : [],
    ),
    words: readWords(configs, layout),
    locate: locator(folder),
    // Last, because the readers above add to `configs.problems`.
    problems: distinct(
      [folder, configs, found, described, withOwnId]
        .flatMap(({ problems }) => problems)
        .concat(urlClashes, addressProblems),
    ),
  };
}

/** A file that is broken, empty or left out for now keeps its row from going to another. */
function waitsForItsFile(
  { entries, brokenFiles }: DescribedEntries,
  files: ReadonlyMap<string, SiteFile>,
): (row: KnownEntry) => boolean {
  const [readable, brokenIds] = [new Set(entries.map(({ file }) => file)), new Set(brokenFiles.values())];
  return ({ id, file }) => brokenIds.has(id) || (files.has(file) && !readable.has(file));
}

function copiesAmong(described: DescribedEntry[], byId: Map<string, Entry>): Map<string, string[]> {
  const copies = described.filter(({ id, file }) => byId.has(id) && byId.get(id)?.file !== file);
  return new Map(
    [...groupBy(copies, ({ id }) => id)].map(([id, same]) => [id, same.map(({ file }) => file)]),
  );
}

function locator({ files, root }: IndexInput['folder']): ContentIndex['locate'] {
  return (file) => files.get(file)?.absolute ?? path.join(root, file);
}

function contextKey(files: SiteFile[]): string {
  return sha256(
    ...files.filter((file) => SHAPES_ENTRIES.test(file.path)).map((file) => file.path + file.stamp),
  );
}

function indexAddresses(
  entries: Entry[],
  settings: Settings,
): { byUrl: Map<string, Entry>; byAlias: Map<string, Entry>; problems: Problem[] } {
  const byUrl = new Map<string, Entry>();
  const byAlias = new Map<string, Entry>();
  const problems: Problem[] = [];
  for (const entry of entries) {
    if (entry.url === null) continue;
    if (isReservedPath(entry.url, settings)) {
      problems.push(
        warningAt(
          entry.file,
          1,
          `Looseleaf itself answers at ${entry.url}, so this entry cannot be reached. Give it another slug.`,
        ),
      );
    }
    byUrl.set(entry.url, entry);
    byAlias.set(entry.url.toLowerCase(), entry);
  }
  for (const entry of byUrl.values()) {
    for (const alias of entry.aliases) {
      const holder = byAlias.get(alias.toLowerCase()) ?? entry;
      if (holder === entry) byAlias.set(alias.toLowerCase(), entry);
      else
        problems.push(
          warningAt(
            entry.file,
            entry.source.lines.aliases,
            `The alias ${alias} already leads to ${holder.file}. Remove it.`,
          ),
        );
    }
  }
  return { byUrl, byAlias, problems };
}

/** Only the name is taken: these files also hold addresses and password hashes. */
function readUserNames(configs: ConfigFiles): Map<string, string> {
  return new Map(
    configs.list('users').flatMap(({ data }): [string, string][] => {
      const name =
        asText(data.name) ??
        [data.first_name, data.last_name].flatMap((part) => asText(part) ?? []).join(' ');
      const id = asText(data.id);
      return id && name ? [[id, name]] : [];
    }),
  );
}

function readWords(configs: ConfigFiles, layout: Layout): Map<string, Record<string, string>> {
  return new Map(
    [...configs.list('content/words'), ...(layout === 'plain' ? configs.list('words') : [])].map(
      ({ handle, data }) => [
        handle.toLowerCase(),
        Object.fromEntries(
          Object.entries(data).flatMap(([key, value]) => (asText(value) ? [[key, String(value)]] : [])),
        ),
      ],
    ),
  );
}

function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
}
