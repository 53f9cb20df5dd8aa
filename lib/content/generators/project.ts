import type { Problem } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import type { FileReader } from '../formats/format-drivers';
import type { Body } from '../formats/body';
import type { Section } from '../sections';
import type { ProjectFiles } from './project-files';

/** A file that may be a page. */
export interface Source {
  path: string;
  /** Its front matter. */
  data: ValueMap;
  hasFrontMatter: boolean;
  body: Body | null;
}

/** Where the old tool put a page. */
export interface Placing {
  /** With the language's prefix. Null where the tool gave it none, so that it gets ours. */
  address: string | null;
  /** Other addresses that it may have had, which redirect. */
  alsoAt?: string[];
  /** A page is not in the blog's lists, feed or newsletter. */
  isPage: boolean;
  /** Jekyll's or Astro's collection, or Hugo's section. */
  group: string;
  /** Its path among the pages, without language or extension. An index page has its folder's. */
  treePath: string;
  /** Served, but in no list. */
  isUnlisted?: boolean;
  isOutOfSidebar?: boolean;
  /** Its place and its name in a manual's sidebar. */
  rank?: number | null;
  label?: string | null;
  /** Set where the page asks to be in the header. */
  menu?: { title: string | null; rank: number | null } | null;
}

export interface Plan extends Placing {
  /** Values below the file's own, and values over them. */
  defaults?: ValueMap;
  keys?: ValueMap;
  /** A language's handle; the first language's where there is none. */
  language?: string;
  /** What its translations have in common, where that is not `treePath`. */
  translationKey?: string | null;
}

/** A line of a menu or of a manual's sidebar. With no `page`, `url` or `folder` it is a heading. */
export interface OutlineItem {
  title: string | null;
  /** A `treePath`. */
  page?: string | null;
  url?: string | null;
  /** A `treePath`, which stands for the pages below it. */
  folder?: string | null;
  /** In a menu: the sidebar whose first page it leads to. */
  opens?: OutlineItem[];
  children: OutlineItem[];
}

export interface Manual {
  title: string | null;
  /** The `treePath` of the pages that show its sidebar, beside those that it names. */
  folder: string;
  /** Null for the order of the folder itself. */
  outline: OutlineItem[] | null;
}

/** An old address that is no page's. `from` may capture `page`, `term`, `year` and `month`. */
export interface OldAddress {
  from: RegExp;
  to: 'blog' | 'feed' | { taxonomy: string } | { page: string } | { url: string };
}

export interface ProjectLanguage {
  code: string;
  address: string;
  name?: string | null;
  locale?: string | null;
  title?: string | null;
  menu?: OutlineItem[];
}

/** What an adapter makes of a tool's settings. */
export interface Project {
  /** The folder of its pages, ending in a slash; empty where that is the site's own. */
  root: string;
  settingsFile: string | null;
  /** Its settings as they are written. The top-level keys of YAML, TOML and JSON are in lower case. */
  config: ValueMap;
  site: {
    title?: string | null;
    description?: string | null;
    url?: string | null;
    /** The path that the site was served below, where `url` does not hold it. */
    basePath?: string | null;
    locale?: string | null;
    timezone?: string | null;
    perPage?: number | null;
    /** Whether it rendered `:smile:`, and whether its settings ask for curly quotes. */
    emoji?: boolean | null;
    smartQuotes?: boolean | null;
  };
  /** Why the tool kept a file back, as far as its path tells. It ends the sentence "… because". */
  excludes: (path: string) => string | null;
  /** A text is why the tool kept it back. Null is a file that only describes something, such as a list. */
  plan: (source: Source) => Plan | string | null;
  /** How a file is read, where the tool's way differs from that of Markdown. */
  readerOf?: (path: string, readMarkdown: FileReader) => FileReader | undefined;
  /** What else than the files that were read the plans rest on. */
  variant?: string;
  /** Where a new post goes while there is none. */
  postFolder: string;
  dataFolder?: string;
  includesFolder?: string;
  /** Where an image's address may start from, beside the usual places. */
  mediaFolders?: string[];
  /** Whether the tool kept an image or a download back. */
  hidesMedia?: (path: string) => boolean;
  /** The default first. */
  languages?: ProjectLanguage[];
  taxonomies?: string[];
  sections?: Section[];
  menu?: OutlineItem[];
  manuals?: Manual[];
  /** The names and places of folders in a sidebar, by `treePath`. */
  folders?: ReadonlyMap<string, { title: string | null; rank: number | null }>;
  oldAddresses?: OldAddress[];
  /** What has no counterpart here, each as a phrase. */
  notCarried?: string[];
  warnings?: Problem[];
}

export interface Adapter {
  /** The tool's name as its makers write it. */
  title: string;
  /** The file that gives the tool away; null for a folder that is not its project. */
  detect: (files: ProjectFiles) => string | null;
  /** Throws a ProjectFault where the settings cannot be read. */
  read: (files: ProjectFiles, marker: string) => Project;
}
