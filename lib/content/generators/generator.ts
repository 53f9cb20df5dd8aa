import type { Settings } from '@/lib/config/settings';
import type { Problem } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import type { SiteFile } from '../files/site-folder';
import type { Project } from './project';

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

/** The tool that a plain folder was written for, and what its settings say. */
export interface Generator extends Project {
  name: GeneratorName;
  title: string;
  /** Its data files, nested by folder and name: Jekyll's `site.data`. They are parsed on first use. */
  readonly data: ValueMap;
  /** The files that a page may include, by their path below `_includes`. */
  includes: ReadonlyMap<string, SiteFile>;
  /** Every file that the adapter read, by path. */
  sources: ReadonlyMap<string, SiteFile>;
  /** Those of them whose loss could publish something, each with a hash of its text. */
  settingsInUse: ReadonlyMap<string, string>;
  /** Why the settings cannot be read. Every file is then left out. */
  fault: Problem | null;
  /** Looseleaf's settings as `site.yaml` alone has them. */
  ownSettings: Settings;
  /** Changes whenever any of the above does. */
  key: string;
}
