import type { Context } from '@/lib/accounts/context';
import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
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

/** Moves an entry to a status, logs it, and mails the other side: the editors of a submission, the writer of a verdict. */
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
    const url = `${context.sender.origin}${context.settings.admin.path}/entry?id=${encodeURIComponent(id)}`;
    const { subject, opening } = wordingOf(status, staff.name, asText(state.values.title) ?? title);
    const addresses = await recipientsOf(transaction, state, staff, status);
    for (const to of addresses) {
      const isStaff = (await transaction.staff.count({ where: { email: to } })) > 0;
      await queueMail(transaction, context.sender, {
        ...{ to, subject, quote: text || undefined },
        paragraphs: [text ? `${opening} and writes:` : `${opening}.`],
        action: isStaff ? { label: 'Open it in the editor', url } : undefined,
      });
    }
    return { mailedTo: addresses.join(', ') || null };
  });
}

function wordingOf(status: ReviewStatus, name: string, title: string): { subject: string; opening: string } {
  if (status === 'needs-review')
    return { subject: `Please review "${title}"`, opening: `${name} has submitted "${title}" for review` };
  return status === 'approved'
    ? { subject: `"${title}" is approved`, opening: `${name} has approved "${title}"` }
    : { subject: `Feedback on "${title}"`, opening: `${name} has read "${title}"` };
}

async function recipientsOf(
  transaction: Transaction,
  state: EditorState,
  staff: StaffProfile,
  status: ReviewStatus,
): Promise<string[]> {
  if (status !== 'needs-review') {
    const author = await addressOfAuthor(transaction, state);
    return author && (status === 'feedback-sent' || author !== staff.email) ? [author] : [];
  }
  const others = await transaction.staff.findMany({ where: { id: { not: staff.id } } });
  return others
    .filter((other) => can(other as Pick<StaffProfile, 'role'>, 'publish'))
    .map(({ email }) => email);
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
