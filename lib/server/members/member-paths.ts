import { own } from '@/lib/text/values';
import { runAction, type Action } from '../http/action-table';
import type { PersonalVisit } from '../http/visit';
import type { Reply } from '../pages/screen';
import { ACCOUNT_ACTIONS } from './account-routes';
import { LOG_IN, LOG_OUT } from './login-routes';
import { REGISTER } from './register-routes';

const ENTRANCES: Record<string, Action> = { '/login': LOG_IN, '/logout': LOG_OUT, '/register': REGISTER };

export function isMemberPath(path: string): boolean {
  return Object.hasOwn(ENTRANCES, path) || `${path}/`.startsWith('/account/');
}

/** The members' pages, and the forms that they post to their own addresses. */
export function serveMemberPath(visit: PersonalVisit, path: string): Promise<Reply> {
  return runAction(visit, own(ENTRANCES, path) ?? own(ACCOUNT_ACTIONS, path.slice('/account/'.length)));
}
