import type { PluggableList } from 'unified';
import type { Fields, FieldValue } from '@/lib/blueprints/field-value';
import type { RevisionStore } from '@/lib/revisions/revision-store';
import type { Value, ValueMap } from '@/lib/text/values';
import type { Dictionary } from './dictionary';
import type { Listeners } from './events';
import type { Markup } from './markup';
import type { Hooks } from './pipeline';
import type { SearchDriver, SearchProvider } from './search';

/** A signed-in member, as a site's own code sees them. */
export interface MemberProfile {
  id: string;
  email: string;
  name: string;
  isVerified: boolean;
  roles: string[];
  fields: Record<string, string | string[]>;
}

export interface ProtectorRequest {
  /** Null for a guest. */
  member: MemberProfile | null;
  /** The visitor's IP address, where it is known. */
  address: string | null;
  /** Null for a page that is no entry, under site-wide protection. */
  entry: { id: string; collection: string; url: string | null } | null;
  /** The other keys of the scheme that names this driver. */
  options: Record<string, unknown>;
}

/** Only `true` admits. `'login'` sends a guest to log in. */
export type Protector = (request: ProtectorRequest) => boolean | 'login' | Promise<boolean | 'login'>;

/** Returns the value that an `_addon` test compares. */
export type AddonMethod = (member: MemberProfile | null) => unknown;

/** Turns a file's text into an entry's keys and Markdown. Throwing holds the entry back. */
export type FormatDriver = (text: string) => { data: Record<string, unknown>; body?: string };

/** Draws what is inside a form's `<form>` element. `field` gives a field as the theme would draw it, error and all. */
export type FormTemplate = (form: {
  title: string;
  handles: string[];
  values: ValueMap;
  errors: Readonly<Record<string, string | undefined>>;
  field: (handle: string) => Markup;
}) => Markup;

/** Fetches a section's data. It is told nothing of the visitor, so that one answer can serve them all. */
export interface Loader<Data = unknown> {
  load(values: ValueMap, request: { signal: AbortSignal }): Data | Promise<Data>;
  /** 300 unless you say otherwise. */
  cacheSeconds?: number;
  /** 3 unless you say otherwise. */
  timeoutSeconds?: number;
}

export interface SectionData<Data = unknown> {
  fields: Fields;
  /** Its loader's, or null where that has never answered. */
  data: Data | null;
}

/** Draws a set of the page builder. Null leaves it to the theme. Type its argument as `SectionData<YourData>`. */
export type SectionTemplate = (section: SectionData<never>) => Markup | null;

/** A field type that is stored and edited as a built-in one, with rules and a meaning of its own. */
export interface CustomFieldType {
  extends: string;
  /** Defaults for the keys of a field of this type. */
  config?: ValueMap;
  /** Completes "<field> …", or returns nothing where the value is good. */
  validate?(value: Value, config: ValueMap): string | undefined;
  resolve?(value: Value, config: ValueMap): FieldValue | null | Promise<FieldValue | null>;
}

/** What `looseleaf.config.ts` exports. */
export interface SiteCode {
  /** By file extension, such as `.org`. */
  formats?: Record<string, FormatDriver>;
  /** By the name that a scheme gives as its `driver`. */
  protectors?: Record<string, Protector>;
  /** By the name that an `_addon` test gives as its `method`. */
  addons?: Record<string, AddonMethod>;
  /** By event. */
  listeners?: Listeners;
  hooks?: Hooks;
  /** They run before the sanitiser, in the renderer's own thread. */
  markdown?: { remark?: PluggableList; rehype?: PluggableList };
  /** By the handle of the form that each draws. */
  forms?: Record<string, FormTemplate>;
  /** By the handle of a set. */
  sections?: Record<string, SectionTemplate>;
  loaders?: Record<string, Loader>;
  fieldTypes?: Record<string, CustomFieldType>;
  dictionaries?: Record<string, Dictionary>;
  searchProviders?: Record<string, SearchProvider>;
  /** Each makes the driver of one index, given its name. */
  searchDrivers?: Record<string, (index: string) => SearchDriver | Promise<SearchDriver>>;
  /** By the name that `revisions.storage` gives. */
  revisionDrivers?: Record<string, RevisionStore>;
}

/** Gives the settings of `looseleaf.config.ts` their types. */
export function defineConfig(code: SiteCode): SiteCode {
  return code;
}
