import { groupBy } from '@/lib/text/group-by';
import { errorAt, SourceError, warningAt, type Problem } from '@/lib/text/problem';
import { asText } from '@/lib/text/values';
import type { Document } from '../formats/read-document';
import { describeEntry, type EntryContext, type EntryFile } from './describe-entry';
import type { Claims, DescribedEntry } from './entry';
import { statedId } from './entry-id';
import type { EntryFiles } from './find-entry-files';

export interface DescribedEntries {
  entries: DescribedEntry[];
  /** The files that are held back for a fault of their own, each with its id where that is known. */
  brokenFiles: Map<string, string | null>;
  problems: Problem[];
}

const descriptions = new WeakMap<Document, { key: string; result: DescribedEntry | SourceError }>();

/**
 * Describes each readable file, reusing the last description where nothing that it rests on has changed.
 * `contextKey` changes whenever a file of settings does.
 */
export function describeEntries(
  files: EntryFiles,
  context: EntryContext,
  contextKey: string,
  claims: Claims,
): DescribedEntries {
  const brokenFiles = new Map(files.broken.map(({ file, id }) => [file.path, id]));
  const described: DescribedEntries = { entries: [], brokenFiles, problems: [] };
  const unreadableIds = new Set(brokenFiles.values());
  const byId = groupBy(
    context.layout === 'structured' ? files.readable : [],
    ({ document }) => statedId(document) ?? [],
  );

  function findOrigins(entryFile: EntryFile): EntryFile[] {
    const origins: EntryFile[] = [];
    const { file, lines } = entryFile.document;
    for (let current = entryFile; context.layout === 'structured';) {
      const id = asText(current.document.data.origin);
      if (!id) break;
      const holders = byId.get(id) ?? [];
      const origin = holders.find(({ document }) => document.file.path === claims(id)?.file) ?? holders[0];
      if (unreadableIds.has(id)) {
        throw new SourceError(
          `Its origin "${id}" cannot be read and may be protected. Fix that file first.`,
          lines.origin,
        );
      }
      if (!origin) {
        const message = `"origin" names "${id}", which no entry has as its id, so nothing is inherited. Correct or remove it.`;
        if (current.collection.languages.length > 1)
          described.problems.push(warningAt(file.path, lines.origin, message));
        break;
      }
      if (origin === entryFile || origins.includes(origin)) {
        throw new SourceError(
          'The "origin" keys lead in a circle. Remove "origin" from the original entry.',
          lines.origin,
        );
      }
      origins.push((current = origin));
    }
    return origins;
  }

  function describeOnce(entryFile: EntryFile): DescribedEntry | SourceError {
    const origins = attempt(() => findOrigins(entryFile));
    if (origins instanceof SourceError) return origins;
    const key = [
      contextKey,
      entryFile.language,
      ...origins.map(({ document }) => document.file.stamp),
    ].join();
    let last = descriptions.get(entryFile.document);
    if (last?.key !== key) {
      last = { key, result: attempt(() => describeEntry(entryFile, origins, context)) };
      descriptions.set(entryFile.document, last);
    }
    return last.result;
  }

  for (const entryFile of files.readable) {
    const result = describeOnce(entryFile);
    if (result instanceof SourceError) {
      brokenFiles.set(entryFile.document.file.path, statedId(entryFile.document));
      described.problems.push(errorAt(entryFile.document.file.path, result.line, result.message));
    } else {
      described.entries.push(result);
    }
  }
  return described;
}

function attempt<Result>(read: () => Result): Result | SourceError {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}
