import { Option, type Command } from 'commander';
import { addStaff, findStaff } from '@/lib/accounts/staff/manage-staff';
import { STAFF_ROLES, type StaffRole } from '@/lib/accounts/staff/roles';
import { disableTwoFactor } from '@/lib/accounts/staff/two-factor';
import { passwordFromStdin, withSite } from '../with-site';

export function addStaffCommands(program: Command): void {
  const staff = program.command('staff').description('add staff, who work in the control panel');

  staff
    .command('add <email>')
    .description('add someone to the staff; with no password they get a link to choose one')
    .option('--name <name>', 'their name')
    .option('--password-stdin', 'read the password from standard input')
    .addOption(new Option('--role <role>', 'what they may do').choices(STAFF_ROLES).default('admin'))
    .action(
      (
        email: string,
        { name, role, passwordStdin }: { name?: string; role: StaffRole; passwordStdin?: boolean },
        command: Command,
      ) =>
        withSite(command, async ({ context }) => {
          const link = await addStaff(context(), email, {
            name,
            role,
            password: passwordStdin ? await passwordFromStdin() : undefined,
          });
          console.log(
            `Added ${email.trim()} as ${role}.${link ? ` They can choose a password, within a week, at ${link}` : ''}`,
          );
        }),
    );

  staff
    .command('reset-2fa <email>')
    .description('let someone who has lost their authenticator log in with their password alone')
    .action((typed: string, _: object, command: Command) =>
      withSite(command, async ({ site }) => {
        const { id, email } = await findStaff(site.database, typed);
        await disableTwoFactor(site.database, id);
        console.log(`${email} no longer needs a code.`);
      }),
    );
}
