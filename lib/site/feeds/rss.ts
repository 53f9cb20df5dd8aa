import { Feed } from 'feed';
import type { ResolvedField } from '@/lib/content/blueprints/field-value';
import type { CollectionBase } from '@/lib/content/routes/place-entries';
import { siteIdentity } from '../pages/frame';
import { listTitle } from '../pages/list-title';
import type { FullEntry } from '../present/view-models';
import { newestPosts } from '../public-pages';
import { feedPath } from '../routes/addresses';
import type { SiteView } from '../site-view';
import { escapeMarkup, withoutControlCharacters } from '@/lib/text/escape-markup';
import { encodePath } from '@/lib/text/url-path';

/** RSS 2.0. `renderBody` is the theme's, since sets are rendered by its components. */
export async function rssFeed(
  view: SiteView,
  base: CollectionBase,
  origin: string,
  renderBody: (entry: FullEntry) => Promise<string>,
): Promise<string> {
  const { items, content } = view.settings.feed;
  const posts = await newestPosts(view, base, items, content === 'full');
  const site = siteIdentity(view, base.language);
  const isOnlyBlog =
    view.index.bases.filter(({ collection, language }) => collection.isDated && language === base.language)
      .length === 1;
  const feed = new Feed({
    id: origin + encodePath(base.url),
    link: origin + encodePath(base.url),
    feed: origin + encodePath(feedPath(base)),
    title: asXmlText(isOnlyBlog ? site.title : `${site.title}: ${await listTitle(view, base)}`),
    description: asXmlText(site.description ?? site.title),
    language: view.language(base.language).locale,
    updated: posts[0]?.date ?? new Date(0),
    generator: false,
  });
  for (const post of posts) {
    const link = origin + (post.url ?? '/');
    const body =
      'shown' in post ? await renderBody({ ...post, shown: post.shown.map(withFormsAsLinks) }) : '';
    const creators = post.authors.map(({ title }) => ({
      _attributes: { 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' },
      _text: asXmlText(title),
    }));
    feed.addItem({
      title: '',
      link,
      // The id rather than the address, so that a renamed post is not delivered again.
      guid: asXmlText(post.id),
      // Its types ask for a date, and it leaves the element out where there is none.
      date: post.date as Date,
      description: escapeMarkup(post.excerpt ?? ''),
      content: withAbsoluteLinks(body, link).replaceAll(']]>', ']]&gt;'),
      category: Object.values(post.terms)
        .flat()
        .map(({ title }) => ({ name: asXmlText(title) })),
      // The library would put a title into CDATA, from which a second "]]>" escapes.
      extensions: [
        { name: 'title', objects: { _text: asXmlText(post.title) } },
        ...(creators.length > 0
          ? [{ name: 'dc:creator', objects: creators as unknown as Record<string, unknown> }]
          : []),
      ],
    });
  }
  return withoutControlCharacters(feed.rss2());
}

/** A feed reader cannot send a form. */
function withFormsAsLinks(field: ResolvedField): ResolvedField {
  if (field.kind !== 'blocks') return field;
  return { ...field, blocks: field.blocks.map((block) => ({ ...block, forms: undefined })) };
}

/** The library takes "&amp;" in a text for an ampersand that is already escaped. */
function asXmlText(text: string): string {
  return text.replaceAll('&', '&amp;');
}

/** Rendered text holds only addresses that start with a slash, a hash or a scheme. */
function withAbsoluteLinks(html: string, pageUrl: string): string {
  const { origin, protocol } = new URL(pageUrl);
  const absolute = (start: string): string =>
    start === '#' ? `${escapeMarkup(pageUrl)}#` : start === '//' ? `${protocol}//` : `${origin}/`;
  return html.replace(/<[a-z](?:[^>"]|"[^"]*")*>/g, (tag) =>
    tag
      .replace(/ (?:srcset|sizes)="[^"]*"/gi, '')
      .replace(
        /( (?:href|src|poster)=")(\/\/?|#)/g,
        (_, attribute: string, start: string) => attribute + absolute(start),
      ),
  );
}
