import type { Command } from 'commander';
import { printable } from '@/lib/config/log';
import { holdsIn } from '@/lib/site/state/holds';
import { printList } from '../print';
import { withSite } from '../with-site';

export function addHoldCommands(program: Command): void {
  const holds = program
    .command('holds')
    .description('see and release what stays closed because a file is lost');
  holds
    .command('list', { isDefault: true })
    .description('list each lost file, and what it still keeps closed')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }, command: Command) =>
      withSite(command, async ({ view }) =>
        printList(holdsIn(view), json, ({ file, reason }) => [file, reason], 'Nothing is held.'),
      ),
    );
  holds
    .command('release')
    .description('forget what a lost file closed, so that only the remaining files decide')
    .argument('<file>', 'the lost file, as "looseleaf holds" names it')
    .action((file: string, _: object, command: Command) =>
      withSite(command, async ({ site }) => {
        await site.releaseHold(file);
        console.log(printable(`Released what ${file} kept closed.`));
      }),
    );
}
