import { indexablePages, type IndexablePage } from '../public-pages';
import type { SiteView } from '../site-view';
import { escapeMarkup } from '@/lib/text/escape-markup';

/** The most that the protocol allows in one file. */
const MAX_URLS = 50_000;

/** Every address, or past the limit an index of the parts that hold them. Null for a part that there is not. */
export async function sitemap(view: SiteView, origin: string, part?: number): Promise<string | null> {
  const pages = await indexablePages(view, origin);
  const parts = partPaths(pages.length);
  if (part !== undefined)
    return parts[part - 1] ? urlSet(pages.slice((part - 1) * MAX_URLS, part * MAX_URLS), origin) : null;
  if (parts.length === 0) return urlSet(pages, origin);
  return xmlDocument(
    'sitemapindex',
    parts.map((path) => `<sitemap><loc>${escapeMarkup(origin + path)}</loc></sitemap>\n`),
  );
}

/** The addresses of the sitemap's parts; none while it fits in one file. */
export async function sitemapParts(view: SiteView): Promise<string[]> {
  return partPaths((await indexablePages(view)).length);
}

function partPaths(urlCount: number): string[] {
  const length = urlCount > MAX_URLS ? Math.ceil(urlCount / MAX_URLS) : 0;
  return Array.from({ length }, (_, rank) => `/sitemap-${rank + 1}.xml`);
}

function urlSet(pages: IndexablePage[], origin: string): string {
  const urls = pages.map(({ url, changedAt }) => {
    const lastmod = changedAt ? `<lastmod>${changedAt.toISOString()}</lastmod>` : '';
    return `<url><loc>${escapeMarkup(origin + url)}</loc>${lastmod}</url>\n`;
  });
  return xmlDocument('urlset', urls);
}

function xmlDocument(root: string, children: string[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${children.join('')}</${root}>\n`;
}

export function robots(origin: string): string {
  return `User-agent: *\nDisallow: /api/\nDisallow: /account/\n\nSitemap: ${origin}/sitemap.xml\n`;
}
