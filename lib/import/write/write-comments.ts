import { MAX_NAME_LENGTH, normaliseEmail } from '@/lib/accounts/validation';
import { MAX_COMMENT_LENGTH, normaliseBody, threadKey } from '@/lib/comments/comment-rules';
import { noteCommentChanges } from '@/lib/db/comment-changes';
import type { Database } from '@/lib/db/database';
import { importedId, type ImportedComment, type ImportedEntry } from '../imported';

export const MAX_IMPORTED_COMMENT = 4 * MAX_COMMENT_LENGTH;

export async function countNewComments(
  database: Database,
  entryId: string,
  { key, comments }: ImportedEntry,
): Promise<number> {
  const present = new Set(
    (await database.comment.findMany({ where: { entryId }, select: { id: true } })).map(({ id }) => id),
  );
  return new Set(comments.map((comment) => importedId(key, comment.key)).filter((id) => !present.has(id)))
    .size;
}

/** Gives the number that were new. */
export function writeComments(
  database: Database,
  entryId: string,
  { key: entryKey, comments }: ImportedEntry,
): Promise<number> {
  const byKey = new Map(comments.map((comment) => [comment.key, comment]));
  /** From the comment that opened its thread down to this one. */
  const lineOf = (comment: ImportedComment): ImportedComment[] => {
    const line = [comment];
    for (
      let above = byKey.get(comment.parentKey ?? '');
      above && !line.includes(above);
      above = byKey.get(above.parentKey ?? '')
    )
      line.unshift(above);
    return line;
  };
  return database.$transaction(async (transaction) => {
    const present = new Set(
      (await transaction.comment.findMany({ where: { entryId }, select: { id: true } })).map(({ id }) => id),
    );
    const before = present.size;
    for (const line of comments.map(lineOf).sort((a, b) => a.length - b.length)) {
      const [opener, parent, comment] = [line[0], line.at(-2), line.at(-1)].map(
        (found) => found && { ...found, id: importedId(entryKey, found.key) },
      );
      if (!opener || !comment || present.has(comment.id)) continue;
      const { id, status, createdAt } = comment;
      await transaction.comment.create({
        data: {
          ...{
            id,
            entryId,
            status,
            createdAt,
            fingerprint: id,
            approvedAt: status === 'approved' ? createdAt : null,
          },
          parentId: parent && present.has(parent.id) ? parent.id : null,
          thread: threadKey(opener),
          ...{
            guestName: comment.name.slice(0, MAX_NAME_LENGTH),
            guestEmail: normaliseEmail(comment.email),
            body: normaliseBody(comment.body).slice(0, MAX_IMPORTED_COMMENT),
          },
        },
      });
      present.add(id);
    }
    if (present.size > before) await noteCommentChanges(transaction, [entryId]);
    return present.size - before;
  });
}
