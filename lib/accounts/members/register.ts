import { clientKey } from '@/lib/site/access/address-ranges';
import { countJoin } from '@/lib/db/count-join';
import { isUniqueViolation, type Transaction } from '@/lib/db/database';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
import { asBoolean } from '@/lib/text/values';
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
import { mailAlreadyMember, mailLink } from './mail-link';
import { NAMELESS } from './member-profile';
import { subscribe } from './own-subscription';
import { readEditableFields } from './profile-fields';
import { startSession, type LoggedIn } from './sessions';
import { spendToken, type Token } from './tokens';

/** `accepted` is the same whether or not the address had an account; only its mailbox learns which. */
export type Registration = LoggedIn | { outcome: 'accepted' } | { outcome: 'closed' } | Invalid | RateLimited;

type Details = NonNullable<Token['details']>;

/** Whether an account comes into being only when its mailed link is followed. */
export function verifiesFirst({ settings, canSendMail }: Pick<Context, 'settings' | 'canSendMail'>): boolean {
  return settings.members.verify_first === 'auto' ? canSendMail : settings.members.verify_first === 'true';
}

export async function register(
  context: Context,
  input: Input,
  returnTo: string | null,
): Promise<Registration> {
  const { database, settings, sender, t } = context;
  const mode = settings.members.registration;
  if (mode === 'closed' || (mode === 'invitation' && !input.token)) return { outcome: 'closed' };
  const [email, name] = [normaliseEmail(input.email), normaliseLine(input.name) || NAMELESS];
  const { values: fields, faults } = readEditableFields(settings, input, t);
  // A mailed link makes the account, and another can open it.
  const hasNoPassword = !input.password && (Boolean(input.token) || verifiesFirst(context));
  const refusal =
    invalidIfAny({
      name: nameFault(name, t),
      email: input.token ? null : emailFault(email, t),
      password: hasNoPassword ? null : passwordFault(input.password, t),
      ...faults,
    }) ??
    (await countAttempt(database, {
      key: ['register', clientKey(context.address)],
      limit: settings.rate_limits.registrations,
    })) ??
    (input.token ? null : await countMail(context, email));
  if (refusal) return refusal;

  const details = {
    name,
    fields,
    passwordHash: hasNoPassword ? undefined : await hashPassword(input.password ?? ''),
    roles: settings.members.default_roles,
    returnTo,
    entryId: context.joinedFrom(input.entry, returnTo),
    subscribes: asBoolean(input.subscribe) === true && settings.newsletter.collections.length > 0,
  };
  const attempt = (): Promise<Registration> =>
    database.$transaction(async (transaction) => {
      if (input.token) return acceptInvitation(transaction, context, input.token, details);
      if (await transaction.member.findUnique({ where: { email } })) {
        await mailAlreadyMember(transaction, sender, email);
      } else if (verifiesFirst(context)) {
        await mailLink(transaction, sender, { purpose: 'register', email, details });
      } else {
        const memberId = await createMember(transaction, context, email, details, false);
        await mailLink(transaction, sender, {
          purpose: 'verify',
          email,
          memberId,
          details: { returnTo, subscribes: details.subscribes },
        });
        return startSession(transaction, memberId);
      }
      return { outcome: 'accepted' };
    });
  // Of two requests for one new address, the second finds the account that the first made.
  return attempt().catch((error: unknown) => (isUniqueViolation(error) ? attempt() : Promise.reject(error)));
}

export async function createMember(
  transaction: Transaction,
  context: Context,
  email: string,
  details: Details,
  isVerified: boolean,
): Promise<string> {
  const { announce, settings } = context;
  const { passwordHash, roles = settings.members.default_roles, fields = {}, entryId = null } = details;
  const subscriber = await transaction.subscriber.findFirst({
    where: { email, status: { not: 'pending' }, erasedAt: null },
  });
  // Whoever has not proven the address must not learn its owner's name.
  const knownAs = isVerified && subscriber?.name ? subscriber.name : NAMELESS;
  const name = details.name && details.name !== NAMELESS ? details.name : knownAs;
  const member = await transaction.member.create({
    data: {
      email,
      name,
      passwordHash,
      roles: JSON.stringify(roles),
      fields: JSON.stringify(fields),
      verifiedAt: isVerified ? new Date() : null,
      passwordIsUnproven: !isVerified,
      joinedFrom: subscriber ? subscriber.joinedFrom : entryId,
    },
  });
  if (!subscriber) await countJoin(transaction, settings, entryId);
  if (isVerified && details.subscribes) await subscribe(transaction, context, email);
  await announce(transaction, 'member.registered', { id: member.id, email, name });
  return member.id;
}

async function acceptInvitation(
  transaction: Transaction,
  context: Context,
  token: string,
  details: Details,
): Promise<Registration> {
  const invitation = await spendToken(transaction, token, ['invite']);
  if (!invitation) return invalid({ token: context.t('link_spent') });
  if (await transaction.member.findUnique({ where: { email: invitation.email } }))
    return invalid({ token: context.t('email_has_account') });
  const roles = [...new Set([...(details.roles ?? []), ...(invitation.details.roles ?? [])])];
  return startSession(
    transaction,
    await createMember(transaction, context, invitation.email, { ...details, roles }, true),
  );
}
