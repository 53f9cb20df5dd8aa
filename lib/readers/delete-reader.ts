import type { Context } from '@/lib/accounts/context';
import { eraseMember, eraseSubscriber } from '@/lib/accounts/members/erase';
import type { Invalid } from '@/lib/accounts/validation';
import { cancelBeforeDelete } from '@/lib/billing/cancel-before-delete';
import { english } from '@/lib/text/translate';
import { findReader } from './open-reader';

/** Removes a reader's account, subscription, comments and notes. Nothing is removed unless their payments have stopped. */
export async function deleteReader(context: Context, email: string): Promise<Invalid | null> {
  const { memberId } = await findReader(context, email);
  const refusal = memberId ? await cancelBeforeDelete({ ...context, t: english }, memberId) : null;
  if (refusal) return refusal;
  await context.database.$transaction(async (transaction) => {
    if (memberId) await eraseMember(transaction, context, memberId);
    await eraseSubscriber(transaction, context, email);
  });
  return null;
}
