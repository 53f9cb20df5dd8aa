import { groupBy } from '@/lib/text/group-by';
import { asBoolean, asList, asMap, asText, type Value, type ValueMap } from '@/lib/text/values';
import { htmlToMarkdown } from './html-to-markdown';
import type { ImportedEntry, Tally } from './imported';
import { PAID_ROLE } from './people/paid-access';

export function readGhost(data: ValueMap, oldOrigin: string | null, tally: Tally): ImportedEntry[] {
  const rows = (table: string): ValueMap[] => asList(data[table]).map(asMap);
  const namesOf = (links: string, table: string, column: string): ((post: ValueMap) => string[]) => {
    const names = new Map(rows(table).map(({ id, name }) => [String(id), asText(name)]));
    const byPost = groupBy(
      rows(links).sort((a, b) => Number(a.sort_order ?? 0) - Number(b.sort_order ?? 0)),
      (link) => String(link.post_id),
    );
    return (post) =>
      (byPost.get(String(post.id)) ?? [post]).flatMap((link) => names.get(String(link[column])) ?? []);
  };
  const [tagsOf, authorsOf] = [
    namesOf('posts_tags', 'tags', 'tag_id'),
    namesOf('posts_authors', 'users', 'author_id'),
  ];
  const located = (text: Value | undefined): string | null =>
    asText(text)?.replaceAll('__GHOST_URL__', oldOrigin ?? '') ?? null;
  if (!oldOrigin && JSON.stringify(data.posts ?? '').includes('__GHOST_URL__/content/'))
    tally.warn(
      "The export does not say where its images are. Run this again with --overwrite and --from <the old site's address>.",
    );

  return rows('posts').map((post) => {
    const [title, markup, visibility] = [
      asText(post.title) ?? 'Untitled',
      located(post.html),
      asText(post.visibility) ?? 'public',
    ];
    if (!markup && (post.lexical || post.mobiledoc))
      tally.warn(`"${title}" has no HTML in the export, so it has only its plain text.`);
    // An older export gives milliseconds, or a time in UTC with no zone.
    const time = post.published_at ?? post.created_at;
    return {
      ...{
        title,
        key: `ghost ${post.uuid ?? post.id}`,
        slug: asText(post.slug),
        galleryUrls: [],
        comments: [],
      },
      kind: post.type === 'page' || asBoolean(post.page) ? 'page' : 'post',
      date:
        typeof time === 'number'
          ? new Date(time).toISOString()
          : (asText(time)?.replace(/^(\S+) (\d\d:\d\d:\d\d)$/, '$1T$2Z') ?? null),
      isPublished: post.status === 'published' || post.status === 'scheduled',
      values: {
        summary: post.custom_excerpt,
        // Ghost shows no tag that starts with "#".
        tags: tagsOf(post).filter((name) => !name.startsWith('#')),
        authors: authorsOf(post),
        protect: visibility === 'members' ? 'logged_in' : undefined,
        _protect:
          visibility === 'members' || visibility === 'public' ? undefined : { allow: { roles: [PAID_ROLE] } },
      },
      body: markup ? htmlToMarkdown(markup, oldOrigin) : `${asText(post.plaintext) ?? ''}\n`,
      heroUrl: located(post.feature_image),
      oldPaths: post.slug ? [`/${post.slug}`] : [],
    };
  });
}
