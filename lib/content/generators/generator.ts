import type { ValueMap } from '@/lib/text/values';
import type { SiteFile } from '../files/site-folder';

export type GeneratorName =
  | 'jekyll'
  | 'hugo'
  | 'zola'
  | 'eleventy'
  | 'astro'
  | 'next'
  | 'mkdocs'
  | 'vitepress'
  | 'docusaurus'
  | 'obsidian';

/** The tool that a plain folder was written for. */
export interface Generator {
  name: GeneratorName;
  /** The folder of its pages, ending in a slash; empty where that is the site's own. */
  root: string;
  settingsFile: string | null;
  /** Its settings as they are written. The top-level keys are in lower case. */
  config: ValueMap;
  /** Its data files, nested by folder and name: Jekyll's `site.data`. */
  data: ValueMap;
  /** The files that a page may include, by their path below `_includes`. */
  includes: ReadonlyMap<string, SiteFile>;
  /** Changes whenever any of the above does. */
  key: string;
}
