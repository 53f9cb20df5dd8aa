import { indexablePages } from '../public-pages';
import type { SiteView } from '../site-view';
import { escapeMarkup } from '@/lib/text/escape-markup';

/** The most that the protocol allows in one file. */
const MAX_URLS = 50_000;

export async function sitemap(view: SiteView, origin: string): Promise<string> {
  const urls = (await indexablePages(view)).slice(0, MAX_URLS).map(({ url, changedAt }) => {
    const lastmod = changedAt ? `<lastmod>${changedAt.toISOString()}</lastmod>` : '';
    return `<url><loc>${escapeMarkup(origin + url)}</loc>${lastmod}</url>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls.join('')}</urlset>\n`;
}

export function robots(origin: string): string {
  return `User-agent: *\nDisallow: /api/\nDisallow: /account/\n\nSitemap: ${origin}/sitemap.xml\n`;
}
