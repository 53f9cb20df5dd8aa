import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { decodeText, encodeText, normaliseText } from '@/lib/text/decode-text';
import { SourceError } from '@/lib/text/problem';
import type { Layout } from './files/layout';
import { replaceFile } from './files/replace-file';
import { builtInFormats, MARKDOWN_EXTENSIONS } from './formats/format-drivers';
import { splitFrontMatter } from './formats/split-front-matter';

/** Adds an id to a file that has none. Every other byte stays, whatever the encoding and line endings. */
export function writeId(file: string, extension: string, id: string, layout: Layout): void {
  const read = builtInFormats(layout).get(extension);
  if (!read) throw new SourceError(`An id cannot be written into a ${extension} file. Add the id ${id} by hand.`);
  const bytes = fs.readFileSync(file);
  const { text, encoding, markLength } = decodeText(bytes);
  const before = read(normaliseText(text));
  if ('id' in before.data) throw new SourceError('"id" is there but has no value. Remove that line, and run this again.', before.lines.id);

  const lineEnding = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  const { offset, addition } = planInsertion(normaliseText(text), id, extension, layout);
  const at = markLength + encodeText(text.slice(0, offsetInOriginal(text, offset)), encoding).length;
  const updated = Buffer.concat([bytes.subarray(0, at), encodeText(addition.replaceAll('\n', lineEnding), encoding), bytes.subarray(at)]);

  const after = read(normaliseText(decodeText(updated).text));
  if (!isDeepStrictEqual(after.data, { ...before.data, id }) || after.body !== before.body) {
    throw new SourceError(`An id cannot be added here without changing something else. Add the id ${id} by hand.`);
  }
  replaceFile(file, bytes, updated);
}

function planInsertion(text: string, id: string, extension: string, layout: Layout): { offset: number; addition: string } {
  const isMarkdown = MARKDOWN_EXTENSIONS.includes(extension);
  const span = isMarkdown || /^\s*\{/.test(text) ? splitFrontMatter(text, layout === 'structured') : null;
  if (isMarkdown && !span) return { offset: 0, addition: `---\nid: ${id}\n---\n` };
  const start = span?.start ?? /^(\s*---[ \t]*(?=\n))?/.exec(text)?.[0].length ?? 0;
  const inside = text.slice(start, span?.end);
  const [brace, spacing = ''] = /^\s*\{(\s*)/.exec(inside) ?? [];
  if (brace) return { offset: start + brace.length, addition: `"id": "${id}"${inside[brace.length] === '}' ? '' : `,${spacing}`}` };
  const indent = /^[ \t]*(?=[^\s#])/m.exec(inside)?.[0] ?? '';
  const line = { toml: `id = "${id}"`, json: `"id": "${id}",`, yaml: `${indent}id: ${id}` }[span?.syntax ?? 'yaml'];
  const followsFence = text[start] === '\n' && start > 0;
  return { offset: start, addition: followsFence ? `\n${line}` : `${line}\n` };
}

/** Where an offset into the normalised text falls in the text that still has its carriage returns. */
function offsetInOriginal(text: string, offset: number): number {
  let at = 0;
  for (let passed = 0; passed < offset; passed++) at += text.startsWith('\r\n', at) ? 2 : 1;
  return at;
}
