import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { convert } from 'html-to-text';
import { normaliseLine } from '@/lib/accounts/validation';
import { UserError } from '@/lib/config/user-error';
import { withoutControlCharacters } from '@/lib/text/escape-markup';
import { decodePath, pathOfAddress } from '@/lib/text/url-path';
import { asList, asMap, asText, own, type Value, type ValueMap } from '@/lib/text/values';
import { htmlToMarkdown } from './html-to-markdown';
import type { ImportedComment, ImportedEntry, Tally } from './imported';

const COMMENT_STATUS: Record<string, ImportedComment['status']> = {
  1: 'approved',
  0: 'pending',
  spam: 'spam',
};
const BLOCK = /^<(\/?(p|div|h\d|ul|ol|li|blockquote|pre|table|figure|hr|iframe)\b|!--)/i;

export function readWordpress(xml: string, tally: Tally): ImportedEntry[] {
  const channel = parseChannel(xml);
  const items = asList(channel.item).map(asMap);
  const site = asText(channel['wp:base_blog_url']) ?? asText(channel.link) ?? '';
  const origin = URL.canParse(site) ? new URL(site).origin : null;
  const files = new Map(items.map((item) => [asText(item['wp:post_id']), asText(item['wp:attachment_url'])]));
  const names = new Map(
    asList(channel['wp:author'])
      .map(asMap)
      .map((author) => [asText(author['wp:author_login']), asText(author['wp:author_display_name'])]),
  );

  return items.flatMap((item): ImportedEntry[] => {
    const field = (name: string): string | null => asText(item[`wp:${name}`]);
    const [kind, status, link] = [field('post_type'), field('status') ?? '', asText(item.link) ?? ''];
    if ((kind !== 'post' && kind !== 'page') || ['trash', 'auto-draft', 'inherit'].includes(status)) {
      if (kind !== 'attachment')
        tally.add('items left out, which are in the trash or are neither post nor page');
      return [];
    }
    const terms = (domain: string): string[] =>
      asList(item.category)
        .map(asMap)
        .flatMap((term) =>
          term['@_domain'] === domain && term['@_nicename'] !== 'uncategorized'
            ? plainLine(term['#text'])
            : [],
        );
    const thumbnail = asList(item['wp:postmeta'])
      .map(asMap)
      .find((meta) => meta['wp:meta_key'] === '_thumbnail_id')?.['wp:meta_value'];
    const content = asText(item['content:encoded']) ?? '';
    const gallery = [...content.matchAll(/\[gallery[^\]]*\bids="([\d, ]+)"[^\]]*\]/g)].flatMap(
      ([, ids = '']) => ids.split(',').flatMap((id) => files.get(id.trim()) ?? []),
    );
    const [password, author] = [field('post_password'), asText(item['dc:creator'])];
    const key = `wordpress ${site.replace(/^https?:/, '')} ${field('post_id')}`;
    const oldPath = URL.canParse(link) && !new URL(link).search ? pathOfAddress(new URL(link).pathname) : '/';
    return [
      {
        ...{ key, kind, galleryUrls: gallery },
        title: plainLine(item.title) || 'Untitled',
        slug: decodePath(field('post_name') ?? '') || null,
        date: timeOf(field('post_date_gmt'), field('post_date')),
        // A private post was for staff alone, which is what a draft is.
        isPublished: status === 'publish' || status === 'future',
        values: {
          summary: plainLine(item['excerpt:encoded']),
          author: kind === 'post' ? (names.get(author) ?? author) : null,
          categories: terms('category'),
          tags: terms('post_tag'),
          comments: kind === 'post' && field('comment_status') === 'closed' ? 'closed' : undefined,
          _protect: password ? { password: { allowed: [password] } } : undefined,
        },
        body: htmlToMarkdown(
          withParagraphs(content.replace(/\[gallery[^\]]*\]|\[\/?(caption|embed)[^\]]*\]/g, '\n\n')),
          origin,
        ),
        heroUrl: files.get(asText(thumbnail) ?? '') ?? null,
        oldPaths: oldPath === '/' ? [] : [oldPath],
        comments: asList(item['wp:comment']).map(asMap).flatMap(readComment),
      },
    ];
  });
}

function parseChannel(xml: string): ValueMap {
  if (/<!ENTITY/.test(xml.slice(0, xml.search(/<rss\b/))))
    throw new UserError('This XML defines entities, which no WordPress export does. Export it again.');
  // WordPress writes control characters that XML forbids.
  const text = withoutControlCharacters(xml);
  const check = XMLValidator.validate(text);
  if (check !== true)
    throw new UserError(
      `This XML is broken at line ${check.err.line} (${check.err.msg}). It may be cut short. Export it again.`,
    );
  const parser = new XMLParser({
    parseTagValue: false,
    ignoreAttributes: (name) => name !== 'domain' && name !== 'nicename',
    processEntities: { enabled: true, maxTotalExpansions: Infinity, maxExpandedLength: Infinity },
  });
  const channel = asMap(asMap(asMap(parser.parse(text)).rss).channel);
  if (!channel['wp:wxr_version'])
    throw new UserError('This XML is not a WordPress export. Make one under Tools, Export.');
  return channel;
}

function readComment(comment: ValueMap): ImportedComment[] {
  const field = (name: string): string => asText(comment[`wp:comment_${name}`]) ?? '';
  const status = own(COMMENT_STATUS, field('approved'));
  if (!status || /back$/.test(field('type'))) return [];
  const time = Date.parse(timeOf(field('date_gmt'), `${field('date')}Z`) ?? '');
  return [
    {
      ...{ status, key: field('id'), parentKey: Number(field('parent')) ? field('parent') : null },
      name: plainLine(field('author')) || 'Anonymous',
      email: field('author_email'),
      body: htmlToMarkdown(withParagraphs(field('content')), null).trim(),
      createdAt: new Date(time || 0),
    },
  ];
}

/** A draft has only zeros for its time in UTC. */
function timeOf(utc: string | null, local: string | null): string | null {
  return utc && !utc.startsWith('0000')
    ? `${utc.replace(' ', 'T')}Z`
    : local && !local.startsWith('0000')
      ? local
      : null;
}

function plainLine(markup: Value | undefined): string {
  return normaliseLine(
    convert(asText(markup) ?? '', {
      wordwrap: false,
      selectors: [{ selector: 'a', options: { ignoreHref: true } }],
    }),
  );
}

/** The classic editor stores blank lines, and WordPress adds the paragraphs when it shows them. */
function withParagraphs(content: string): string {
  if (content.includes('<!-- wp:')) return content;
  const paragraphs = (text: string): string =>
    text
      .split(/\n\s*\n/)
      .map((block) =>
        BLOCK.test(block.trim()) ? block : `<p>${block.trim().replace(/(<br ?\/?>)?\n/g, '<br>')}</p>`,
      )
      .join('\n');
  return content
    .split(/(<pre\b.*?<\/pre>)/is)
    .map((part, rank) => (rank % 2 ? part : paragraphs(part)))
    .join('\n');
}
