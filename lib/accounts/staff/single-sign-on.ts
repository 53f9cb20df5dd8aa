import type { RateLimited } from '@/lib/db/rate-limit';
import { seal, unseal } from '@/lib/text/secrets';
import type { Context } from '../context';
import type { OutsideIdentity } from '../members/outside-identity';
import type { LoggedIn } from '../members/sessions';
import { emailFault, invalid, normaliseEmail, type Invalid } from '../validation';
import { audit } from './audit-log';
import { startStaffSession } from './staff-sessions';
import { checkCode } from './two-factor';

/** How long someone whom the provider has vouched for has to type their second factor. */
export const CODE_SECONDS = 600;

export type StaffSignIn =
  LoggedIn | { outcome: 'needs-code'; ticket: string } | { outcome: 'unverified' | 'not-staff' };

/** Logs in whoever on the staff has the identity's verified address. It never adds anyone, nor makes a member. */
export async function signInStaff(
  context: Context,
  { verifiedEmail }: OutsideIdentity,
): Promise<StaffSignIn> {
  if (typeof verifiedEmail !== 'string') return { outcome: 'unverified' };
  const email = normaliseEmail(verifiedEmail);
  // Normalising forgives typing. Here it would let a look-alike mailbox stand for someone else's.
  const isExact = email === verifiedEmail.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const staff =
    isExact && !emailFault(email) ? await context.database.staff.findUnique({ where: { email } }) : null;
  if (!staff) return { outcome: 'not-staff' };
  if (!staff.totpSecret) return enter(context, staff);
  const until = Date.now() + CODE_SECONDS * 1000;
  return { outcome: 'needs-code', ticket: seal(context.sender.secret, 'staff-code', staff.id, until) };
}

/** The second step, for someone who has two-factor. */
export async function confirmStaffSignIn(
  context: Context,
  ticket: string,
  code: string | undefined,
): Promise<LoggedIn | Invalid | RateLimited> {
  const id = unseal(context.sender.secret, 'staff-code', ticket);
  const staff = id === null ? null : await context.database.staff.findUnique({ where: { id } });
  // With two-factor turned off meanwhile, the ticket alone would be enough, again and again.
  if (!staff?.totpSecret)
    return invalid({ ticket: 'That took too long. Go back to the log-in, and start again.' });
  return (await checkCode(context, staff, code)) ?? enter(context, staff);
}

async function enter(context: Context, { id, email }: { id: string; email: string }): Promise<LoggedIn> {
  await audit(context, email, 'login', 'by single sign-on');
  return startStaffSession(context.database, id);
}
