import { APP_ROUTES, isJoinPath } from '@/lib/content/routes/reserved-paths';
import { bytesOf } from '@/lib/server/http/responses';
import type { Visit } from '@/lib/server/http/visit';
import { toResponse } from '@/lib/server/pages/plain-html';
import { screen, themePage } from '@/lib/server/pages/screen';
import { themed, themeFor } from '@/lib/server/pages/theme-for';
import { servePath } from '@/lib/server/pages/serve-path';
import { destinationOf } from '@/lib/site/routes/open-route';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { encodePath, joinPath, pathOfAddress } from '@/lib/text/url-path';

const LIVE_ONLY = new RegExp(
  `^/(?:${APP_ROUTES.replaceAll('$', '(?:[?#]|$)').replace('_theme|', '')}|password\\b)|[?&](?:reply|edit)=`,
);
const NO_HEADERS = { get: () => null };

export interface ExportedPage {
  /** Null where nothing is at that address. */
  file: string | null;
  content: Buffer | string;
  /** The addresses on this site that it leads to. A resized image's ends in `?w=`. */
  links: string[];
  redirect?: { to: string; status: number };
}

/** Draws one address as the live site would for a guest. */
export async function exportPage(visit: Visit, address: string): Promise<ExportedPage> {
  const [, path = address, width] = /^(.*)\?w=(\d+)$/s.exec(address) ?? [];
  const destination = destinationOf(visit.view, path);
  const query = new URLSearchParams(width ? { w: width } : {});
  let response = await servePath({ ...visit, query }, path, destination, NO_HEADERS);
  const to = response.headers.get('Location');
  const live = visit.exported?.liveUrl;
  // A protected page stays on the live site. With none, its links need something to lead to.
  if (to && destination.isProtected && response.status === 302 && !live)
    response = await errorPage(visit, 403);
  else if (to)
    return redirectPage(
      path,
      destination.isProtected && response.status === 302 ? live + encodePath(path) : to,
      response.status,
    );
  if (response.status === 404 || path === '/password') return { file: null, content: '', links: [] };
  if (response.headers.get('Content-Type')?.startsWith('text/html'))
    return withStaticLinks(visit, fileOfPage(path), response);
  const content = await bytesOf(response);
  return {
    file: path.slice(1) + (width ? `.w${width}.webp` : ''),
    content,
    links: path.endsWith('feed.xml') ? linksIn(visit, content.toString()) : [],
  };
}

export async function notFoundPage(visit: Visit): Promise<ExportedPage> {
  return withStaticLinks(visit, '404.html', await errorPage(visit, 404));
}

export async function staticSearchPage(visit: Visit): Promise<ExportedPage> {
  const answer = { total: 0, page: 1, pageCount: 1, results: [], state: 'ready' as const };
  const page = themePage('SearchPage', {
    theme: await themeFor(visit, undefined, '/search'),
    query: new URLSearchParams(),
    answer,
    filters: { collection: [], term: [], language: [] },
  });
  return withStaticLinks(visit, 'search/index.html', await toResponse(screen(visit, page)));
}

async function errorPage(visit: Visit, status: number): Promise<Response> {
  return toResponse(await themed(visit, (theme) => themePage('ErrorPage', { theme, status }), status));
}

function fileOfPage(path: string): string {
  return (/\.html?$/i.test(path) ? path : joinPath(path, 'index.html')).slice(1);
}

function redirectPage(path: string, to: string, status: number): ExportedPage {
  const target = escapeMarkup(to);
  const content = `<!doctype html><meta charset="utf-8"><title>${target}</title><meta name="robots" content="noindex"><link rel="canonical" href="${target}"><meta http-equiv="refresh" content="0; url=${target}"><a href="${target}">${target}</a>`;
  return {
    file: fileOfPage(path),
    content,
    links: /^\/(?!\/)/.test(to) ? [pathOfAddress(to)] : [],
    redirect: { to, status },
  };
}

/** A file server ignores a query, so each size of an image gets a name. What needs a server leads to the live one. */
async function withStaticLinks(visit: Visit, file: string, response: Response): Promise<ExportedPage> {
  const markup = (await bytesOf(response)).toString();
  const live = visit.exported?.liveUrl ?? '';
  const content = markup.replace(/<[a-z][^<>]*>/gi, (tag) =>
    tag
      .replace(/ srcset="[^"]*"/i, (sizes) => sizes.replace(/\?w=(\d+)/g, '.w$1.webp'))
      .replace(/ (href|action)="(\/(?!\/)[^"]*)"/, (whole, name: string, to: string) =>
        isLiveOnly(visit, to) ? ` ${name}="${live}${to}"` : whole,
      ),
  );
  return { file, content, links: linksIn(visit, markup) };
}

function isLiveOnly({ view }: Visit, address: string): boolean {
  return LIVE_ONLY.test(address) || isJoinPath(address.replace(/[?#].*/s, ''), view.settings);
}

function linksIn(visit: Visit, markup: string): string[] {
  const { publicOrigin } = visit;
  const found = [...markup.matchAll(/ (href|src|poster|srcset|content)="([^"]*)"/gi)].flatMap(
    ([, name = '', value = '']) => {
      const addresses =
        name.toLowerCase() === 'srcset' ? value.split(', ').map((size) => size.replace(/ .*/, '')) : [value];
      return addresses.flatMap((address) => {
        const isAbsolute = address.startsWith(`${publicOrigin}/`);
        const local = isAbsolute ? address.slice(publicOrigin.length) : name === 'content' ? '' : address;
        if (!/^\/(?!\/|_theme\/)/.test(local) || isLiveOnly(visit, local)) return [];
        return (
          pathOfAddress(local.replace(/&(amp|#x27|#39);/g, (entity) => (entity === '&amp;' ? '&' : "'"))) +
          (/\?w=\d+$/.exec(local)?.[0] ?? '')
        );
      });
    },
  );
  return [...new Set(found)];
}
