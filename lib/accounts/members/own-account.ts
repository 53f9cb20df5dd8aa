import { noteCommenterChange } from '@/lib/db/comment-changes';
import type { RateLimited } from '@/lib/db/rate-limit';
import type { MemberProfile } from './member';
import { checkPassword } from '../check-password';
import { countMail, type Context } from '../context';
import { hashPassword } from '../passwords';
import {
  emailFault,
  invalid,
  invalidIfAny,
  nameFault,
  normaliseEmail,
  normaliseLine,
  passwordFault,
  type Input,
  type Invalid,
} from '../validation';
import { eraseMember, eraseSubscriber } from './erase';
import { mailAlreadyMember, mailLink } from './mail-link';
import { revokeAccess, toProfile } from './member-profile';
import { readEditableFields } from './profile-fields';
import { startSession, type LoggedIn } from './sessions';

type Done = { outcome: 'done' };
type Refused = Invalid | RateLimited;

const DONE: Done = { outcome: 'done' };

export async function updateProfile(
  { database, settings, t }: Context,
  { id, name: oldName }: MemberProfile,
  input: Input,
): Promise<Done | Invalid> {
  const name = normaliseLine(input.name ?? oldName);
  const { values, faults } = readEditableFields(settings, input, t);
  const refusal = invalidIfAny({ name: nameFault(name, t), ...faults });
  if (refusal) return refusal;
  await database.$transaction(async (transaction) => {
    // Updating first locks the row, so a field that the owner sets meanwhile is not written over.
    const { fields } = toProfile(await transaction.member.update({ where: { id }, data: { name } }));
    if (name !== oldName) await noteCommenterChange(transaction, id);
    const kept = Object.entries({ ...fields, ...values }).filter(([, value]) => value !== '');
    await transaction.member.update({
      where: { id },
      data: { fields: JSON.stringify(Object.fromEntries(kept)) },
    });
  });
  return DONE;
}

/** The address changes only once a link sent to the new one is followed. */
export async function requestEmailChange(
  context: Context,
  member: MemberProfile,
  input: Input,
): Promise<Done | Refused> {
  const { database, sender, t } = context;
  const email = normaliseEmail(input.email);
  const refusal =
    invalidIfAny({ email: email === member.email ? t('email_unchanged') : emailFault(email, t) }) ??
    (await confirmIdentity(context, member, input)) ??
    (await countMail(context, email));
  if (refusal) return refusal;
  await database.$transaction(async (transaction) => {
    if (await transaction.member.findUnique({ where: { email } }))
      return mailAlreadyMember(transaction, sender, email);
    return mailLink(transaction, sender, { purpose: 'change-email', email, memberId: member.id });
  });
  return DONE;
}

/** Ends every session, and starts a new one for the browser that asked. */
export async function changePassword(
  context: Context,
  member: MemberProfile,
  input: Input,
): Promise<LoggedIn | Refused> {
  const refusal =
    invalidIfAny({ password: passwordFault(input.password, context.t) }) ??
    (await confirmIdentity(context, member, input));
  if (refusal) return refusal;
  const passwordHash = await hashPassword(input.password ?? '');
  return context.database.$transaction(async (transaction) => {
    await transaction.member.update({ where: { id: member.id }, data: { passwordHash } });
    await revokeAccess(transaction, member.id);
    return startSession(transaction, member.id);
  });
}

export async function signOutEverywhere({ database }: Context, { id }: MemberProfile): Promise<Done> {
  await database.$transaction((transaction) => revokeAccess(transaction, id));
  return DONE;
}

/** Nothing is removed unless `stopPayments` has done so. */
export async function deleteAccount(
  context: Context,
  member: MemberProfile,
  input: Input,
  stopPayments: (context: Context, memberId: string) => Promise<Invalid | null>,
): Promise<Done | Refused> {
  const refusal = (await confirmIdentity(context, member, input)) ?? (await stopPayments(context, member.id));
  if (refusal) return refusal;
  await context.database.$transaction(async (transaction) => {
    await eraseMember(transaction, context, member.id);
    if (member.isVerified) await eraseSubscriber(transaction, context, member.email);
  });
  return DONE;
}

/** Everything stored about a member, apart from hashes and the staff's notes. */
export async function exportAccount({ database }: Context, { id }: MemberProfile): Promise<object> {
  const { identities, sessions, comments, ...member } = await database.member.findUniqueOrThrow({
    where: { id },
    include: {
      identities: { select: { provider: true, subject: true } },
      sessions: { select: { createdAt: true, expiresAt: true } },
      comments: {
        select: {
          id: true,
          entryId: true,
          parentId: true,
          body: true,
          status: true,
          createdAt: true,
          editedAt: true,
        },
      },
    },
  });
  const newsletter =
    member.verifiedAt &&
    (await database.subscriber.findUnique({
      where: { email: member.email },
      select: { status: true, createdAt: true },
    }));
  return {
    ...toProfile(member),
    createdAt: member.createdAt,
    identities,
    sessions,
    comments,
    newsletter,
  };
}

export async function hasPassword({ database }: Context, { id }: MemberProfile): Promise<boolean> {
  return (await database.member.count({ where: { id, passwordHash: { not: null } } })) === 1;
}

/** A browser left logged in must not be enough to take an account over. */
async function confirmIdentity(
  context: Context,
  { id, email }: MemberProfile,
  input: Input,
): Promise<Refused | null> {
  const { passwordHash } = await context.database.member.findUniqueOrThrow({ where: { id } });
  const isRight =
    passwordHash === null ||
    (await checkPassword(context, `member:${email}`, passwordHash, input.current_password));
  if (typeof isRight === 'object') return isRight;
  return isRight ? null : invalid({ current_password: context.t('password_not_current') });
}
