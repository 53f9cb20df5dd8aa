import type { MemberProfile } from '@/lib/accounts/members/member';

/** Who is asking. Everything that a rule can test is here. */
export interface Viewer {
  member: MemberProfile | null;
  /** Null where it is not known, which no address rule admits. */
  address: string | null;
  /** Whether they have typed this password into the password form. */
  knowsPassword: (password: string) => boolean;
  /** Sees everything, drafts included. Never made from a request. */
  isSystem: boolean;
  /** Set for a hook's own queries, which would otherwise run it again. */
  skipsHooks?: boolean;
  /** One entry that they may read whatever its status and rules, and the address of each file that it shows. */
  preview?: { entryId: string; mediaUrl: (file: string) => string };
}

export const ANONYMOUS: Viewer = Object.freeze({
  member: null,
  address: null,
  knowsPassword: () => false,
  isSystem: false,
});

export const SYSTEM: Viewer = Object.freeze({ ...ANONYMOUS, isSystem: true });

export function asMember(member: MemberProfile): Viewer {
  return { ...ANONYMOUS, member };
}
