import type { FormState } from '@/components/theme/forms/fields';
import type * as Pages from '@/components/theme/pages';
import { makeTheme, type Theme } from '@/components/theme/theme';
import { NAMELESS } from '@/lib/accounts/members/member-profile';
import { frameFor } from '@/lib/site/pages/frame';
import { isSubscriber } from '@/lib/mail/newsletter/subscriptions';
import { tiersOnSale } from '../billing/offers';
import type { Visit } from '../http/visit';
import { plainTheme } from './plain-html';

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

/** A page that needs nothing but the theme. */
export async function themed(visit: Visit, page: (theme: Theme) => PageCall, status = 200): Promise<Screen> {
  return screen(visit, page(await themeFor(visit)), status);
}

export function isScreen(reply: Reply): reply is Screen {
  return 'props' in reply;
}

export async function themeFor(visit: Visit, language?: string, currentUrl = ''): Promise<Theme> {
  const { view, publicOrigin, runtime, query, refusedForm, exported, staff } = visit;
  const frame = await frameFor(view, language, currentUrl);
  if (tiersOnSale(visit).length > 0) frame.subscribeUrl = `${exported?.liveUrl ?? ''}/join`;
  const { member } = view.viewer;
  // Anyone can register with any address, and must not learn of its owner's subscription.
  const isSubscribed =
    frame.hasNewsletter && member?.isVerified === true && (await isSubscriber(runtime.site, member.email));
  const hasServer = !exported || exported.liveUrl !== null;
  return makeTheme(hasServer ? frame : { ...frame, hasNewsletter: false, canRegister: false }, {
    ...{ exported, hasServer, query, isSubscribed, isNameless: member?.name === NAMELESS },
    staff: staff ? { name: staff.name } : null,
    ...{ origin: publicOrigin, isDevelopment: runtime.isDevelopment, currentUrl, refusedForm },
    sentForm: query.get('sent'),
    code: view.code,
    toMarkup: (await plainTheme()).toMarkup,
  });
}
