import type { Input } from '@/lib/accounts/validation';
import { discussionOf } from '@/lib/comments/comment-rules';
import { deleteOwnComment, editOwnComment } from '@/lib/comments/own-comments';
import { postComment, type Posting, type Stored } from '@/lib/comments/post-comment';
import { readComments } from '@/lib/comments/read-comments';
import { encodePath, splitSuffix } from '@/lib/text/url-path';
import type { Translate } from '@/lib/text/translate';
import {
  failure,
  form,
  isRefusal,
  personal,
  refused,
  succeeded,
  type FormRefusal,
  type RouteHandler,
} from '../http/handlers';
import type { PersonalVisit } from '../http/visit';
import { themePage, type Reply } from '../pages/screen';

type Refused = Exclude<Posting, Stored> | { outcome: 'no-comment' } | { outcome: 'not-staff' };

export const listComments: RouteHandler = personal(async (visit) => {
  const { view, query, context } = visit;
  const entry = query.get('entry');
  if (!entry)
    return Response.json(
      { error: 'Name the entry: ?entry=<id>.', errors: { entry: 'Name the entry by its id.' } },
      { status: 422 },
    );
  const discussion = await discussionOf(view, entry);
  if (discussion.outcome === 'admitted')
    return Response.json(await readComments(context.database, view, discussion, Number(query.get('page'))));
  const { status, message } = denial(discussion, visit.context.t);
  return failure({ ...visit, wantsJson: true }, status, message);
});

export const submitComment: RouteHandler = form(async (visit, input) => {
  if (!input.entry)
    return refusedComment(
      visit,
      { outcome: 'invalid', errors: { entry: 'Name the entry by its id.' } },
      input,
    );
  // A member or a guest who is also logged in to the control panel is staff only where the form says so.
  const isStaffs = input.as === 'staff' || (!visit.view.viewer.member && !input.name && !input.email);
  const staff = isStaffs ? (visit.staff ?? null) : null;
  if (input.as === 'staff' && !staff) return refusedComment(visit, { outcome: 'not-staff' }, input);
  const result = await postComment(visit.context, visit.view, input, staff);
  return result.outcome === 'stored'
    ? storedComment(visit, result, 201)
    : refusedComment(visit, result, input);
});

/** Edits or deletes one's own. A form, which can only POST, deletes with `action=delete`. */
export const changeComment: RouteHandler = form(async (visit, input, params) => {
  const id = String(params.id);
  if (visit.request.method === 'DELETE' || input.action === 'delete') {
    const deleted = await deleteOwnComment(visit.context, visit.view, id);
    return deleted.outcome === 'deleted'
      ? succeeded(visit, deleted.url)
      : failure(visit, 404, denial(deleted, visit.context.t).message);
  }
  const result = await editOwnComment(visit.context, visit.view, id, input.body);
  return result.outcome === 'stored'
    ? storedComment(visit, result, 200)
    : refusedComment(visit, result, input, id);
});

function storedComment(visit: PersonalVisit, { comment, url }: Stored, status: number): Response {
  // A member sees their own held comment in its place. A guest is told that it waits.
  const next =
    comment.status === 'pending' && !comment.isOwn ? `${splitSuffix(url)[0]}?comment=pending#comments` : url;
  return succeeded(visit, next, { id: comment.id, status: comment.status, comment }, status);
}

async function refusedComment(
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

function denial(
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
