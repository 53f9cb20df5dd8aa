import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { errorCode } from '@/lib/config/user-error';
import { sha256 } from '@/lib/text/hash';
import type { Revision, RevisionStore } from './revision-store';

/** One JSON file for each revision, in a folder for each entry. */
export function fileRevisions(root: string): RevisionStore {
  // An id may hold anything, and some file systems do not tell capitals apart.
  const folderOf = (entryId: string): string =>
    path.join(root, /^[a-z\d][a-z\d-]{0,60}$/.test(entryId) ? entryId : `_${sha256(entryId).slice(0, 32)}`);
  const fileOf = (entryId: string, number: number): string => path.join(folderOf(entryId), `${number}.json`);

  async function numbersOf(entryId: string): Promise<number[]> {
    const names = (await fs.readdir(folderOf(entryId)).catch(unlessMissing)) ?? [];
    return names
      .filter((name) => /^\d+\.json$/.test(name))
      .map((name) => parseInt(name))
      .sort((a, b) => b - a);
  }

  async function read(entryId: string, number: number): Promise<Revision | null> {
    const json = await fs.readFile(fileOf(entryId, number), 'utf8').catch(unlessMissing);
    if (json === null) return null;
    const stored = JSON.parse(json) as Revision;
    return { ...stored, number, createdAt: new Date(stored.createdAt) };
  }

  async function writeAside(entryId: string, revision: Omit<Revision, 'number'>): Promise<string> {
    const draft = path.join(folderOf(entryId), `.${randomUUID()}`);
    await fs.mkdir(folderOf(entryId), { recursive: true });
    await fs.writeFile(draft, `${JSON.stringify(revision, null, 2)}\n`, { flush: true });
    return draft;
  }

  return {
    read,
    replace: async (entryId, { number, ...revision }) =>
      fs.rename(await writeAside(entryId, revision), fileOf(entryId, number)),
    async add(entryId, revision) {
      const draft = await writeAside(entryId, revision);
      try {
        // A link lands the file whole, and fails where another process has taken the number.
        for (let number = ((await numbersOf(entryId))[0] ?? 0) + 1; ; number++) {
          try {
            return await fs.link(draft, fileOf(entryId, number));
          } catch (error) {
            if (errorCode(error) !== 'EEXIST') throw error;
          }
        }
      } finally {
        await fs.rm(draft);
      }
    },
    async list(entryId) {
      const summaries = [];
      for (const number of await numbersOf(entryId)) {
        const revision = await read(entryId, number);
        if (!revision) continue;
        const { text, ...summary } = revision;
        summaries.push(summary);
      }
      return summaries;
    },
    async remove(entryId, numbers) {
      for (const number of numbers) await fs.rm(fileOf(entryId, number), { force: true });
    },
    erase: (entryId) => fs.rm(folderOf(entryId), { recursive: true, force: true }),
  };
}

function unlessMissing(error: unknown): null {
  if (errorCode(error) === 'ENOENT') return null;
  throw error;
}
