import { groupBy } from '@/lib/text/group-by';
import { titleFromSlug } from '@/lib/text/slug';
import { asText, type ValueMap } from '@/lib/text/values';
import type { Section } from '../sections';
import { isDated } from './dates';
import { isWithin, lastSegment } from './paths';
import type { Manual } from './project';
import type { ProjectFiles } from './project-files';

const MANUAL_NAMES = /^(docs?|documentation|manual|handbook|reference)$/i;

/** A file of Hugo's or Zola's content folder. */
export interface ContentFile {
  path: string;
  /** The content folder that it is in, and its folder below that. */
  root: string;
  folder: string;
  /** Without language or extension. */
  name: string;
  language: string;
  treePath: string;
  /** Its top-level folder; empty for a page beside those. */
  section: string;
}

/** `languages` are the codes that a name may end in, as `about.fr.md` does. */
export function toContentFile(
  path: string,
  { root, language, mountedAt = '' }: { root: string; language: string; mountedAt?: string },
  languages: string[],
): ContentFile {
  const [, folder = '', stem = ''] =
    /^(?:(.*)\/)?([^/]*)\.\w+$/.exec(mountedAt + path.slice(root.length)) ?? [];
  const suffix = languages.find((code) => stem.toLowerCase().endsWith(`.${code}`));
  const name = suffix ? stem.slice(0, -suffix.length - 1) : stem;
  const treePath = /^_?index$/.test(name) ? folder : `${folder}/${name}`.replace(/^\//, '');
  const section = name === '_index' || treePath.includes('/') ? (treePath.split('/')[0] ?? '') : '';
  return { path, root, folder, name, language: suffix ?? language, treePath, section };
}

/** The sections of a site: those of dated pages are lists, and the others are manuals. */
export class SectionTree {
  /** The top-level sections whose pages are mostly dated. */
  readonly dated: Set<string>;
  readonly manuals: Manual[];
  private readonly indexes: Map<string, ValueMap | null>;

  constructor(
    private readonly content: ContentFile[],
    files: ProjectFiles,
    alwaysDated: string[] = [],
  ) {
    const pages = groupBy(content, ({ name, section }) => (name === '_index' ? [] : section));
    const holdsPosts = ([section, members]: [string, ContentFile[]]): boolean => {
      const posts = members.filter(({ path }) => {
        const data = files.peek(path)?.data ?? {};
        return isDated(path, data) && !(Number(data.weight) > 1);
      });
      return (
        alwaysDated.includes(section) || (!MANUAL_NAMES.test(section) && posts.length * 2 >= members.length)
      );
    };
    this.dated = new Set([...pages].filter(holdsPosts).map(([section]) => section));
    this.manuals = [...new Set(content.map(({ section }) => section))]
      .filter((section) => section !== '' && !this.dated.has(section))
      .map((folder) => ({ title: null, folder, outline: null }));
    this.indexes = new Map(
      content
        .filter(({ name, path }) => name === '_index' && files.use(path))
        .map(({ path, language, folder }) => [`${language}/${folder}`, files.peek(path)?.data ?? null]),
    );
  }

  /** The front matter of each `_index.md` from the top down to this folder. Null stands for a broken one. */
  indexesAbove({ language, folder }: Pick<ContentFile, 'language' | 'folder'>): [string, ValueMap | null][] {
    const names = folder.split('/').filter(Boolean);
    return ['', ...names.map((_, at) => names.slice(0, at + 1).join('/'))].flatMap((above) => {
      const data = this.indexes.get(`${language}/${above}`);
      return data === undefined ? [] : [[above, data]];
    });
  }

  /** Whether an `_index.md` is a page of a manual, rather than the head of a list. */
  isPage({ folder }: ContentFile): boolean {
    return this.manuals.some((manual) => isWithin(folder, manual.folder));
  }

  /** A list for each `_index.md` outside the manuals, and for each top-level folder that has none. */
  lists(addressOf: (file: ContentFile, data: ValueMap) => string | null): Section[] {
    const tops = groupBy(this.content, ({ language, section }) => (section ? `${language}/${section}` : []));
    const implied = [...tops].flatMap(([key, [first]]): ContentFile[] =>
      first && !this.indexes.has(key)
        ? [{ ...first, folder: first.section, treePath: first.section, name: '_index' }]
        : [],
    );
    const stated = this.content.filter((file) => file.name === '_index' && !this.isPage(file));
    return [...stated, ...implied].flatMap((file) => {
      const data = this.indexes.get(`${file.language}/${file.folder}`) ?? {};
      const url = addressOf(file, data);
      if (url === null || (file.folder === '' && url !== '/')) return [];
      return {
        url,
        file: null,
        folder: `${file.root}${file.folder}/`.replace('//', '/'),
        title: asText(data.title) ?? (file.folder ? titleFromSlug(lastSegment(file.folder)) : null),
        description: asText(data.description),
        defaults: {},
        isImplied: implied.includes(file),
        isPublic: this.indexesAbove(file).every(([, keys]) => keys !== null && !closes(keys)),
      };
    });
  }
}

/** What an `_index.md` says of itself and of all below it. */
export function handedDown(data: ValueMap): ValueMap {
  return Object.fromEntries(
    Object.entries(data).filter(([key, value]) => /^(_?protect|draft)$/.test(key) && value !== false),
  );
}

function closes(data: ValueMap): boolean {
  return Object.keys(handedDown(data)).length > 0;
}
