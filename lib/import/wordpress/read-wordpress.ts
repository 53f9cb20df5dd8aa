import { numberedPath } from '@/lib/site/old-addresses';
import { COMMENT_STATE, readStatus } from '@/lib/text/read-status';
import { decodePath, pathOfAddress } from '@/lib/text/url-path';
import { asText, own } from '@/lib/text/values';
import { Access } from '../access';
import { htmlToMarkdown, plainLine } from '../html-to-markdown';
import {
  inTurns,
  type ImportedComment,
  type ImportedEntry,
  type ImportedSite,
  type ImportedTerm,
  type Tally,
} from '../imported';
import { MAX_IMPORTED_COMMENT } from '../write/write-comments';
import { renderContent } from './blocks';
import { withParagraphs } from './paragraphs';
import { readMenus } from './read-menus';
import { RESTRICTED } from './shortcodes';
import { guessTimeZone } from './time-zone';
import { rowsOf, statedTime, wp, Wxr, type Item } from './wxr';

/** These come in as parts of posts and menus. */
const PARTS = ['attachment', 'nav_menu_item', 'wp_navigation', 'wp_block'];
const TAXONOMIES: Record<string, ImportedTerm['taxonomy']> = { category: 'categories', post_tag: 'tags' };
/** The fields with which membership plugins close a whole post. */
const RESTRICTING_FIELD =
  /^(_members_access_role|rcp_(subscription_level|access_level|user_level)|_is_paid|_wpmem_block|s2member_ccaps_req|_llms_is_restricted|groups-read)$/;

export async function readWordpress(xml: string, tally: Tally): Promise<ImportedSite> {
  const wxr = new Wxr(xml);
  const { channel, items } = wxr;
  const authors = new Map(
    rowsOf(channel, 'wp:author').map((row) => [
      wp(row, 'author_login'),
      plainLine(wp(row, 'author_display_name')),
    ]),
  );
  const entries = await inTurns(items, (item) => {
    if (item.type === 'post' || item.type === 'page') return readEntry(wxr, item, authors, tally);
    if (!PARTS.includes(item.type))
      tally.note({ what: 'Items that are neither post nor page, and were left out', example: item.type });
    return [];
  });
  return {
    entries,
    menus: readMenus(wxr, tally),
    terms: readTerms(wxr),
    settings: {
      title: plainLine(channel.title),
      description: plainLine(channel.description),
      locale: asText(channel.language),
      timezone: guessTimeZone(items.filter(({ type }) => type === 'post' || type === 'page')),
      isZoneGuessed: true,
    },
  };
}

function readEntry(wxr: Wxr, item: Item, authors: Map<string, string>, tally: Tally): ImportedEntry[] {
  const [title, kind] = [
    plainLine(item.data.title) || 'Untitled',
    item.type === 'page' ? 'page' : 'post',
  ] as const;
  const access = new Access(title);
  // A private post was for staff alone, which is what a draft is.
  const status = access.status('status', item.field('status'));
  if (status === 'discarded') {
    tally.add('items left out, which were in the trash or never saved');
    return [];
  }
  access.password(item.field('post_password'));
  access.audience('access', item.meta.get('_jetpack_newsletter_access'));
  for (const [key, value] of item.meta)
    if (RESTRICTING_FIELD.test(key) && !/^(0|all|none|no|a:0:\{\})?$/i.test(value))
      access.holdBack(RESTRICTED, key);

  const gallery = new Set<string>();
  const body = htmlToMarkdown(renderContent({ wxr, item, access, gallery }), wxr.origin, access);
  const terms = (taxonomy: string): string[] =>
    item.terms.flatMap((term) =>
      term.taxonomy === taxonomy && term.slug !== 'uncategorized' ? plainLine(term.name) : [],
    );
  const omissions = [
    ...(status === 'private' ? ['private entries became drafts'] : []),
    ...[...item.meta.keys()]
      .filter((key) => !/^(_|footnotes$)/.test(key))
      .map(() => 'custom fields left out'),
    ...item.terms
      .filter(({ taxonomy }) => !own(TAXONOMIES, taxonomy))
      .map(({ taxonomy }) => `terms of "${taxonomy}" left out`),
  ];
  const comments = readComments(item, access, omissions);
  const thumbnail = item.meta.get('_thumbnail_id');
  const heroUrl = wxr.fileOf(thumbnail ?? '');
  if (thumbnail && !heroUrl)
    access.note('Featured images that are not in the export', undefined, 'Export "All content".');
  const [utc, localDate] = [statedTime(item.field('post_date_gmt')), statedTime(item.field('post_date'))];
  const [author, parent] = [asText(item.data['dc:creator']) ?? '', item.field('post_parent')];
  return [
    {
      ...{ key: wxr.keyOf(item.id), kind, title, body, localDate, heroUrl, comments, omissions },
      slug: decodePath(item.field('post_name')) || null,
      galleryUrls: [...gallery],
      oldPaths: oldPaths(item),
      place: { parentKey: Number(parent) ? wxr.keyOf(parent) : null, order: item.order },
      ...access.settle(utc ? `${utc}Z` : localDate, {
        summary: plainLine(item.data['excerpt:encoded']),
        author: kind === 'post' ? authors.get(author) || author : null,
        categories: terms('category'),
        tags: terms('post_tag'),
        comments: commentSetting(kind, item.field('comment_status'), comments),
      }),
    },
  ];
}

