import { joinPath } from '@/lib/text/url-path';
import { asMap, asText, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import { addressFolder } from './entries/file-name';
import { textOf, type BrokenDocument, type Document } from './formats/read-document';

/** A folder of a plain site with an `_index.md`, as Hugo and Zola have. It gets a list of its own, and where that file has text it is also the entry that introduces the list. */
export interface Section {
  /** Ending in a slash, or empty for the site's own folder. */
  folder: string;
  /** Null where it is empty or unreadable, and so says nothing that could lift a rule. */
  file: string | null;
  url: string;
  title: string | null;
  description: string | null;
  /** What it hands down to the entries inside; null where it is broken and might have been hiding them. */
  defaults: ValueMap | null;
  /** False where it is a draft or protected, so that its own words must not show. */
  isPublic: boolean;
  /** Set for a folder with no `_index.md`, of which the old tool made a list all the same. */
  isImplied?: boolean;
}

const HANDED_DOWN = ['protect', '_protect', 'draft'];

export function isSectionFile(file: string): boolean {
  return /(^|\/)_index\.\w+$/i.test(file);
}

/** Outer folders come first. */
export function readSections(documents: (Document | BrokenDocument)[]): Section[] {
  return documents
    .filter(({ file }) => isSectionFile(file.path))
    .map((document) => {
      const data = document.ok ? document.data : {};
      const handedDown = Object.entries(data).filter(
        ([key, value]) => HANDED_DOWN.includes(key) && value !== false,
      );
      return {
        folder: document.file.path.replace(/[^/]*$/, ''),
        file: document.ok && /[^\s\0]/.test(textOf(document)) ? document.file.path : null,
        url: joinPath(addressFolder(document.file.path)),
        title: asText(data.title),
        description: asText(data.description),
        defaults:
          !document.ok && document.mentionsAccess
            ? null
            : { ...lowerCaseKeys(asMap(data.cascade)), ...Object.fromEntries(handedDown) },
        isPublic: document.ok && handedDown.length === 0,
      };
    })
    .sort((a, b) => a.folder.length - b.folder.length);
}

export function sectionDefaults(sections: Section[], file: string): ValueMap | null {
  const layers = sections.filter(({ folder }) => file.startsWith(folder)).map(({ defaults }) => defaults);
  return layers.includes(null) ? null : Object.assign({}, ...layers);
}
