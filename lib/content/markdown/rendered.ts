import type { Dialect } from './dialects/dialect';

export interface RenderOptions {
  /** `html` skips the Markdown parser; everything after it is the same. */
  syntax: 'markdown' | 'html';
  sanitize: boolean;
  iframeHosts: string[];
  /** Addresses on another host that stand for files of this site. */
  localPrefixes?: string[];
  /** Whether the site's code has plugins or components, which the worker then loads. */
  hasPlugins?: boolean;
  dialect?: Dialect;
  /** The tags that the site's code renders, and those that are left for its Next project to render. */
  components?: string[];
  appComponents?: string[];
  /** For the dates in a template. */
  timezone?: string;
  maths?: boolean;
  /** Make a caption of the title of a picture that is alone in its paragraph. */
  captions?: boolean;
  emoji?: boolean;
  smartQuotes?: boolean;
  /** Make each single newline a line break. */
  lineBreaks: boolean;
  /** A heading that opens the text with exactly these words is dropped, since the page already shows them. */
  title: string | null;
}

/** A link or an image on this site, left open because where it leads changes without the text changing. */
export interface Reference {
  attribute: 'href' | 'src' | 'poster' | 'srcset';
  address: string;
  /** Set for an `img`, with what its author already said about it. */
  image: { alt: string; hasSize: boolean } | null;
  line: number;
}

export interface Heading {
  id: string;
  text: string;
  depth: number;
}

export interface Remark {
  /** What was found, such as "<script>". */
  what: string;
  line: number;
}

/** Plain data, so that it can cross from a worker and be kept by content hash. */
export interface Rendered {
  /** HTML, with a reference standing in for each attribute that is still to be resolved. */
  parts: (string | Reference)[];
  headings: Heading[];
  /** Whether the author asked for a table of contents with `[[toc]]`. */
  wantsContents: boolean;
  words: number;
  /** The text of its first paragraphs. */
  opening: string;
  firstImage: { address: string; alt: string } | null;
  removed: Remark[];
  templateTags: Remark[];
  /** What could not be rendered, each as a sentence with its remedy. */
  faults: Remark[];
  /** One for each use. */
  unknownTags: Remark[];
  /** What its tags ask of the site, each as JSON. While there are any, all the rest is empty. */
  questions: string[];
}

/** What the plugins learn as they go, kept on the file that they share. */
export type Findings = Omit<Rendered, 'parts'> & {
  references: Reference[];
  marker: string;
  /** Whether the tree may hold elements that Markdown alone does not make. */
  hasHtml: boolean;
};
