/** A signed-in member, as a site's own code sees them. */
export interface MemberProfile {
  id: string;
  email: string;
  name: string;
  isVerified: boolean;
  roles: string[];
  /** The handles of the tiers that they have at this moment. */
  tiers?: string[];
  fields: Record<string, string | string[]>;
}
