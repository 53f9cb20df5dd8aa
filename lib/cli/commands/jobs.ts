import type { Command } from 'commander';
import { failedJobs, retryFailedJobs, runDueJobs } from '@/lib/jobs/outbox';
import { siteWork } from '@/lib/background/site-work';
import { counted, printList, withSite } from '../with-site';

export function addJobCommands(program: Command): void {
  const jobs = program.command('jobs').description('work the outbox, as a running server does by itself');
  jobs
    .command('run')
    .description('do the work that is due')
    .action((_: object, command: Command) =>
      withSite(command, async ({ site, deployment }) => {
        const tried = await runDueJobs(siteWork(site, deployment()));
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
