import type { Refusal } from '../access/decide';
import type { Fields, Link } from '@/lib/content/blueprints/field-value';
import type { Language } from '@/lib/content/languages';
import type { ValueMap } from '@/lib/text/values';
import type { Design } from '../design/design';
import type { ManualParts } from '../manual/manual-page';
import type { EntryCard, FullEntry } from '../present/view-models';

export interface NavigationItem extends Link {
  isCurrent: boolean;
  /** Whether the current page is below it, in the menu or by its address. */
  holdsCurrent: boolean;
  /** The branch's own values. */
  data: ValueMap;
  children: NavigationItem[];
}

export interface Menu {
  handle: string;
  title: string;
  items: NavigationItem[];
}

/** What surrounds every page. */
export interface Frame {
  title: string;
  description: string | null;
  language: Language;
  timezone: string;
  homeUrl: string;
  iconUrl: string | null;
  design: Design;
  /** The whole site in outline, for the sidebar of the manual preset. Empty in the others. */
  contents: Menu[];
  header: NavigationItem[];
  footer: NavigationItem[];
  /** The other navigations, by handle. One that holds the current page is its side menu. */
  menus: Record<string, Menu>;
  feeds: { title: string; url: string }[];
  /** Every global set, by handle. */
  globals: Record<string, Fields>;
  /** The site's own wording for the theme. */
  words: Record<string, string>;
  /** `nameSlot` stands for the name in a rendering that members share. */
  member: { name: string; nameSlot?: string } | null;
  canRegister: boolean;
  hasSearch: boolean;
  hasNewsletter: boolean;
  /** Where the header's Subscribe leads. Null where there is nothing to subscribe to. */
  subscribeUrl: string | null;
  /** Whether the page shows what is not published. */
  isPreview: boolean;
}

/** This page in another language, or that language's home page where it has no translation. */
export interface Alternate {
  language: Language;
  url: string;
  isTranslation: boolean;
}

export interface Pagination {
  page: number;
  pageCount: number;
  total: number;
  /** The address of any page of the list. */
  urlOf: (page: number) => string;
}

export interface CountedLink {
  title: string;
  url: string;
  count: number;
}

export interface ArchiveYear {
  year: number;
  url: string;
  count: number;
  months: { month: number; url: string; count: number }[];
}

export interface Sidebar {
  /** Only taxonomies that have a term in use. */
  taxonomies: { handle: string; title: string; url: string; terms: CountedLink[] }[];
  /** Newest first; empty until there are enough months. */
  archive: ArchiveYear[];
}

interface Located {
  /** Canonical and encoded. */
  url: string;
  language: string;
  alternates: Alternate[];
}

export interface EntryPage extends Located {
  kind: 'entry';
  role: 'home' | 'post' | 'page';
  entry: FullEntry;
  /** By the address of each of its terms, how many entries are listed there. */
  termCounts: Record<string, number>;
  /** Set where the entry is locked, and only its teaser shows. */
  refusal: Refusal | null;
  /** From the top down, without the entry itself. */
  breadcrumbs: Link[];
  children: EntryCard[];
  /** Set on a page of a manual. */
  manual?: ManualParts;
  older: Link | null;
  newer: Link | null;
  related: EntryCard[];
  /** The newest posts, on a home page. */
  latest: Latest | null;
  isIndexed: boolean;
  /** Drawn from its title, for a post with no picture of its own. */
  sharingImage: { url: string; isRecent: boolean } | null;
}

export interface Latest {
  cards: EntryCard[];
  /** Where the rest are. */
  more: Link | null;
}

export interface HomePage extends Located {
  kind: 'home';
  latest: Latest;
}

export type ListSubject =
  | { by: 'nothing' | 'section' | 'author'; title: string }
  | { by: 'term'; title: string; taxonomy: string; taxonomyTitle: string; fields: Fields }
  | { by: 'period'; year: number; month: number | null };

export interface ListPage extends Located {
  kind: 'list';
  subject: ListSubject;
  /** The one that a term or its taxonomy names. */
  template: string | null;
  /** Where the collection can be searched. */
  searchUrl: string | null;
  description: string | null;
  /** The entry that the collection is mounted on, on the first page. */
  intro: FullEntry | null;
  /** The whole collection, where this list is a part of it. */
  parent: Link | null;
  cards: EntryCard[];
  pagination: Pagination;
  sidebar: Sidebar;
}

export interface TaxonomyPage extends Located {
  kind: 'taxonomy';
  handle: string;
  template: string | null;
  title: string;
  parent: Link | null;
  terms: CountedLink[];
  pagination: Pagination;
}

export type Page = EntryPage | HomePage | ListPage | TaxonomyPage;

export type PageOutcome =
  | { kind: 'page'; status: number; page: Page }
  | { kind: 'redirect'; status: number; url: string }
  | { kind: 'refused'; refusal: Refusal }
  | { kind: 'missing' };
