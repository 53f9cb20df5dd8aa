import type { Command } from 'commander';
import { failedJobs, retryFailedJobs, runDueJobs } from '@/lib/jobs/outbox';
import { mailOutbox } from '@/lib/mail/deliver-mail';
import { counted, printList, withSite } from '../with-site';

export function addJobCommands(program: Command): void {
  const jobs = program.command('jobs').description('work the outbox, as a running server does by itself');
  jobs
    .command('run')
    .description('send the mail that is due')
    .action((_: object, command: Command) =>
      withSite(command, async ({ site, context }) => {
        const tried = await runDueJobs(mailOutbox(site.database, context().sender.secret, site.environment));
        console.log(`Tried ${counted(tried, 'job')}.`);
      }),
    );
  jobs
    .command('failed')
    .description('list the newest jobs that have failed for good')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }, command: Command) =>
      withSite(command, async ({ site }) =>
        printList(
          await failedJobs(site.database),
          json,
          (job) => [job.recipient, job.summary, job.lastError],
          'No job has failed.',
        ),
      ),
    );
  jobs
    .command('retry')
    .description('queue every failed job again')
    .action((_: object, command: Command) =>
      withSite(command, async ({ site }) =>
        console.log(`Queued ${counted(await retryFailedJobs(site.database), 'job')} again.`),
      ),
    );
}
