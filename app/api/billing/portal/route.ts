import { withReturn } from '@/components/theme/parts/with-return';
import { openPortal } from '@/lib/billing/portal';
import { failure, form, personal, type RouteHandler } from '@/lib/server/http/handlers';
import { redirect } from '@/lib/server/http/responses';
import { refresh, leaveFor, countCall, tooOften, orWarn } from '@/lib/server/billing/billing-replies';

export const POST: RouteHandler = form(async (visit) => {
  const { context, view, origin } = visit;
  const { member } = view.viewer;
  if (!context.stripe) return failure(visit, 404);
  if (!member)
    return visit.wantsJson
      ? failure(visit, 401, context.t('log_in_first'))
      : redirect(withReturn('/login', '/account'));
  const limited = await countCall(visit, member.id);
  if (limited) return tooOften(visit, limited);
  const url = await orWarn(openPortal(context, member.id, `${origin}/api/billing/portal`));
  if (url) return leaveFor(visit, url);
  return url === null
    ? failure(visit, 404, context.t('billing_no_customer'))
    : failure(visit, 503, context.t('billing_unavailable'));
});

export const GET: RouteHandler = personal(async (visit) => {
  const { member } = visit.view.viewer;
  if (member) await refresh(visit, member.id);
  return redirect('/account#plan');
});
