export const STAFF_ROLES = ['admin', 'editor', 'author', 'moderator'] as const;
export type StaffRole = (typeof STAFF_ROLES)[number];

export interface StaffProfile {
  id: string;
  email: string;
  name: string;
  role: StaffRole;
}

const ROLES_WITH = {
  /** Log in, see the dashboard, and look after their own account. */
  enter: STAFF_ROLES,
  /** Begin entries, edit their own and upload files. */
  write: ['admin', 'editor', 'author'],
  /** Edit and publish any entry, and change trees, terms, globals and media. */
  publish: ['admin', 'editor'],
  moderate: ['admin', 'editor', 'moderator'],
  /** Settings, schemas, staff, members, the outbox and the audit log. */
  manage: ['admin'],
} satisfies Record<string, readonly StaffRole[]>;

export type Ability = keyof typeof ROLES_WITH;

export function can({ role }: Pick<StaffProfile, 'role'>, ability: Ability): boolean {
  return ROLES_WITH[ability].some((allowed) => allowed === role);
}
