import type { Input } from '@/lib/accounts/validation';
import type { Posting, Stored } from '@/lib/comments/post-comment';
import { encodePath, splitSuffix } from '@/lib/text/url-path';
import type { Translate } from '@/lib/text/translate';
import { isRefusal, refused, succeeded, type FormRefusal } from '../http/handlers';
import type { PersonalVisit } from '../http/visit';
import { themePage, type Reply } from '../pages/screen';

type Refused = Exclude<Posting, Stored> | { outcome: 'no-comment' } | { outcome: 'not-staff' };

export function storedComment(visit: PersonalVisit, { comment, url }: Stored, status: number): Response {
  // A member sees their own held comment in its place. A guest is told that it waits.
  const next =
    comment.status === 'pending' && !comment.isOwn ? `${splitSuffix(url)[0]}?comment=pending#comments` : url;
  return succeeded(visit, next, { id: comment.id, status: comment.status, comment }, status);
}

export async function refusedComment(
  visit: PersonalVisit,
  result: Refused,
  input: Input,
  editing?: string,
): Promise<Reply> {
  const admission = await visit.view.admit(input.entry);
  const returnTo = 'facts' in admission && admission.facts.url ? encodePath(admission.facts.url) : null;
  const refusal: FormRefusal = isRefusal(result)
    ? result
    : { outcome: 'denied', ...denial(result, visit.context.t) };
  return refused(visit, refusal, input, (theme, { values, errors }) => {
    // These two have no input to stand beside, and a reply to what is gone can still be a comment.
    const state = {
      values: errors.parent ? { ...values, parent: undefined } : values,
      errors: { ...errors, form: errors.form ?? errors.parent ?? errors.entry },
    };
    return themePage('RefusedCommentPage', { theme, state, returnTo, editing });
  });
}

export function denial(
  result: Exclude<Refused, { outcome: 'invalid' | 'rate-limited' }>,
  t: Translate,
): {
  status: number;
  message: string;
} {
  const logInFirst = { status: 401, message: t('comment_log_in_first') };
  switch (result.outcome) {
    case 'no-entry':
      return { status: 404, message: t('comment_no_page') };
    case 'no-comment':
      return { status: 404, message: t('comment_not_own') };
    case 'not-staff':
      return { status: 401, message: t('comment_staff_logged_out') };
    case 'closed':
      return { status: 403, message: t('comment_page_closed') };
    case 'members-only':
      return logInFirst;
    case 'refused':
      return result.refusal.remedy === 'login'
        ? logInFirst
        : { status: 403, message: t('comment_no_access') };
  }
}
