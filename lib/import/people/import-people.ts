import type { AddressList, ImportReport, ListOptions } from '@/lib/accounts/address-list';
import type { Context } from '@/lib/accounts/context';
import { HAS_LEFT, importSubscribers, SUBSCRIBED_ALREADY } from '@/lib/mail/newsletter/subscriber-list';
import { Findings } from '@/lib/text/findings';
import { importMembers } from './import-members';

/** A list of members, who with `subscribes` are the newsletter's subscribers too. The command and the panel both come here. */
export async function importPeople(
  context: Pick<Context, 'database' | 'settings'>,
  list: AddressList,
  { subscribes, dryRun, onProgress }: ListOptions & { subscribes: boolean },
): Promise<ImportReport> {
  const steps = subscribes ? 2 : 1;
  const step = (rank: number): ListOptions => ({
    dryRun,
    onProgress: (done, total) => onProgress?.(rank * total + done, steps * total),
  });
  const members = await importMembers(context, list, step(0));
  if (!subscribes) return members;
  const subscribers = await importSubscribers(
    context.database,
    { ...list, skipped: [], notes: [], otherColumns: [] },
    step(1),
  );
  const findings = new Findings();
  for (const { email, reason } of subscribers.skipped)
    if (reason === HAS_LEFT)
      findings.add({ what: 'People who have left the newsletter, and will not be emailed' });
    else if (reason !== SUBSCRIBED_ALREADY)
      findings.add({
        what: 'People who were not subscribed',
        example: `${email} (${reason.replace(/\.$/, '')})`,
      });
  return {
    ...members,
    subscribed: subscribers.added,
    notes: [...members.notes, ...subscribers.notes, ...findings.lines()],
  };
}
