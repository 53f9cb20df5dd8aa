import type { Input } from '@/lib/accounts/validation';
import { own } from '@/lib/text/values';
import type { Reply } from '../pages/screen';
import { failure, personal, type RouteHandler } from './handlers';
import { readInput } from './read-input';
import type { PersonalVisit } from './visit';

/** What one address does: the page that it shows, and the form that it takes. */
export interface Action {
  show?: (visit: PersonalVisit) => Promise<Reply>;
  submit?: (visit: PersonalVisit, input: Input) => Promise<Reply>;
}

export async function runAction(visit: PersonalVisit, action: Action | undefined): Promise<Reply> {
  if (visit.request.method !== 'POST') return action?.show?.(visit) ?? failure(visit, 404);
  const input = await readInput(visit.request);
  return action?.submit?.(visit, input) ?? failure(visit, 404);
}

/** The handler for a table of actions, keyed by what follows the route's own path. */
export function actionRoute(actions: Record<string, Action>): RouteHandler {
  return personal((visit, { action = [] }) => runAction(visit, own(actions, [action].flat().join('/'))));
}
