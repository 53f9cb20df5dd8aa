import type { GeneratorName } from '@/lib/content/generators/generator';
import type { Value, ValueMap } from '@/lib/text/values';

/** The tool whose marks a text may hold. */
export interface Dialect {
  name: Exclude<GeneratorName, 'next'> | 'mdx' | 'statamic' | 'markdown';
  /** Whether Liquid is run over it. */
  hasTemplates?: boolean;
  /** MkDocs' extensions that change what plain text means. */
  extensions?: string[];
}

/**
 * What a text may ask of the site. The renderer has no other way to it, so the gate sees every question,
 * and a rendering is kept under its answers.
 */
export type Question =
  /** A variable of the templates, such as `page` or `site.posts`. */
  | [kind: 'variable', name: string]
  | [kind: 'include', name: string]
  /** The file that a tool's own link names. `from` is the file that holds the link, where that is another. */
  | [kind: 'target', name: string, from: string | null]
  | [kind: 'text', entryId: string];

/** By the question as JSON. Null is "there is none". */
export type Answers = Record<string, Value>;

export interface Target extends ValueMap {
  /** Encoded. */
  url: string;
  file: string;
  /** Null for a media file. */
  entryId: string | null;
}

/** The key under which an entry in a variable holds its id, by which its text is asked for. */
export const ENTRY_KEY = '$entry';