/** A page shows comments only where it asks for them. */
function commentSetting(
  kind: string,
  status: string,
  comments: ImportedComment[],
): string | boolean | undefined {
  if (kind === 'page' && comments.length === 0) return undefined;
  return status === 'closed' ? 'closed' : kind === 'page' || undefined;
}

function oldPaths(item: Item): string[] {
  const link = asText(item.data.link) ?? '';
  const path = URL.canParse(link) && !new URL(link).search ? pathOfAddress(new URL(link).pathname) : '/';
  return [...(path === '/' ? [] : [path]), ...(/^\d+$/.test(item.id) ? [numberedPath(item.id)] : [])];
}

function readComments(item: Item, access: Access, omissions: string[]): ImportedComment[] {
  return rowsOf(item.data, 'wp:comment').flatMap((comment): ImportedComment[] => {
    const field = (name: string): string => wp(comment, `comment_${name}`);
    const { meaning: status = 'pending', unknown = null } =
      readStatus(COMMENT_STATE, field('approved')) ?? {};
    // Editors' notes, pingbacks and whatever plugins log are all kept as comments.
    const isReaders = ['', 'comment'].includes(field('type'));
    if (!isReaders || status === 'discarded') {
      omissions.push(
        isReaders
          ? 'comments left out, which were in the trash'
          : `comments of the type "${field('type')}" left out`,
      );
      return [];
    }
    if (unknown)
      access.note('Comments held for moderation, because their status was not understood', unknown);
    const body = htmlToMarkdown(withParagraphs(field('content')), null).trim();
    if (body.length > MAX_IMPORTED_COMMENT) access.note(`Comments cut to ${MAX_IMPORTED_COMMENT} characters`);
    return [
      {
        ...{ status, body, key: field('id'), parentKey: Number(field('parent')) ? field('parent') : null },
        name: plainLine(field('author')) || 'Anonymous',
        email: field('author_email'),
        createdAt: new Date(
          Date.parse(`${statedTime(field('date_gmt')) ?? statedTime(field('date'))}Z`) || 0,
        ),
      },
    ];
  });
}

function readTerms({ channel, items }: Wxr): ImportedTerm[] {
  const descriptions = new Map<string, string>([
    ...rowsOf(channel, 'wp:category').map(
      (row) => [`category ${wp(row, 'category_nicename')}`, wp(row, 'category_description')] as const,
    ),
    ...rowsOf(channel, 'wp:tag').map(
      (row) => [`post_tag ${wp(row, 'tag_slug')}`, wp(row, 'tag_description')] as const,
    ),
  ]);
  const used = new Map(
    items.flatMap(({ terms }) => terms).map((term) => [`${term.taxonomy} ${term.slug}`, term]),
  );
  return [...used].flatMap(([key, { slug, name, ...term }]) => {
    const taxonomy = own(TAXONOMIES, term.taxonomy);
    return taxonomy
      ? {
          taxonomy,
          slug: decodePath(slug),
          title: plainLine(name),
          description: plainLine(descriptions.get(key)),
        }
      : [];
  });
}
