import { isUniqueViolation, type Database } from '@/lib/db/database';
import type { Revision, RevisionStore, RevisionSummary } from './revision-store';

const SUMMARY = {
  number: true,
  action: true,
  author: true,
  message: true,
  file: true,
  hash: true,
  createdAt: true,
};

export function databaseRevisions({ revision: table }: Database): RevisionStore {
  return {
    async add(entryId, revision) {
      // Another process may take the number first.
      for (;;) {
        const last = await table.findFirst({
          where: { entryId },
          orderBy: { number: 'desc' },
          select: { number: true },
        });
        try {
          return void (await table.create({
            data: { ...revision, entryId, number: (last?.number ?? 0) + 1 },
            select: { number: true },
          }));
        } catch (error) {
          if (!isUniqueViolation(error)) throw error;
        }
      }
    },
    replace: async (entryId, { number, ...data }) =>
      void (await table.updateMany({ where: { entryId, number }, data })),
    list: async (entryId) =>
      (await table.findMany({
        where: { entryId },
        orderBy: { number: 'desc' },
        select: SUMMARY,
      })) as RevisionSummary[],
    read: async (entryId, number) =>
      (await table.findFirst({
        where: { entryId, number },
        select: { ...SUMMARY, text: true },
      })) as Revision | null,
    remove: async (entryId, numbers) =>
      void (await table.deleteMany({ where: { entryId, number: { in: numbers } } })),
    erase: async (entryId) => void (await table.deleteMany({ where: { entryId } })),
  };
}
