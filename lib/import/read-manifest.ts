import { UserError } from '@/lib/config/user-error';
import { asBoolean, asMap, asText, asTextList, lowerCaseKeys, type Value } from '@/lib/text/values';
import { htmlToMarkdown } from './html-to-markdown';
import type { ImportedEntry, Tally } from './imported';

/** A list of posts, bare or under `posts`. A body is Markdown, or HTML where it starts with a tag. */
export function readManifest(data: Value, tally: Tally): ImportedEntry[] {
  const posts = Array.isArray(data) ? data : asMap(data).posts;
  if (!Array.isArray(posts))
    throw new UserError('This JSON is neither a Ghost export nor a list of posts. See docs/importing.md.');
  return posts
    .map((post) => lowerCaseKeys(asMap(post)))
    .flatMap((post, rank): ImportedEntry[] => {
      const [title, date, body] = [asText(post.title), asText(post.date), asText(post.body) ?? ''];
      if (!title) tally.warn(`Post ${rank + 1} has no title, and was left out.`);
      if (!title) return [];
      const { subtitle, summary, categories, tags, author } = post;
      return [
        {
          ...{
            title,
            date,
            key: asText(post.id) ?? `manifest ${asText(post.slug) ?? title} ${date}`,
            kind: 'post',
            slug: asText(post.slug),
            oldPaths: [],
            comments: [],
          },
          isPublished: asBoolean(post.published) !== false && asBoolean(post.draft) !== true,
          values: { subtitle, summary, categories, tags, author },
          body: /^<(p|div|h\d|figure|ul|ol|blockquote)\b/i.test(body)
            ? htmlToMarkdown(body, null)
            : `${body}\n`,
          heroUrl: asText(post.hero_image_url),
          galleryUrls: asTextList(post.gallery_image_urls),
        },
      ];
    });
}
