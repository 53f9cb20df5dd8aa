import type { Command } from 'commander';
import { SYSTEM } from '@/lib/site/access/viewer';
import { printable } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import { summariseEntries } from '@/lib/site/check/check-site';
import type { StateChange } from '@/lib/site/state/change-state';
import { parseDate } from '@/lib/text/parse-date';
import { changeStatus } from '@/lib/editing/publishing/publish-entry';
import { printList } from '../print';
import { ENTRY_ID, idOf, withSite, type OpenSite } from '../with-site';
import { addEditCommands } from './edit-entries';

export function addEntryCommands(program: Command): void {
  const entries = program.command('entries').description('list, write, publish and delete entries');
  addEditCommands(entries);
  entries
    .command('list')
    .description('list every entry with its id and status')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }, command: Command) =>
      withSite(command, async ({ view }) =>
        printList(
          summariseEntries(view),
          json,
          ({ id, status, url, title }) => [id, status, url, title],
          'There are no entries.',
        ),
      ),
    );

  const descriptions = {
    publish: 'make an entry live now; its file is not changed',
    unpublish: 'make an entry a draft; its file is not changed',
  };
  for (const action of ['publish', 'unpublish'] as const) {
    entries
      .command(action)
      .description(descriptions[action])
      .argument(...ENTRY_ID)
      .action((id: string, _: object, command: Command) =>
        withSite(command, (open) => change(open, id, { action })),
      );
  }

  entries
    .command('schedule')
    .description('set when an entry goes live, and when it goes; its file is not changed')
    .argument(...ENTRY_ID)
    .argument('[when]', 'such as "2030-03-01 09:00", in the time zone of the site unless it names one')
    .option('--at <when>', 'the same as the argument')
    .option('--until <when>', 'when it expires')
    .action(
      (id: string, when: string | undefined, options: { at?: string; until?: string }, command: Command) =>
        withSite(command, (open) => {
          const [at = null, until = null] = [when ?? options.at, options.until].map((typed) =>
            typed === undefined ? null : readTime(open, typed),
          );
          if (!at && !until)
            throw new UserError(`Say when, like this: looseleaf entries schedule ${id} "2030-03-01 09:00"`);
          if (at && until && until <= at)
            throw new UserError('--until must be later than the time at which the entry goes live.');
          return change(open, id, { action: 'schedule', at, until });
        }),
    );
}

function readTime({ site }: OpenSite, typed: string): Date {
  const parsed = parseDate(typed, site.index.conventions);
  if (!parsed.ok) throw new UserError(parsed.reason);
  return new Date(parsed.time);
}

async function change({ site }: OpenSite, named: string, stateChange: StateChange): Promise<void> {
  const id = idOf(site, named);
  await changeStatus(site, id, stateChange);
  const entry = summariseEntries(await site.view(SYSTEM)).find((candidate) => candidate.id === id);
  console.log(
    printable(
      `"${entry?.title}" is ${entry?.status === 'draft' ? 'a draft' : entry?.status}${entry?.status === 'scheduled' ? ` for ${entry.date}` : ''}.`,
    ),
  );
}
