import { makeTheme, type Theme } from '@/components/theme/theme';
import { NAMELESS } from '@/lib/accounts/members/member-profile';
import { frameFor } from '@/lib/site/pages/frame';
import { isSubscriber } from '@/lib/mail/newsletter/subscriptions';
import { tiersOnSale } from '../billing/offers';
import type { Visit } from '../http/visit';
import { plainTheme } from './plain-html';
import { screen, type PageCall, type Screen } from './screen';

/** A page that needs nothing but the theme. */
export async function themed(visit: Visit, page: (theme: Theme) => PageCall, status = 200): Promise<Screen> {
  return screen(visit, page(await themeFor(visit)), status);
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
