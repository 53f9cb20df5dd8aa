import type { Context } from '../context';
import { emailFault, MAX_NAME_LENGTH, normaliseEmail, normaliseLine } from '../validation';
import { NAMELESS, proveOwnership } from './member-profile';
import { createMember } from './register';
import { startSession, type LoggedIn } from './sessions';

/** What an OAuth provider says of someone. */
export interface OutsideIdentity {
  provider: string;
  subject: string;
  /** Only an address that the provider has verified. */
  verifiedEmail: string | null;
  name: string | null;
}

/** Logs in the member behind an identity, linking or creating one by its verified address. Null refuses. */
export function logInWithIdentity(
  context: Context,
  { provider, subject, verifiedEmail, name }: OutsideIdentity,
  returnTo: string | null = null,
): Promise<LoggedIn | null> {
  const { database, settings } = context;
  return database.$transaction(async (transaction) => {
    const linked = await transaction.member.findFirst({
      where: { identities: { some: { provider, subject } } },
    });
    if (linked) return linked.suspendedAt ? null : startSession(transaction, linked.id);

    const email = normaliseEmail(verifiedEmail ?? '');
    if (emailFault(email)) return null;
    const holder = await transaction.member.findUnique({ where: { email } });
    if (holder ? holder.suspendedAt : settings.members.registration !== 'open') return null;
    if (holder) await proveOwnership(transaction, holder);
    const details = {
      name: normaliseLine(name?.slice(0, MAX_NAME_LENGTH)) || NAMELESS,
      entryId: context.joinedFrom(undefined, returnTo),
    };
    const memberId = holder?.id ?? (await createMember(transaction, context, email, details, true));
    await transaction.memberIdentity.create({ data: { provider, subject, memberId } });
    return startSession(transaction, memberId);
  });
}
