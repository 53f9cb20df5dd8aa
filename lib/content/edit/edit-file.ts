import { decodeText, normaliseText } from '@/lib/text/decode-text';
import { SourceError } from '@/lib/text/problem';
import { own, type Value, type ValueMap } from '@/lib/text/values';
import type { Layout } from '../files/layout';
import {
  builtInFormats,
  hasTwoFences,
  MARKDOWN_EXTENSIONS,
  type FileReader,
  type ParsedFile,
} from '../formats/format-drivers';
import { readerOf, type WritableFormat } from '../formats/site-formats';
import { splitFrontMatter, type FrontMatterSpan } from '../formats/split-front-matter';
import { changesBetween, isSameValue, type Change } from './changes';
import { rewriteFile, runDriver } from './rewrite-file';
import { difference, SourceText } from './source-text';
import { spliceToml } from './splice-toml';
import { spliceYaml } from './splice-yaml';

export interface FileEdit {
  /** Top-level keys to change. `undefined` removes one, and any not named is left alone. */
  values?: Readonly<Record<string, Value | undefined>>;
  body?: string;
}

export interface FileKind {
  extension: string;
  layout: Layout;
  /** The site's own driver for this extension, where that can write. */
  format?: WritableFormat;
}

export function parseFile(bytes: Buffer, kind: FileKind): ParsedFile {
  return readerFor(kind)(normaliseText(decodeText(bytes).text));
}

/**
 * A file with only the edited ranges changed. The result is read back before it is returned,
 * so an edit that would change anything else, as one to an anchored value does, throws instead.
 */
export function editFile(bytes: Buffer, kind: FileKind, edit: FileEdit): Buffer {
  if (kind.format) return rewriteFile(bytes, kind.format, edit);
  const before = parseFile(bytes, kind);
  const keepsBodyInKey =
    !before.body.trim() &&
    (!MARKDOWN_EXTENSIONS.includes(kind.extension) || typeof before.data.content === 'string');
  const newBody = edit.body === undefined ? undefined : normaliseText(edit.body);
  const values = {
    ...edit.values,
    ...(newBody !== undefined &&
      keepsBodyInKey &&
      newBody !== (before.data.content ?? '') && { content: newBody }),
  };
  const body = keepsBodyInKey ? before.body : (newBody ?? before.body);
  const edited = Object.entries(values).filter(
    ([key, value]) => !isSameValue(own(before.data, key.toLowerCase()), value),
  );
  if (edited.length === 0 && body === before.body) return bytes;

  const source = new SourceText(bytes);
  // Without fences, a new body that starts with "---" or looks like keys would be read as front matter.
  if (
    MARKDOWN_EXTENSIONS.includes(kind.extension) &&
    (edited.length > 0 || !staysBody(body, kind) || Object.keys(before.data).length > 0)
  )
    ensureFences(source, kind, body !== before.body);
  for (const [key, value] of edited) editKey(source, kind, key, own(before.data, key.toLowerCase()), value);
  if (body !== before.body) replaceBody(source, kind, body);

  const updated = source.toBytes();
  const expected = Object.entries({
    ...before.data,
    ...Object.fromEntries(edited.map(([key, value]) => [key.toLowerCase(), value])),
  });
  const after = attempt(() => parseFile(updated, kind));
  if (
    after?.body === body &&
    isSameValue(
      after.data,
      Object.fromEntries(expected.filter(([, value]) => value !== undefined)) as ValueMap,
    )
  )
    return updated;
  throw new SourceError(
    'This change cannot be made without changing something else, such as a value that an alias repeats. Make it in an editor.',
  );
}

function readerFor({ extension, layout, format }: FileKind): FileReader {
  if (format) return (text) => runDriver(() => readerOf(format.read)(text));
  const read = builtInFormats(MARKDOWN_EXTENSIONS.includes(extension) ? layout : 'structured').get(
    extension === '.mdx' ? '.md' : extension,
  );
  if (!read)
    throw new SourceError(
      `Looseleaf cannot write ${extension} files. Change this one in an editor, or give its format driver a "write".`,
    );
  return read;
}

function attempt<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return null;
    throw error;
  }
}

function staysBody(body: string, kind: FileKind): boolean {
  return attempt(() => readerFor(kind)(body))?.body === body;
}

function spanOf(text: string, { extension, layout }: FileKind): FrontMatterSpan | null {
  if (MARKDOWN_EXTENSIONS.includes(extension)) return splitFrontMatter(text, layout === 'structured');
  if (hasTwoFences(text)) return splitFrontMatter(text, true);
  return {
    syntax: extension === '.json' ? 'json' : 'yaml',
    start: 0,
    end: text.length,
    bodyStart: text.length,
  };
}

function ensureFences(source: SourceText, kind: FileKind, getsBody: boolean): void {
  const { text } = source;
  const span = spanOf(text, kind);
  if (!span) return source.apply({ start: 0, end: 0, text: '---\n---\n' });
  if (!getsBody || span.end < text.length || span.syntax !== 'yaml') return;
  source.apply({ start: text.length, end: text.length, text: `${text.endsWith('\n') ? '' : '\n'}---\n` });
  source.apply({ start: 0, end: 0, text: '---\n' });
}

function editKey(
  source: SourceText,
  kind: FileKind,
  key: string,
  before: Value | undefined,
  after: Value | undefined,
): void {
  const apply = (change: Change): boolean => {
    const span = spanOf(source.text, kind);
    if (!span) return false;
    const inside = source.text.slice(span.start, span.end);
    const splice =
      span.syntax === 'toml'
        ? spliceToml(inside, change)
        : spliceYaml(inside, change, span.syntax === 'json' || /^\s*\{\s*"/.test(inside));
    if (splice) source.apply(splice, span.start);
    return splice !== null;
  };
  const changes = changesBetween(before, after, [key]);
  const isSpliced = after !== undefined && changes.every(apply);
  if (isSpliced && isSameValue(attempt(() => readerFor(kind)(source.text))?.data[key.toLowerCase()], after))
    return;
  // What has no one place, such as a list of TOML tables or a repeated key, is taken out piece by piece and written whole.
  while (apply({ kind: 'remove', path: [key] }));
  if (after !== undefined) apply({ kind: 'set', path: [key], value: after });
}

function replaceBody(source: SourceText, kind: FileKind, body: string): void {
  const { text } = source;
  const span = spanOf(text, kind);
  const start = span?.bodyStart ?? 0;
  const endsOnFence = span !== null && span.bodyStart > span.end && text[start - 1] !== '\n';
  source.apply(difference(text.slice(start), `${endsOnFence ? '\n' : ''}${body}`), start);
}
