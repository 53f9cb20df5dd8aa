import type { SiteForm } from '@/lib/content/forms';
import { failure, personal, type RouteHandler } from '../http/handlers';
import type { PersonalVisit } from '../http/visit';
import type { Reply } from '../pages/screen';

/** Looks the form up, and keeps it behind whatever guards the whole site. */
export function formRoute(answer: (visit: PersonalVisit, form: SiteForm) => Promise<Reply>): RouteHandler {
  return personal(async (visit, { handle }) => {
    if (await visit.view.admitToSite()) return failure(visit, 403);
    const form = visit.view.index.forms.get(String(handle));
    return form ? answer(visit, form) : failure(visit, 404, visit.context.t('form_unknown'));
  });
}
