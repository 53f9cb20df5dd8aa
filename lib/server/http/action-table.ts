import type { Input } from '@/lib/accounts/validation';
import { own } from '@/lib/text/values';
import { failure, form, personal, type RouteHandler, type RouteParams } from './handlers';
import type { PersonalVisit } from './visit';

/** What one address below a route such as `/account` does. */
export interface Action {
  show?: (visit: PersonalVisit) => Promise<Response>;
  submit?: (visit: PersonalVisit, input: Input) => Promise<Response>;
}

/** The GET and POST handlers for a table of actions, keyed by what follows the route's own path. */
export function actionRoutes(actions: Record<string, Action>): [show: RouteHandler, submit: RouteHandler] {
  const find = ({ action = [] }: RouteParams): Action | undefined => own(actions, [action].flat().join('/'));
  return [
    personal((visit, params) => find(params)?.show?.(visit) ?? failure(visit, 404)),
    form((visit, input, params) => find(params)?.submit?.(visit, input) ?? failure(visit, 404)),
  ];
}
