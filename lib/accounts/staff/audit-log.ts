import type { Database, Rows, Transaction } from '@/lib/db/database';
import { containing, pageOf, type Paged } from '@/lib/db/paging';
import { normaliseLine } from '../validation';

export async function audit(
  { database, address }: { database: Transaction; address: string | null },
  actor: string,
  action: string,
  subject: string,
): Promise<void> {
  await database.auditEvent.create({
    data: { actor, action, address, subject: normaliseLine(subject).slice(0, 500) },
    select: { id: true },
  });
}

/** Newest first. */
export function readAuditLog(
  database: Database,
  search: string,
  page: number,
): Promise<Paged<Rows.AuditEvent>> {
  const match = containing(database, search);
  const where = search ? { OR: [{ actor: match }, { action: match }, { subject: match }] } : {};
  return pageOf(page, database.auditEvent.count({ where }), (range) =>
    database.auditEvent.findMany({ where, orderBy: { createdAt: 'desc' }, ...range }),
  );
}

/** Zero days keeps everything. */
export async function trimAuditLog(database: Database, days: number): Promise<void> {
  if (days > 0)
    await database.auditEvent.deleteMany({
      where: { createdAt: { lt: new Date(Date.now() - days * 86_400_000) } },
    });
}
