import { UserError } from '@/lib/config/user-error';
import { raiseCounter } from '@/lib/db/counters';
import { isUniqueViolation, type Database, type Transaction } from '@/lib/db/database';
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
import type { StaffProfile, StaffRole } from './roles';
import { mailPasswordLink } from './staff-passwords';

export interface StaffListing extends StaffProfile {
  /** They have not chosen a password yet. */
  isInvited: boolean;
  hasTwoFactor: boolean;
}

/** With no password, they are mailed a link to choose one, which is also returned. */
export async function addStaff(
  context: Context,
  typedEmail: string,
  details: { role: StaffRole; name?: string; password?: string },
): Promise<string | null> {
  const email = normaliseEmail(typedEmail);
  const { role, password } = details;
  const name = normaliseLine(details.name ?? email.split('@')[0]);
  orExplain({
    email: emailFault(email),
    name: nameFault(name),
    password: password === undefined ? null : passwordFault(password),
  });
  const passwordHash = password === undefined ? null : await hashPassword(password);
  try {
    return await context.database.$transaction(async (transaction) => {
      const staff = await transaction.staff.create({ data: { email, name, role, passwordHash } });
      return passwordHash ? null : mailPasswordLink(transaction, context, staff, 'invite');
    });
  } catch (error) {
    if (isUniqueViolation(error))
      throw new UserError(
        `${email} is on the staff already. They can reset their password at ${context.settings.admin.path}/forgot.`,
      );
    throw error;
  }
}

export async function listStaff(database: Database): Promise<StaffListing[]> {
  const rows = await database.staff.findMany({ orderBy: { createdAt: 'asc' } });
  return rows.map(({ id, email, name, role, passwordHash, totpSecret }) => ({
    ...{ id, email, name, role: role as StaffRole },
    ...{ isInvited: passwordHash === null, hasTwoFactor: totpSecret !== null },
  }));
}

export async function findStaff(
  database: Transaction,
  typedEmail: string,
): Promise<{ id: string; email: string }> {
  const staff = await database.staff.findUnique({ where: { email: normaliseEmail(typedEmail) } });
  if (!staff) throw new UserError(`Nobody on the staff has the address ${typedEmail}.`);
  return staff;
}

export function changeStaff(
  database: Database,
  email: string,
  { name, role }: { name: string; role: StaffRole },
): Promise<void> {
  orExplain({ name: nameFault(normaliseLine(name)) });
  return keepingAnAdmin(database, email, (transaction, id) =>
    transaction.staff.update({ where: { id }, data: { name: normaliseLine(name), role } }),
  );
}

export function removeStaff(database: Database, email: string): Promise<void> {
  return keepingAnAdmin(database, email, (transaction, id) => transaction.staff.delete({ where: { id } }));
}

function keepingAnAdmin(
  database: Database,
  email: string,
  change: (transaction: Transaction, id: string) => Promise<unknown>,
): Promise<void> {
  return database.$transaction(async (transaction) => {
    // The lock keeps two admins from removing each other at once.
    await raiseCounter(transaction, 'staff');
    await change(transaction, (await findStaff(transaction, email)).id);
    if ((await transaction.staff.count({ where: { role: 'admin', passwordHash: { not: null } } })) === 0)
      throw new UserError('The site needs an admin who can log in. Make someone else one first.');
  });
}
