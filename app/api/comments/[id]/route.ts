import { deleteOwnComment, editOwnComment } from '@/lib/comments/own-comments';
import { failure, form, succeeded, type RouteHandler } from '@/lib/server/http/handlers';
import { storedComment, refusedComment, denial } from '@/lib/server/comments/comment-replies';

/** Edits or deletes one's own. A form, which can only POST, deletes with `action=delete`. */
export const POST: RouteHandler = form(async (visit, input, params) => {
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
export const PATCH = POST;
export const DELETE = POST;
