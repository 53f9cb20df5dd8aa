import { clientKey } from '@/lib/site/access/address-ranges';
import { isUniqueViolation, type Transaction } from '@/lib/db/database';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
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
  const refusal =
    invalidIfAny({
      name: nameFault(name, t),
      email: input.token ? null : emailFault(email, t),
      password: passwordFault(input.password, t),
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
    passwordHash: await hashPassword(input.password ?? ''),
    roles: settings.members.default_roles,
    returnTo,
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
        await mailLink(transaction, sender, { purpose: 'verify', email, memberId, details: { returnTo } });
        return startSession(transaction, memberId);
      }
      return { outcome: 'accepted' };
    });
  // Of two requests for one new address, the second finds the account that the first made.
  return attempt().catch((error: unknown) => (isUniqueViolation(error) ? attempt() : Promise.reject(error)));
}

export async function createMember(
  transaction: Transaction,
  { announce }: Context,
  email: string,
  details: Details,
  isVerified: boolean,
): Promise<string> {
  const { name = NAMELESS, passwordHash, roles = [], fields = {} } = details;
  const member = await transaction.member.create({
    data: {
      email,
      name,
      passwordHash,
      roles: JSON.stringify(roles),
      fields: JSON.stringify(fields),
      verifiedAt: isVerified ? new Date() : null,
      passwordIsUnproven: !isVerified,
    },
  });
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
