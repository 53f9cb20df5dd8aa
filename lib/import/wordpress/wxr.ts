import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { UserError } from '@/lib/config/user-error';
import { withoutControlCharacters } from '@/lib/text/escape-markup';
import { groupBy } from '@/lib/text/group-by';
import { asList, asMap, asText, type ValueMap } from '@/lib/text/values';

/** A post, a page, an attachment, a menu's link or anything else that WordPress keeps in its table of posts. */
export class Item {
  readonly meta: Map<string, string>;

  constructor(readonly data: ValueMap) {
    this.meta = new Map(
      rowsOf(data, 'wp:postmeta').map((row) => [wp(row, 'meta_key'), wp(row, 'meta_value')]),
    );
  }

  get id(): string {
    return this.field('post_id');
  }

  get type(): string {
    return this.field('post_type');
  }

  get content(): string {
    return asText(this.data['content:encoded']) ?? '';
  }

  get order(): number {
    return Number(this.field('menu_order')) || 0;
  }

  field(name: string): string {
    return wp(this.data, name);
  }

  /** Its categories, tags and menus alike. */
  get terms(): { taxonomy: string; slug: string; name: string }[] {
    return rowsOf(this.data, 'category').map((term) => ({
      taxonomy: asText(term['@_domain']) ?? '',
      slug: asText(term['@_nicename']) ?? '',
      name: asText(term['#text']) ?? '',
    }));
  }
}

/** WordPress's export file. */
export class Wxr {
  readonly channel: ValueMap;
  readonly items: Item[];
  readonly itemsById: Map<string, Item>;
  readonly attachmentsByParent: Map<string, Item[]>;
  readonly origin: string | null;
  private readonly address: string;

  constructor(xml: string) {
    this.channel = parseChannel(xml);
    this.items = rowsOf(this.channel, 'item').map((data) => new Item(data));
    this.itemsById = new Map(this.items.map((item) => [item.id, item]));
    this.attachmentsByParent = groupBy(
      this.items.filter(({ type }) => type === 'attachment'),
      (item) => item.field('post_parent'),
    );
    this.address = wp(this.channel, 'base_blog_url') || (asText(this.channel.link) ?? '');
    this.origin = URL.canParse(this.address) ? new URL(this.address).origin : null;
  }

  keyOf(id: string): string {
    return `wordpress ${this.address.replace(/^https?:/, '')} ${id}`;
  }

  fileOf(id: string): string | null {
    return this.itemsById.get(id.trim())?.field('attachment_url') || null;
  }
}

export function wp(row: ValueMap, name: string): string {
  return asText(row[`wp:${name}`]) ?? '';
}

export function rowsOf(parent: ValueMap, tag: string): ValueMap[] {
  return asList(parent[tag]).map(asMap);
}

/** A draft has only zeros for its time in UTC. */
export function statedTime(typed: string): string | null {
  return typed && !typed.startsWith('0000') ? typed.replace(' ', 'T') : null;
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
