import type { Context } from '@/lib/accounts/context';
import type { StaffProfile } from '@/lib/accounts/staff/roles';
import { emailFault, normaliseEmail } from '@/lib/accounts/validation';
import { UserError } from '@/lib/config/user-error';
import type { Transaction } from '@/lib/db/database';
import { queueMail } from '@/lib/mail/queue-mail';
import type { Site } from '@/lib/site/site';
import { asText, own } from '@/lib/text/values';
import type { EditorState } from './editor-state';

export const REVIEW_STATUSES = ['needs-review', 'feedback-sent', 'approved'] as const;
export type ReviewStatus = (typeof REVIEW_STATUSES)[number];

export interface ReviewStep {
  status: ReviewStatus;
  text: string;
}

/** Moves an entry to a status, logs it, and mails whoever wrote the entry of a reviewer's verdict. */
export async function reviewEntry(
  context: Context,
  state: EditorState,
  staff: StaffProfile,
  { status, text }: ReviewStep,
): Promise<{ mailedTo: string | null }> {
  const { id, title } = state.facts;
  if (state.facts.status !== 'draft' && !state.copy)
    throw new UserError('There is nothing to review. Save a change first.');
  if (status === 'feedback-sent' && !text) throw new UserError('Write what should change.');
  return context.database.$transaction(async (transaction) => {
    await setReview(
      transaction,
      id,
      { status, text, author: staff.name },
      status === 'needs-review' ? staff.id : undefined,
    );
    const to = status === 'feedback-sent' ? await addressOfAuthor(transaction, state) : null;
    if (!to) return { mailedTo: null };
    const isStaff = (await transaction.staff.count({ where: { email: to } })) > 0;
    const url = `${context.sender.origin}${context.settings.admin.path}/entry?id=${encodeURIComponent(id)}`;
    await queueMail(transaction, context.sender, {
      to,
      subject: `Feedback on "${title}"`,
      paragraphs: [`${staff.name} has read "${title}" and writes:`],
      quote: text,
      action: isStaff ? { label: 'Open it in the editor', url } : undefined,
    });
    return { mailedTo: to };
  });
}

export async function setReview(
  transaction: Transaction,
  entryId: string,
  note: ReviewStep & { author: string },
  submitterId?: string,
): Promise<void> {
  const columns = { review: note.status, submitterId };
  await transaction.entryWorkflow.upsert({
    where: { entryId },
    create: { entryId, ...columns },
    update: columns,
  });
  await transaction.reviewNote.create({ data: { entryId, ...note } });
}

/** An approval is of one text, so a change by someone who may not publish asks for another. */
export async function reopenReview({ database }: Site, entryId: string, author: string): Promise<void> {
  await database.$transaction(async (transaction) => {
    const wasApproved =
      (await transaction.entryWorkflow.count({ where: { entryId, review: 'approved' } })) > 0;
    const { count: wasScheduled } = await transaction.workingCopy.updateMany({
      where: { entryId, applyAt: { not: null } },
      data: { applyAt: null },
    });
    if (wasApproved || wasScheduled)
      await setReview(transaction, entryId, {
        status: 'needs-review',
        author,
        text: `Changed after it was ${wasScheduled ? 'scheduled' : 'approved'}.`,
      });
  });
}

export async function clearReview({ database }: Site, entryId: string): Promise<void> {
  await database.$transaction(async (transaction) => {
    await transaction.entryWorkflow.updateMany({
      where: { entryId },
      data: { review: null, submitterId: null },
    });
    await transaction.reviewNote.deleteMany({ where: { entryId } });
  });
}

async function addressOfAuthor(
  transaction: Transaction,
  { facts, values, inherited, view }: EditorState,
): Promise<string | null> {
  const field = view.settings.review.email_field?.toLowerCase();
  const stated = normaliseEmail((field && asText(own({ ...inherited, ...values }, field))) ?? '');
  if (!emailFault(stated)) return stated;
  const workflow = await transaction.entryWorkflow.findUnique({ where: { entryId: facts.id } });
  const staffId = workflow?.submitterId ?? workflow?.ownerId;
  const where = staffId ? { id: staffId } : { name: { in: facts.authors.map(({ title }) => title) } };
  return (await transaction.staff.findFirst({ where }))?.email ?? null;
}
