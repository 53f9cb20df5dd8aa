import { workQueue } from '@/lib/config/work-queue';
import { rssFeed } from '@/lib/site/feeds/rss';
import { robots, sitemap } from '@/lib/site/feeds/sitemap';
import { pagePath } from '@/lib/site/routes/addresses';
import type { Destination } from '@/lib/site/routes/open-route';
import { encodePath } from '@/lib/text/url-path';
import { refusedTo } from '../billing/offers';
import { redirect, text } from '../http/responses';
import { returnAddress, type Visit } from '../http/visit';
import { contentScreen } from './content-screen';
import { plainTheme, toResponse } from './plain-html';
import { serveDesign } from './serve-design';
import { serveMedia, type TransferHeaders } from './serve-media';
import { screen, themePage, type Reply } from './screen';
import { themed, themeFor } from './theme-for';

/** Wide, so that one slow text holds up no other page: nearly all that stay here are waiting for a first rendering. */
const renderings = workQueue('pages to render', { atOnce: 100, waiting: 200 });

/** The same as `answerPath`, with a page rendered as plain HTML. */
export async function servePath(...asked: Parameters<typeof answerPath>): Promise<Response> {
  return toResponse(await answerPath(...asked));
}

/** Answers a GET for any address that belongs to the site's content. */
export async function answerPath(
  visit: Visit,
  path: string,
  destination: Destination,
  headers: TransferHeaders,
): Promise<Reply> {
  const { view, query, publicOrigin } = visit;
  const asked = query.get('page') ?? '';
  if (destination.isList && /^[1-9]\d{0,8}$/.test(asked))
    return redirect(encodePath(pagePath(path.replace(/\/page\/\d+$/, '') || '/', Number(asked))), 301);

  const errorPage = async (status: number): Promise<Reply> =>
    screen(
      visit,
      themePage('ErrorPage', { theme: await themeFor(visit, destination.language), status }),
      status,
    );
  const outcome = await renderings.run(() => destination.open(view));
  // The form must be within reach even where a password guards the whole site.
  const isFormLocked =
    destination.isPasswordForm && outcome.kind === 'refused' && outcome.refusal.remedy === 'password';
  if (isFormLocked || (path === '/password' && (outcome.kind === 'missing' || outcome.kind === 'refused'))) {
    return themed(visit, (theme) => themePage('PasswordPage', { theme, returnTo: returnAddress(visit) }));
  }
  switch (outcome.kind) {
    case 'page':
      return contentScreen(visit, outcome.page, outcome.status);
    case 'redirect':
      return redirect(outcome.url, outcome.status);
    case 'refused': {
      const detour = refusedTo(visit, outcome.refusal, encodePath(path));
      return detour ? redirect(detour, 302) : errorPage(403);
    }
    case 'missing':
      return errorPage(404);
    case 'media':
      return (
        (await serveMedia(
          outcome.file,
          Number(query.get('w')),
          headers,
          visit.runtime.site.environment.dataDir,
        )) ?? errorPage(404)
      );
    case 'stylesheet':
    case 'brand-picture':
    case 'sharing-image':
      return (await serveDesign(visit, outcome, headers)) ?? errorPage(404);
    case 'feed': {
      const theme = await themeFor(visit, outcome.base.language);
      const feed = await renderings.run(() =>
        rssFeed(view, outcome.base, publicOrigin, async ({ shown }) =>
          shown.length > 0 ? (await plainTheme()).fieldsHtml({ theme, fields: shown }) : '',
        ),
      );
      return text(feed, 'application/rss+xml');
    }
    case 'sitemap': {
      const xml = await sitemap(view, publicOrigin, outcome.part);
      return xml === null ? errorPage(404) : text(xml, 'application/xml');
    }
    case 'robots':
      return text(robots(publicOrigin), 'text/plain');
  }
}
