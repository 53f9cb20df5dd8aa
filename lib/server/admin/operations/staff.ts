import { renderSVG } from 'uqr';
import { z } from 'zod';
import { readAuditLog } from '@/lib/accounts/staff/audit-log';
import { addStaff, changeStaff, findStaff, listStaff, removeStaff } from '@/lib/accounts/staff/manage-staff';
import { unusedCodes } from '@/lib/accounts/staff/recovery-codes';
import { STAFF_ROLES } from '@/lib/accounts/staff/roles';
import {
  changeStaffPassword,
  checkOwnPassword,
  mailPasswordLink,
} from '@/lib/accounts/staff/staff-passwords';
import {
  disableTwoFactor,
  enableTwoFactor,
  proposeKey,
  renewRecoveryCodes,
} from '@/lib/accounts/staff/two-factor';
import { isRefusal } from '../../http/handlers';
import { change, line, page, read, search } from '../operation';
import { withStaffSession } from '../staff-session';

const person = { email: line, name: line, role: z.enum(STAFF_ROLES) };
const current_password = z.string();

export const STAFF_OPERATIONS = {
  'staff/list': read('manage', {}, ({ site }) => listStaff(site.database)),
  'staff/invite': change('manage', person, async ({ context, about }, { email, ...details }) => {
    about(`${email} as ${details.role}`);
    return { link: await addStaff(context, email, details) };
  }),
  'staff/resend': change('manage', { email: line }, async ({ context, about }, { email }) => {
    about(email);
    return {
      link: await context.database.$transaction(async (transaction) =>
        mailPasswordLink(transaction, context, await findStaff(transaction, email), 'invite'),
      ),
    };
  }),
  'staff/change': change('manage', person, ({ site, about }, { email, ...details }) => {
    about(`${email} as ${details.role}`);
    return changeStaff(site.database, email, details);
  }),
  'staff/reset-2fa': change('manage', { email: line }, async ({ site, about }, { email }) => {
    about(email);
    await disableTwoFactor(site.database, (await findStaff(site.database, email)).id);
  }),
  'staff/remove': change('manage', { email: line }, ({ site, about }, { email }) => {
    about(email);
    return removeStaff(site.database, email);
  }),
  'audit/list': read('manage', { search, page }, ({ site }, input) =>
    readAuditLog(site.database, input.search, input.page),
  ),

  'account/open': read('enter', {}, async ({ site, context, staff }) => {
    const { key, uri } = proposeKey(context, staff);
    const row = await site.database.staff.findUniqueOrThrow({ where: { id: staff.id } });
    return {
      hasPassword: row.passwordHash !== null,
      hasTwoFactor: row.totpSecret !== null,
      recoveryCodesLeft: unusedCodes(row).length,
      key,
      qrCode: `data:image/svg+xml,${encodeURIComponent(renderSVG(uri, { border: 2 }))}`,
    };
  }),
  'account/password': change(
    'enter',
    { current_password, password: z.string() },
    async ({ context, staff, visit }, input) => {
      const result = await changeStaffPassword(context, staff, input);
      return isRefusal(result)
        ? result
        : withStaffSession({ ...visit, wantsJson: true }, result.sessionToken);
    },
  ),
  'account/enable-2fa': change(
    'enter',
    { current_password, key: z.string().regex(/^[A-Z2-7]{32}$/), code: line },
    async ({ context, staff }, input) =>
      (await checkOwnPassword(context, staff, input.current_password)) ??
      enableTwoFactor(context, staff, input.key, input.code),
  ),
  'account/recovery-codes': change(
    'enter',
    { current_password },
    async ({ context, staff }, input) =>
      (await checkOwnPassword(context, staff, input.current_password)) ??
      renewRecoveryCodes(context.database, staff.id),
  ),
  'account/disable-2fa': change(
    'enter',
    { current_password },
    async ({ context, staff }, input) =>
      (await checkOwnPassword(context, staff, input.current_password)) ??
      disableTwoFactor(context.database, staff.id),
  ),
};
