import type { Command } from 'commander';
import { siteWork } from '@/lib/server/background/site-work';
import { UserError } from '@/lib/config/user-error';
import { failedJobs, retryFailedJobs } from '@/lib/db/outbox/outbox';
import { workFor } from '@/lib/db/outbox/outbox-worker';
import { webhookSecret } from '@/lib/site/events/webhooks';
import { environmentOf } from '../environment-of';
import { counted, printList } from '../print';
import { withSite } from '../with-site';

export function addJobCommands(program: Command): void {
  const jobs = program.command('jobs').description('work the outbox, as a running server does by itself');
  jobs
    .command('run')
    .description('do the work that is due')
    .option('--seconds <seconds>', 'begin nothing new after this long', '300')
    .action(({ seconds }: { seconds: string }, command: Command) =>
      withSite(command, async ({ site, deployment }) => {
        site.refuseInPreview();
        if (!(Number(seconds) > 0))
          throw new UserError(`--seconds must be a number above zero, not "${seconds}".`);
        const { tried, isFinished } = await workFor(siteWork(site, deployment()), Number(seconds));
        console.log(
          `Tried ${counted(tried, 'job')}.${isFinished ? '' : ' The time is up, and the rest waits for the next run.'}`,
        );
      }),
    );
  jobs
    .command('webhook-secret')
    .description('print the secret with which webhooks are signed')
    .action((_: object, command: Command) => console.log(webhookSecret(environmentOf(command))));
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
