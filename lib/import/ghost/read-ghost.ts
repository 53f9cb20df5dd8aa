import { normaliseLine } from '@/lib/accounts/validation';
import { groupBy } from '@/lib/text/group-by';
import { CLOSING_FLAG, readStatus } from '@/lib/text/read-status';
import { asBoolean, asList, asMap, asText, type Value, type ValueMap } from '@/lib/text/values';
import { Access } from '../access';
import { htmlToMarkdown } from '../html-to-markdown';
import { inTurns, type ImportedEntry, type ImportedMenu, type ImportedSite, type Tally } from '../imported';
import { parsedObject } from '../tidy-html';
import { menuAddress } from '../write/write-menus';
import { withoutGatedBlocks } from './gated-blocks';

const UNREAD_TABLES = ['members', 'comments', 'snippets', 'offers'];

type Linked = (post: ValueMap) => ValueMap[];

export async function readGhost(
  data: ValueMap,
  oldOrigin: string | null,
  tally: Tally,
): Promise<ImportedSite> {
  const rows = (table: string): ValueMap[] => asList(data[table]).map(asMap);
  const linked = (links: string, table: string, column: string): Linked => {
    const byId = new Map(rows(table).map((row) => [String(row.id), row]));
    const byPost = groupBy(
      rows(links).sort((a, b) => Number(a.sort_order ?? 0) - Number(b.sort_order ?? 0)),
      (link) => String(link.post_id),
    );
    return (post) =>
      (byPost.get(String(post.id)) ?? [post]).flatMap((link): ValueMap[] =>
        asList(byId.get(String(link[column]))).map(asMap),
      );
  };
  const [tagsOf, authorsOf, tiersOf] = [
    linked('posts_tags', 'tags', 'tag_id'),
    linked('posts_authors', 'users', 'author_id'),
    linked('posts_products', 'products', 'product_id'),
  ];
  const metaOf = new Map(rows('posts_meta').map((meta) => [String(meta.post_id), meta]));
  const settings = Object.fromEntries(rows('settings').map(({ key, value }) => [String(key), value ?? null]));
  const located = (text: Value | undefined): string | null =>
    asText(text)
      ?.replaceAll('__GHOST_URL__', oldOrigin ?? '')
      .replace(/^\/content\//, `${oldOrigin ?? ''}$&`) ?? null;
  for (const table of UNREAD_TABLES) tally.add(`rows of "${table}" left out`, rows(table).length);

  const entries = await inTurns(rows('posts'), (row): ImportedEntry[] => {
    const post = { ...asMap(row.posts_meta), ...metaOf.get(String(row.id)), ...row };
    const title = normaliseLine(asText(post.title) ?? '') || 'Untitled';
    const access = new Access(title);
    const isMailOnly = closeAsInGhost(access, post, settings, tiersOf(post));
    const [body, heroUrl] = [
      bodyOf(post, located(post.html), oldOrigin, access),
      located(post.feature_image),
    ];
    if (!oldOrigin && /(^|[("<])\/content\/(images|files|media)\//m.test(`${heroUrl ?? ''}\n${body}`))
      access.note(
        'Entries whose images or files cannot be downloaded, as the export does not say where they are',
        undefined,
        "Import it again with --overwrite and --from <the old site's address>.",
      );
    if (post.codeinjection_head || post.codeinjection_foot)
      access.note('Scripts, forms and widgets that were left out', 'code injection');
    const tags = namesOf(tagsOf(post));
    return [
      {
        ...{
          title,
          body,
          heroUrl,
          key: `ghost ${post.uuid ?? post.id}`,
          slug: asText(post.slug),
          galleryUrls: [],
          comments: [],
        },
        kind: post.type === 'page' || asBoolean(post.page) ? 'page' : 'post',
        oldPaths: post.slug ? [`/${post.slug}`] : [],
        omissions: tags.filter(isInternal).map(() => 'internal tags left out'),
        ...access.settle(timeOf(post.published_at ?? post.created_at), {
          summary: post.custom_excerpt,
          tags: tags.filter((name) => !isInternal(name)),
          authors: namesOf(authorsOf(post)),
          newsletter: isMailOnly ? false : undefined,
        }),
      },
    ];
  });
  return {
    entries,
    menus: [
      readMenu('main', settings.navigation, oldOrigin),
      readMenu('footer', settings.secondary_navigation, oldOrigin),
    ].filter(({ links }) => links.length > 0),
    terms: rows('tags').map(({ name, slug, description }) => ({
      ...{ taxonomy: 'tags', title: asText(name) ?? '', slug: asText(slug) ?? '' },
      description: asText(description) ?? '',
    })),
    settings: {
      title: asText(settings.title),
      description: asText(settings.description),
      locale: asText(settings.locale ?? settings.lang ?? settings.default_locale),
      timezone: asText(settings.timezone ?? settings.active_timezone),
      isByInvitation: (asText(settings.members_signup_access) ?? 'all') !== 'all',
    },
  };
}

/** True for a post that was only ever mailed. */
function closeAsInGhost(access: Access, post: ValueMap, settings: ValueMap, tiers: ValueMap[]): boolean {
  const isMailOnly =
    access.status('status', post.status) === 'mailed' ||
    access.read(CLOSING_FLAG, 'email_only', post.email_only) === 'yes';
  if (isMailOnly) access.holdBack('Ghost sends them by email only');
  const isForFreeTier = post.visibility === 'tiers' && tiers.some(({ type }) => type === 'free');
  access.audience('visibility', isForFreeTier ? 'members' : post.visibility, namesOf(tiers));
  if (readStatus(CLOSING_FLAG, settings.is_private)?.meaning === 'yes') {
    const password = asText(settings.password);
    if (!password) access.holdBack('the Ghost site was private, and the export lacks its password');
    else {
      access.password(password);
      access.note(
        "Entries that ask for the Ghost site's password, because that site was private",
        undefined,
        'Remove "_protect" from any that may be public.',
      );
    }
  }
  return isMailOnly;
}

function bodyOf(post: ValueMap, markup: string | null, oldOrigin: string | null, access: Access): string {
  if (markup) return htmlToMarkdown(withoutGatedBlocks(markup, access), oldOrigin, access);
  const source = JSON.stringify([post.lexical, post.mobiledoc]);
  if (/nonMember\W+false/.test(source))
    access.holdBack('they have cards for only some readers, and no HTML to tell them by');
  else if (post.lexical || post.mobiledoc)
    access.note('Entries that have no HTML in the export, and so only their plain text');
  return `${asText(post.plaintext) ?? ''}\n`;
}

/** An older export gives milliseconds, or a time in UTC with no zone. */
function timeOf(time: Value | undefined): string | null {
  return asText(time)?.replace(/^(\S+) (\d\d:\d\d:\d\d)$/, '$1T$2Z') ?? null;
}

function readMenu(slug: string, json: Value | undefined, oldOrigin: string | null): ImportedMenu {
  const links = asList(typeof json === 'string' ? parsedObject(`{"links":${json}}`).links : json).map(asMap);
  return {
    slug,
    title: slug === 'main' ? 'Main' : 'Footer',
    links: links
      // Ghost's portal, where members sign up, is a script of its own.
      .map(({ label, url }) => ({
        label,
        url:
          asText(url)?.replace(/^.*#\/portal\b.*/, (portal) =>
            /signin/.test(portal) ? '/login' : '/register',
          ) ?? '',
      }))
      .map(({ label, url }) => ({
        title: asText(label),
        url: menuAddress(url.replace('__GHOST_URL__', ''), oldOrigin),
        children: [],
      })),
  };
}

function namesOf(rows: ValueMap[]): string[] {
  return rows.flatMap(({ name }) => asText(name) ?? []);
}

/** Ghost shows no such tag. */
function isInternal(tag: string): boolean {
  return tag.startsWith('#');
}
