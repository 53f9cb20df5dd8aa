import { discussionOf } from '@/lib/comments/comment-rules';
import { postComment } from '@/lib/comments/post-comment';
import { readComments } from '@/lib/comments/read-comments';
import { failure, form, personal, type RouteHandler } from '@/lib/server/http/handlers';
import { storedComment, refusedComment, denial } from '@/lib/server/comments/comment-replies';

export const GET: RouteHandler = personal(async (visit) => {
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

export const POST: RouteHandler = form(async (visit, input) => {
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
