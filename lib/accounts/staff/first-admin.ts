import { raiseCounter } from '@/lib/db/counters';
import { seal, unseal } from '@/lib/text/secrets';
import type { Context } from '../context';
import type { LoggedIn } from '../members/sessions';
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
import { audit } from './audit-log';
import { startStaffSession } from './staff-sessions';

const LIFETIME_MS = 86_400_000;
const SPENT =
  'This set-up link has expired or has been used. Log in, or start the server again for a new one.';

/** Null once there is any staff. The last admin cannot be removed, so a link never works twice. */
export async function setUpPath({ database, sender, settings }: Context): Promise<string | null> {
  if ((await database.staff.count()) > 0) return null;
  return `${settings.admin.path}/setup?token=${seal(sender.secret, 'set-up', 'admin', Date.now() + LIFETIME_MS)}`;
}

export async function setUpFirstAdmin(context: Context, input: Input): Promise<LoggedIn | Invalid> {
  if (!unseal(context.sender.secret, 'set-up', input.token ?? '')) return invalid({ token: SPENT });
  const [email, name] = [normaliseEmail(input.email), normaliseLine(input.name)];
  const refusal = invalidIfAny({
    name: nameFault(name),
    email: emailFault(email),
    password: passwordFault(input.password),
  });
  if (refusal) return refusal;
  const passwordHash = await hashPassword(input.password ?? '');
  return context.database.$transaction(async (transaction) => {
    await raiseCounter(transaction, 'staff');
    if ((await transaction.staff.count()) > 0) return invalid({ token: SPENT });
    const { id } = await transaction.staff.create({ data: { email, name, passwordHash, role: 'admin' } });
    await audit({ ...context, database: transaction }, email, 'setup', '');
    return startStaffSession(transaction, id);
  });
}
