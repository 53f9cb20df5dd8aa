import { normaliseText } from '@/lib/text/decode-text';
import { messageOf, SourceError } from '@/lib/text/problem';
import { own } from '@/lib/text/values';
import { readerOf, type WritableFormat } from '../formats/site-formats';
import { isSameValue } from './changes';
import type { FileEdit } from './edit-file';
import { difference, SourceText } from './source-text';

/** Has a site's own writer make the edit, and reads the result back, so that a writer which drops something is caught. */
export function rewriteFile(
  bytes: Buffer,
  format: WritableFormat,
  { values = {}, body: typed }: FileEdit,
): Buffer {
  const source = new SourceText(bytes);
  const before = runDriver(() => format.read(source.text));
  const known = readerOf(() => before)(source.text);
  const body = typed === undefined ? known.body : normaliseText(typed);
  const edited = Object.entries(values).filter(
    ([key, value]) => !isSameValue(own(known.data, key.toLowerCase()), value),
  );
  if (edited.length === 0 && body === known.body) return bytes;

  // The writer gets its own spelling of each key, and its own values where they were not edited.
  const spelling = (key: string): string =>
    Object.keys(before.data).find((stated) => stated.toLowerCase() === key.toLowerCase()) ?? key;
  const merged = {
    ...before.data,
    ...Object.fromEntries(edited.map(([key, value]) => [spelling(key), value])),
  };
  const data = Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
  const wanted = readerOf(() => ({ data, body }))('');
  const text = runDriver(() => normaliseText(format.write({ data, body }, source.text)));

  const after = runDriver(() => readerOf(format.read)(text));
  const lost = Object.keys(wanted.data).filter((key) => !isSameValue(wanted.data[key], own(after.data, key)));
  const kept = edited.flatMap(([key, value]) =>
    value === undefined && key.toLowerCase() in after.data ? key : [],
  );
  const faults = [...lost, ...kept, ...(after.body.trim() === body.trim() ? [] : ['the text'])];
  if (faults.length > 0)
    throw new SourceError(
      `What the site's format driver wrote does not read back the same in: ${faults.join(', ')}. Fix its "write", or change the file in an editor.`,
    );
  source.apply(difference(source.text, text));
  return source.toBytes();
}

/** Whatever a site's driver throws is a fault of this one file. */
export function runDriver<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new SourceError(`The site's format driver failed: ${messageOf(error)}`);
  }
}
