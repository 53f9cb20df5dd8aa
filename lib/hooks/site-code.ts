import type { ValueMap } from '@/lib/text/values';
import type { Listeners } from './events';
import type { Markup } from './markup';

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
  /** By the handle of the form that each draws. */
  forms?: Record<string, FormTemplate>;
}

/** Gives the settings of `looseleaf.config.ts` their types. */
export function defineConfig(code: SiteCode): SiteCode {
  return code;
}
