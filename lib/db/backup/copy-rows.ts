import type { Transaction } from '../database';

/** Every table, each after those that it refers to, with the columns that order it. */
export const TABLES = {
  ...{
    counter: ['name'],
    entryState: ['id'],
    member: ['id'],
    memberSession: ['id'],
    memberIdentity: ['provider', 'subject'],
    memberToken: ['id'],
    membership: ['id'],
    billingCustomer: ['id'],
    revenueChange: ['day', 'currency'],
  },
  ...{
    staff: ['id'],
    staffSession: ['id'],
    staffToken: ['id'],
    comment: ['id'],
    outboxJob: ['id'],
    rateLimit: ['key'],
    trashedEntry: ['id'],
  },
  ...{
    revision: ['entryId', 'number'],
    workingCopy: ['entryId'],
    entryWorkflow: ['entryId'],
    reviewNote: ['id'],
    auditEvent: ['id'],
  },
  ...{
    submission: ['id'],
    submissionFile: ['id'],
    spentChallenge: ['id'],
    subscriber: ['id'],
    readerNote: ['email'],
    mailing: ['entryId'],
    delivery: ['entryId', 'email'],
    overlayFile: ['path'],
    siteState: ['id'],
  },
  ...{ mailLink: ['id'], pageCount: ['period', 'entryId', 'referrer'], dailyTotal: ['day', 'name'] },
} satisfies Partial<Record<keyof Transaction, string[]>>;
export type TableName = keyof typeof TABLES;

/** The index of readers, which is made again from the rows that are copied, and who has an entry open just now. */
export const DERIVED_TABLES = ['staleReader', 'readerListing', 'readerCount', 'readerWord', 'editorPresence'];

/** A row of these can be megabytes. */
const HOLDS_FILES: TableName[] = ['submissionFile', 'overlayFile', 'trashedEntry', 'revision'];

/** Long enough for a large site. */
export const WHOLE_COPY = { maxWait: 60_000, timeout: 6 * 3_600_000 };

type Row = Record<string, unknown>;

/** What every model has, without the types that tell them apart. */
interface Table {
  count(): Promise<number>;
  findMany(query: object): Promise<Row[]>;
  createMany(query: { data: Row[] }): Promise<unknown>;
}

export function tableOf(client: Transaction, name: TableName): Table {
  return client[name] as unknown as Table;
}

/** Copies everything, a few rows at a time, and says how many there were. */
export async function copyRows(from: Transaction, to: Transaction): Promise<number> {
  const replies: { id: string; parentId: string }[] = [];
  let total = 0;
  for (const name of Object.keys(TABLES) as TableName[]) {
    const [orderBy, take] = [
      TABLES[name].map((column) => ({ [column]: 'asc' })),
      HOLDS_FILES.includes(name) ? 10 : 500,
    ];
    for (let skip = 0; ; skip += take) {
      const rows = await tableOf(from, name).findMany({ orderBy, skip, take });
      if (rows.length === 0) break;
      // A reply may come before the comment that it answers.
      if (name === 'comment')
        replies.push(
          ...(rows.filter(({ parentId }) => parentId) as typeof replies).map(({ id, parentId }) => ({
            id,
            parentId,
          })),
        );
      await tableOf(to, name).createMany({
        data: rows.map((row) => storable(name === 'comment' ? { ...row, parentId: null } : row)),
      });
      total += rows.length;
    }
  }
  for (const { id, parentId } of replies) await to.comment.updateMany({ where: { id }, data: { parentId } });
  return total;
}

/** PostgreSQL cannot hold a zero byte in a text. */
function storable(row: Row): Row {
  return Object.fromEntries(
    Object.entries(row).map(([column, value]) => [
      column,
      typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : value,
    ]),
  );
}
