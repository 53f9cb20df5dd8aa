import type { FormState } from '@/components/theme/forms/fields';
import type * as Pages from '@/components/theme/pages';
import type { Visit } from '../http/visit';

export type PageName = keyof typeof Pages;

/** One of the theme's pages by name, with its props. It holds no component, so either renderer can render it. */
export interface PageCall {
  name: PageName;
  props: object;
}

/** A page whose data has been through the gate, and which is yet to be rendered. */
export interface Screen extends PageCall {
  status: number;
  headers: Headers;
  visit: Visit;
  /** Set where it was made for an anonymous viewer, and any cache may keep it under this path. */
  sharedAt?: string;
  /** Its path, where our own server looked it up ahead of the proxy. */
  foundAt?: string;
  /** Set where members may share its rendering, if this very screen is rendered and nothing else is read of the visitor. */
  sharing?: { isRendered: boolean; isPersonal: boolean };
}

export type Reply = Response | Screen;

export const BLANK_FORM: FormState = { values: {}, errors: {} };

export function themePage<Name extends PageName>(
  name: Name,
  props: Parameters<(typeof Pages)[Name]>[0],
): PageCall {
  return { name, props };
}

export function screen(visit: Visit, page: PageCall, status = 200): Screen {
  return { ...page, status, visit, headers: new Headers({ 'Content-Type': 'text/html; charset=utf-8' }) };
}

export function isScreen(reply: Reply): reply is Screen {
  return 'props' in reply;
}
