import { UserError } from '@/lib/config/user-error';
import { noteCommenterChange } from '@/lib/db/comment-changes';
import { isUniqueViolation, type Database } from '@/lib/db/database';
import type { MemberProfile } from './member';
import type { Context } from '../context';
import { hashPassword } from '../passwords';
import {
  emailFault,
  nameFault,
  normaliseEmail,
  normaliseLine,
  orExplain,
  passwordFault,
} from '../validation';
import { mailLink } from './mail-link';
import { NAMELESS, revokeAccess, toProfile } from './member-profile';
import { RESERVED_FIELDS } from './profile-fields';

/** What an owner may set. Whatever is left out stays as it is. */
export interface MemberChanges {
  name?: string;
  password?: string;
  roles?: string[];
  /** An empty value removes the field. */
  fields?: MemberProfile['fields'];
  isVerified?: boolean;
  isSuspended?: boolean;
}

export async function addMember(
  { database, settings }: Context,
  typedEmail: string,
  changes: MemberChanges,
): Promise<MemberProfile> {
  const email = normaliseEmail(typedEmail);
  orExplain({ email: emailFault(email) });
  const data = await toColumns({ roles: settings.members.default_roles, ...changes }, {});
  try {
    return toProfile(await database.member.create({ data: { email, name: NAMELESS, ...definedOnly(data) } }));
  } catch (error) {
    if (isUniqueViolation(error))
      throw new UserError(`${email} is a member already. Change them with "looseleaf members set".`);
    throw error;
  }
}

export async function changeMember(
  { database }: Context,
  typedEmail: string,
  changes: MemberChanges,
): Promise<MemberProfile> {
  const member = await database.member.findUnique({ where: { email: normaliseEmail(typedEmail) } });
  if (!member)
    throw new UserError(`No member has the address ${typedEmail}. "looseleaf members list" shows them all.`);
  const data = await toColumns(changes, toProfile(member).fields);
  return database.$transaction(async (transaction) => {
    if (changes.isSuspended || changes.password !== undefined) await revokeAccess(transaction, member.id);
    if (changes.name !== undefined) await noteCommenterChange(transaction, member.id);
    return toProfile(await transaction.member.update({ where: { id: member.id }, data }));
  });
}

/** Queues an invitation, and returns its link. */
export async function inviteMember(
  { database, sender, settings }: Context,
  typedEmail: string,
  roles: string[],
): Promise<string> {
  const email = normaliseEmail(typedEmail);
  orExplain({ email: emailFault(email) });
  if (settings.members.registration === 'closed')
    throw new UserError(
      'Registration is closed. Set members.registration to "invitation", or use "looseleaf members add".',
    );
  if (await database.member.findUnique({ where: { email } }))
    throw new UserError(`${email} is a member already.`);
  return database.$transaction((transaction) =>
    mailLink(transaction, sender, { purpose: 'invite', email, details: { roles } }),
  );
}

export async function listMembers(database: Database): Promise<(MemberProfile & { isSuspended: boolean })[]> {
  const members = await database.member.findMany({ orderBy: { email: 'asc' } });
  return members.map((member) => ({ ...toProfile(member), isSuspended: member.suspendedAt !== null }));
}

interface Columns {
  name?: string;
  passwordHash?: string;
  passwordIsUnproven?: boolean;
  roles?: string;
  fields?: string;
  verifiedAt?: Date | null;
  suspendedAt?: Date | null;
}

async function toColumns(
  { name, password, roles, fields, isVerified, isSuspended }: MemberChanges,
  oldFields: MemberProfile['fields'],
): Promise<Columns> {
  const reserved = RESERVED_FIELDS.find((handle) => fields && handle in fields);
  orExplain({
    name: name === undefined ? null : nameFault(normaliseLine(name)),
    password: password === undefined ? null : passwordFault(password),
    field: reserved ? `"${reserved}" is not a profile field. Use its own option.` : null,
  });
  const stamp = (isSet: boolean | undefined): Date | null | undefined =>
    isSet === undefined ? undefined : isSet ? new Date() : null;
  return {
    name: name === undefined ? undefined : normaliseLine(name),
    passwordHash: password === undefined ? undefined : await hashPassword(password),
    passwordIsUnproven: password !== undefined || isVerified ? false : undefined,
    roles: roles && JSON.stringify([...new Set(roles)]),
    fields:
      fields &&
      JSON.stringify(
        Object.fromEntries(Object.entries({ ...oldFields, ...fields }).filter(([, value]) => value !== '')),
      ),
    verifiedAt: stamp(isVerified),
    suspendedAt: stamp(isSuspended),
  };
}

function definedOnly(columns: Columns): Columns {
  return Object.fromEntries(Object.entries(columns).filter(([, value]) => value !== undefined));
}
