import { groupBy } from '@/lib/text/group-by';
import { PUBLICATION, readStatus } from '@/lib/text/read-status';
import { slugify } from '@/lib/text/slug';
import { asText } from '@/lib/text/values';
import { plainLine } from '../html-to-markdown';
import type { ImportedLink, ImportedMenu, Tally } from '../imported';
import { menuAddress } from '../write/write-menus';
import { parseBlocks } from './blocks';
import { rowsOf, wp, type Item, type Wxr } from './wxr';

const MOST_DEPTH = 10;

/** The menus of a classic theme, whose links are items, and of a block theme, whose links are blocks. */
export function readMenus(wxr: Wxr, tally: Tally): ImportedMenu[] {
  const live = wxr.items.filter(
    (item) => readStatus(PUBLICATION, item.field('status'))?.meaning === 'published',
  );
  const menuOf = (item: Item): Item['terms'] => item.terms.filter(({ taxonomy }) => taxonomy === 'nav_menu');
  const classic = groupBy(
    live.filter(({ type }) => type === 'nav_menu_item').sort((a, b) => a.order - b.order),
    (item) => menuOf(item).map(({ slug }) => slug),
  );
  const leftOut = (title: string): [] => {
    tally.note({
      what: 'Links of menus that lead to nothing that is imported, and were left out',
      example: title && `"${title}"`,
    });
    return [];
  };
  return [
    ...[...classic].map(([slug, items]) => ({
      slug,
      title: plainLine(items.flatMap(menuOf).find((menu) => menu.slug === slug)?.name),
      links: itemLinks(wxr, items, leftOut),
    })),
    ...live
      .filter(({ type }) => type === 'wp_navigation')
      .map((item) => ({
        slug: slugify(item.field('post_name')) || item.id,
        title: plainLine(item.data.title),
        links: blockLinks(wxr, parseBlocks(item.content), leftOut),
      })),
  ].filter(({ links }) => links.length > 0);
}

function itemLinks(wxr: Wxr, items: Item[], leftOut: (title: string) => []): ImportedLink[] {
  const ids = new Set(items.map(({ id }) => id));
  const below = groupBy(items, ({ meta }) => {
    const parent = meta.get('_menu_item_menu_item_parent') ?? '';
    return ids.has(parent) ? parent : '';
  });
  const links = (parent: string, depth: number): ImportedLink[] =>
    (depth > MOST_DEPTH ? [] : (below.get(parent) ?? [])).flatMap(({ id, meta, data }) => {
      const [type, target = ''] = [meta.get('_menu_item_type'), meta.get('_menu_item_object_id')];
      const [title, children] = [plainLine(data.title) || null, links(id, depth + 1)];
      if (type === 'custom')
        return { title, children, url: menuAddress(meta.get('_menu_item_url') ?? '', wxr.origin) };
      if (type === 'post_type' && isEntry(wxr.itemsById.get(target)))
        return { title, children, entryKey: wxr.keyOf(target) };
      const term = type === 'taxonomy' ? termLink(wxr, target) : null;
      return term
        ? { title: title ?? term.title, url: term.url, children }
        : [...leftOut(title ?? ''), ...children];
    });
  return links('', 1);
}

function blockLinks(
  wxr: Wxr,
  blocks: ReturnType<typeof parseBlocks>,
  leftOut: (title: string) => [],
): ImportedLink[] {
  return blocks.flatMap((block): ImportedLink[] => {
    if (typeof block === 'string') return [];
    const { name, attributes, parts } = block;
    const [title, children, id] = [
      plainLine(attributes.label),
      blockLinks(wxr, parts, leftOut),
      String(attributes.id),
    ];
    if (name === 'page-list') return pageLinks(wxr, '0', 1);
    if (name === 'home-link') return [{ title: title || 'Home', url: '/', children }];
    if (!name.startsWith('navigation-')) return leftOut(name);
    return attributes.kind === 'post-type' && isEntry(wxr.itemsById.get(id))
      ? [{ title, children, entryKey: wxr.keyOf(id) }]
      : [{ title, children, url: menuAddress(asText(attributes.url) ?? '', wxr.origin) }];
  });
}

function pageLinks(wxr: Wxr, parent: string, depth: number): ImportedLink[] {
  return wxr.items
    .filter(
      (item) => depth <= MOST_DEPTH && item.type === 'page' && (item.field('post_parent') || '0') === parent,
    )
    .sort((a, b) => a.order - b.order)
    .map(({ id }) => ({ title: null, entryKey: wxr.keyOf(id), children: pageLinks(wxr, id, depth + 1) }));
}

function isEntry(item: Item | undefined): boolean {
  return item?.type === 'post' || item?.type === 'page';
}

function termLink({ channel }: Wxr, id: string): { title: string; url: string } | null {
  const [category, tag] = ['wp:category', 'wp:tag'].map((name) =>
    rowsOf(channel, name).find((row) => wp(row, 'term_id') === id),
  );
  if (category)
    return {
      title: plainLine(wp(category, 'cat_name')),
      url: `/category/${wp(category, 'category_nicename')}`,
    };
  return tag ? { title: plainLine(wp(tag, 'tag_name')), url: `/tag/${wp(tag, 'tag_slug')}` } : null;
}
