import { InvalidArgumentError, type Command } from 'commander';
import {
  addMember,
  changeMember,
  inviteMember,
  listMembers,
  type MemberChanges,
} from '@/lib/accounts/members/manage-members';
import type { Context } from '@/lib/accounts/context';
import type { MemberProfile } from '@/lib/accounts/members/member';
import { giveTier, readGift } from '@/lib/billing/give-tier';
import { UserError } from '@/lib/config/user-error';
import { printList } from '../print';
import { passwordFromStdin, withSite } from '../with-site';

interface MemberOptions {
  name?: string;
  passwordStdin?: boolean;
  role?: string[];
  field?: MemberChanges['fields'];
  verified?: boolean;
  tier?: string;
  until?: string;
}

export function addMemberCommands(program: Command): void {
  const members = program.command('members').description('add, change and list members');
  withMemberOptions(
    members.command('add').description('add a member; with no password they sign in by a mailed link'),
  ).action((email: string, options: MemberOptions, command: Command) =>
    withSite(command, async ({ context }) =>
      console.log(`Added the member ${(await save(addMember, context(), email, options)).email}.`),
    ),
  );
  withMemberOptions(
    members
      .command('set')
      .description('change a member; --role replaces all their roles, and --role "" clears them'),
  ).action((email: string, options: MemberOptions, command: Command) =>
    withSite(command, async ({ context }) =>
      console.log(`Changed ${(await save(changeMember, context(), email, options)).email}.`),
    ),
  );
  for (const [name, description, isSuspended] of [
    ['suspend', 'log a member out and keep them out', true],
    ['unsuspend', 'let a suspended member in again', false],
  ] as const) {
    members
      .command(`${name} <email>`)
      .description(description)
      .action((email: string, _: object, command: Command) =>
        withSite(command, async ({ context }) =>
          console.log(
            `${(await changeMember(context(), email, { isSuspended })).email} is ${isSuspended ? '' : 'no longer '}suspended.`,
          ),
        ),
      );
  }
  members
    .command('invite <email>')
    .description('queue an invitation, and print its link')
    .option('--role <role>', 'a role that they will have; repeat it for more', collectRoles)
    .action((email: string, { role = [] }: MemberOptions, command: Command) =>
      withSite(command, async ({ context }) =>
        console.log(`The invitation is queued. Its link is ${await inviteMember(context(), email, role)}`),
      ),
    );
  members
    .command('list')
    .description('list every member')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }, command: Command) =>
      withSite(command, async ({ site }) =>
        printList(
          await listMembers(site.database),
          json,
          (member) => [
            member.email,
            member.name,
            member.isSuspended ? 'suspended' : member.isVerified ? 'verified' : 'unverified',
            [...member.roles, ...(member.tiers ?? []).map((tier) => `tier:${tier}`)].join(','),
          ],
          'There are no members.',
        ),
      ),
    );
}

function withMemberOptions(command: Command): Command {
  return command
    .argument('<email>')
    .option('--name <name>', 'the name shown beside their comments')
    .option('--password-stdin', 'read the password from standard input')
    .option('--role <role>', 'a role; repeat it for more', collectRoles)
    .option('--field <key=value>', 'a profile field; repeat a key to make a list', collectFields)
    .option('--verified', 'mark their address as verified')
    .option('--tier <handle>', 'give them a tier for nothing; "none" takes it back')
    .option('--until <date>', 'the last day of that tier, as YYYY-MM-DD');
}

/** The tier is checked first, so that a mistyped one changes nothing. */
async function save(
  write: typeof addMember,
  context: Context,
  email: string,
  options: MemberOptions,
): Promise<MemberProfile> {
  const { tier, until } = options;
  if (until !== undefined && tier === undefined)
    throw new UserError('--until is the end of a tier. Name that with --tier.');
  const gift = tier === undefined ? undefined : readGift(context.settings, tier, until);
  const member = await write(context, email, await toChanges(options));
  if (gift !== undefined) await giveTier(context.database, member.id, gift);
  return member;
}

async function toChanges({
  name,
  passwordStdin,
  role,
  field,
  verified,
}: MemberOptions): Promise<MemberChanges> {
  return {
    name,
    fields: field,
    isVerified: verified,
    password: passwordStdin ? await passwordFromStdin() : undefined,
    ...(role && { roles: role }),
  };
}

function collectRoles(typed: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...typed
      .split(',')
      .map((role) => role.trim())
      .filter(Boolean),
  ];
}

function collectFields(typed: string, earlier: MemberChanges['fields'] = {}): MemberChanges['fields'] {
  const [, key, value = ''] = /^([^=]+)=(.*)$/s.exec(typed) ?? [];
  if (!key) throw new InvalidArgumentError('Write it as key=value.');
  return { ...earlier, [key]: Object.hasOwn(earlier, key) ? [earlier[key] ?? [], value].flat() : value };
}
