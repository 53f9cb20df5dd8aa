import type { MemberProfile } from '@/lib/accounts/members/member';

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

/** The part of a site's own code that decides who may read. */
export interface AccessCode {
  /** By the name that a scheme gives as its `driver`. */
  protectors?: Record<string, Protector>;
  /** By the name that an `_addon` test gives as its `method`. */
  addons?: Record<string, AddonMethod>;
}
