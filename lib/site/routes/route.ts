import type { Joined } from '../access/gate';
import type { SiteFile } from '@/lib/content/files/site-folder';
import type { MediaFile } from '@/lib/content/media-library';
import type { CollectionBase } from '@/lib/content/routes/place-entries';
import type { Section } from '@/lib/content/sections';
import type { Term } from '../catalog/term-catalog';
import type { BrandPicture } from '../design/design-files';

export type ListFilter =
  | { by: 'nothing' }
  | { by: 'term'; term: Term }
  | { by: 'author'; name: string }
  | { by: 'period'; year: number; month: number | null }
  | { by: 'section'; section: Section };

/** `path` is the canonical address of a list's first page. */
export interface ListRoute {
  kind: 'list';
  language: string;
  path: string;
  page: number;
  base: CollectionBase | undefined;
  filter: ListFilter;
  entries: Joined[];
}

export interface TaxonomyRoute {
  kind: 'taxonomy';
  language: string;
  path: string;
  page: number;
  base: CollectionBase | undefined;
  taxonomy: string;
}

export type DesignRoute =
  | { kind: 'stylesheet'; file: SiteFile }
  | { kind: 'brand-picture'; picture: BrandPicture; file: MediaFile }
  | { kind: 'sharing-image'; entryId: string | null };

/** What an address stands for, which is the same for every viewer. */
export type Route =
  | ListRoute
  | TaxonomyRoute
  | DesignRoute
  | { kind: 'entry'; joined: Joined; page?: number }
  | { kind: 'home'; language: string }
  | { kind: 'feed'; base: CollectionBase }
  | { kind: 'sitemap'; part?: number }
  | { kind: 'robots' }
  | { kind: 'missing' }
  | { kind: 'moved'; path: string }
  | { kind: 'elsewhere'; url: string }
  /** `through` are the entries of which the viewer must be able to see one use the file; null for a public file. */
  | { kind: 'media'; file: MediaFile; through: Joined[] | null };
