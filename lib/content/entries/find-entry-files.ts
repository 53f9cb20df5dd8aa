import picomatch from 'picomatch';
import type { Settings } from '@/lib/config/settings';
import { didYouMean } from '@/lib/text/near-match';
import { compareCodePoints } from '@/lib/text/group-by';
import { errorAt, warningAt, type Problem } from '@/lib/text/problem';
import type { Collection } from '../collections';
import type { Layout } from '../files/layout';
import type { SiteFile } from '../files/site-folder';
import type { EntryFormats } from '../formats/format-drivers';
import { readDocument, type BrokenDocument, type Document } from '../formats/read-document';
import type { Generator } from '../generators/generator';
import { isIncluded, readerFor, verdictOn } from '../generators/plans';
import type { Languages } from '../languages';
import { isSectionFile, readSections, sectionDefaults, type Section } from '../sections';
import type { EntryFile } from './describe-entry';

/** A file that is not published, since the tool that it was written for did not publish it. */
export interface LeftOut {
  file: string;
  /** Ends the sentence "… because". */
  reason: string;
}

export interface EntryFiles {
  leftOut: LeftOut[];
  readable: EntryFile[];
  broken: BrokenDocument[];
  sections: Section[];
  problems: Problem[];
}

export interface FindOptions {
  layout: Layout;
  settings: Settings;
  formats: EntryFormats;
  collections: Collection[];
  languages: Languages;
  generator: Generator | null;
}

const REPOSITORY_FILE =
  /^(readme|licen[cs]e|changelog|contributing|code_of_conduct|security|agents|claude)\.\w+$/i;
const TO_DO_LIST = /^(TODO|todo)\.\w+$/;
const PRIVATE_FOLDER = /(^|\/)_private\//i;
const GENERATOR_FILE =
  /^(themes\/[^/]+\/(examplesite|archetypes|readme|licen[cs]e|changelog)|public\/|static\/|_includes\/)/i;

/** Reads every file that is an entry, in a fixed order, and says which collection and language it belongs to. */
export function findEntryFiles(files: Iterable<SiteFile>, options: FindOptions): EntryFiles {
  const { layout, settings, formats, collections, languages, generator } = options;
  const isIgnored = picomatch(
    settings.ignore.flatMap((pattern) => [pattern, `${pattern.replace(/\/$/, '')}/**`]),
  );
  const candidates = [...files]
    .filter((file) => readerFor(generator, formats, file) && isEntryPath(file.path, layout))
    .filter((file) => !(settings.ignore.length > 0 && isIgnored(file.path)))
    .sort((a, b) => compareCodePoints(a.path, b.path));
  const read = (file: SiteFile): (Document | BrokenDocument)[] => {
    const reader = readerFor(generator, formats, file);
    return reader ? [readDocument(file, reader)] : [];
  };

  // An _index.md hands its rule down, whether or not the old tool made a page of it.
  const sections =
    layout === 'plain'
      ? readSections(candidates.filter(({ path }) => isSectionFile(path)).flatMap(read))
      : [];
  const found: EntryFiles = {
    ...{ leftOut: [], readable: [], broken: [], sections: generator ? (generator.sections ?? []) : sections },
    problems: [...(generator?.fault ? [generator.fault] : []), ...(generator?.warnings ?? [])],
  };
  const leaveOut = (file: string, reason: string | null): void => {
    if (reason && !REPOSITORY_FILE.test(file)) found.leftOut.push({ file, reason });
  };
  const documents = candidates.flatMap((file) => {
    const reason = layout === 'plain' ? reasonInPath(file.path, options) : null;
    leaveOut(file.path, reason);
    return reason ? [] : read(file);
  });
  const skippedFolders = new Set<string>();
  const skipFolder = (folder: string, problem: Problem): void => {
    if (!skippedFolders.has(folder)) found.problems.push(problem);
    skippedFolders.add(folder);
  };

  for (const document of documents) {
    const file = document.file.path;
    found.problems.push(...document.problems);
    if (!document.ok) found.broken.push(document);
    if (!document.ok) continue;
    const verdict = generator ? verdictOn(generator, document) : undefined;
    const reason =
      typeof verdict === 'string' ? verdict : layout === 'plain' ? reasonInFile(document, options) : null;
    leaveOut(file, reason);
    if (reason || verdict === null || typeof verdict === 'string') continue;
    if (!verdict && layout === 'plain' && isSectionFile(file) && !document.body) continue;
    if (!document.body && Object.keys(document.data).length === 0) {
      found.problems.push(
        warningAt(file, 1, 'The file is empty, so it is not served. Give it a title or some text.'),
      );
      continue;
    }
    const collection = collections.find(({ folder }) => file.startsWith(folder));
    if (!collection) {
      const handle = file.split('/')[2] ?? '';
      const suggestion = didYouMean(
        handle,
        collections.map((known) => known.handle),
      );
      skipFolder(
        handle,
        warningAt(
          file,
          1,
          `There is no collection "${handle}", so this folder is not served. Add content/collections/${handle}.yaml.${suggestion}`,
        ),
      );
      continue;
    }
    const defaults = layout === 'plain' ? sectionDefaults(sections, file) : collection.inject;
    if (!defaults)
      found.problems.push(
        errorAt(
          file,
          1,
          'This is held back until the _index.md above it is fixed, because that file may hide it.',
        ),
      );
    if (collection.isBroken || !defaults) continue;

    const inCollection = file.slice(collection.folder.length);
    const folderLanguage =
      layout === 'structured'
        ? languages.find(({ handle }) => inCollection.toLowerCase().startsWith(`${handle}/`))
        : undefined;
    const named = folderLanguage ?? languages.find(({ handle }) => handle === verdict?.language);
    const language = named?.handle ?? collection.languages[0] ?? languages[0].handle;
    if (folderLanguage && !collection.languages.includes(language)) {
      skipFolder(
        `${collection.handle}/${language}`,
        warningAt(file, 1, `This folder is not served. Add "${language}" to "sites" in ${collection.file}.`),
      );
      continue;
    }
    const shortPath = folderLanguage ? inCollection.slice(language.length + 1) : inCollection;
    found.readable.push({ document, collection, language, shortPath, defaults, sections });
  }
  return found;
}

function isEntryPath(file: string, layout: Layout): boolean {
  if (file.includes('.meta/')) return false;
  return layout === 'structured' ? /^content\/collections\/[^/]+\//.test(file) : !GENERATOR_FILE.test(file);
}

function reasonInPath(file: string, { generator, settings }: FindOptions): string | null {
  const reason = generator
    ? generator.excludes(file)
    : PRIVATE_FOLDER.test(file)
      ? 'it is in a folder named _private'
      : null;
  return reason && !isIncluded(settings.include, file) ? reason : null;
}

function reasonInFile({ file, data }: Document, { settings }: FindOptions): string | null {
  const isAboutTheRepository = REPOSITORY_FILE.test(file.path) || TO_DO_LIST.test(file.path);
  return isAboutTheRepository && Object.keys(data).length === 0 && !isIncluded(settings.include, file.path)
    ? 'it is about the repository, and has no front matter'
    : null;
}
