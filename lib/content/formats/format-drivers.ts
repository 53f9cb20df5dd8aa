import { emptyParsedMap, type ParsedMap } from '@/lib/text/parsed-map';
import { parseToml } from '@/lib/text/parse-toml';
import { parseYaml } from '@/lib/text/parse-yaml';
import { lineAt } from '@/lib/text/problem';
import type { Layout } from '../files/layout';
import { splitFrontMatter } from './split-front-matter';

export interface ParsedFile extends ParsedMap {
  /** Markdown. */
  body: string;
  bodyLine: number;
}

/** Reads one kind of file. It throws where it cannot, and the entry is then held back. */
export interface FileReader {
  (text: string): ParsedFile;
  /** Whether the body is just the text below the closing fence, so that the keys can be read without it. */
  leavesBodyAlone?: boolean;
}

/** The reader for each file extension that makes an entry. */
export type EntryFormats = ReadonlyMap<string, FileReader>;

export const MARKDOWN_EXTENSIONS = ['.md', '.markdown', '.mdown', '.mkd', '.mdx'];

export function builtInFormats(layout: Layout): Map<string, FileReader> {
  const read: FileReader = (text) => readMarkdown(text, layout === 'structured');
  read.leavesBodyAlone = true;
  const formats = new Map(MARKDOWN_EXTENSIONS.map((extension) => [extension, read]));
  formats.set('.mdx', (text) => withoutImports(read(text)));
  // In a plain folder, such files are some generator's settings.
  if (layout === 'structured') formats.set('.yaml', readData).set('.yml', readData).set('.json', readData);
  return formats;
}

/** YAML or JSON. Statamic may write fences and a body into any of its YAML files. */
export function readData(text: string): ParsedFile {
  return hasTwoFences(text) ? readMarkdown(text, true) : { ...parseYaml(text), body: '', bodyLine: 1 };
}

export function hasTwoFences(text: string): boolean {
  return /^\s*---/.test(text) && /\S[ \t]*\n+---/.test(text);
}

/** MDX is read as Markdown. Its components are never run, so the imports that open it mean nothing. */
function withoutImports(file: ParsedFile): ParsedFile {
  return {
    ...file,
    body: file.body.replace(/^(?:\n*import\s[^'"`]{0,500}['"][^'"\n]+['"];?)+/, (imports) =>
      imports.replace(/.+/g, ''),
    ),
  };
}

function readMarkdown(text: string, yamlThroughout: boolean): ParsedFile {
  const span = splitFrontMatter(text, yamlThroughout);
  if (!span) return { ...emptyParsedMap(), body: text, bodyLine: 1 };
  // A slice of a string keeps the whole of it alive, so the values are cut from a copy.
  const inside = `${Buffer.from(text.slice(span.start, span.end)).toString()}\n`;
  const source = span.syntax === 'json' && !/^\s*\{/.test(inside) ? `{${inside}}` : inside;
  const parsed = (span.syntax === 'toml' ? parseToml : parseYaml)(source, lineAt(text, span.start));
  return { ...parsed, body: text.slice(span.bodyStart), bodyLine: lineAt(text, span.bodyStart) };
}
