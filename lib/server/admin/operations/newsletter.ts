import { z } from 'zod';
import { readAddressList } from '@/lib/accounts/address-list';
import { clickedLinks, withResults } from '@/lib/analytics/mailing-results';
import { pageOf } from '@/lib/db/paging';
import { queueJob } from '@/lib/db/outbox/outbox';
import type { QueuedMail } from '@/lib/mail/queue-mail';
import { audienceOfEntry, countAudiences } from '@/lib/mail/newsletter/audience';
import { HOLDS } from '@/lib/mail/newsletter/automatic-mailing';
import { addressEdition, composeEdition, type EditionKind } from '@/lib/mail/newsletter/compose-edition';
import {
  cancelMailing,
  decideDeliveries,
  DELIVERY_STATUSES,
  sendByHand,
  stalledMailings,
  withProgress,
} from '@/lib/mail/newsletter/mailings';
import {
  importSubscribers,
  listSubscribers,
  SUBSCRIBER_STATUSES,
  subscribersAsCsv,
} from '@/lib/mail/newsletter/subscriber-list';
import { resumeMailing } from '@/lib/mail/newsletter/pausing';
import { unsubscribe } from '@/lib/mail/newsletter/subscriptions';
import { liftSuppressions, withRefusals } from '@/lib/mail/newsletter/suppressions';
import { ownEntry } from '@/lib/editing/panel/admin-context';
import { AUDIENCES } from '@/lib/text/audience';
import { MAX_CSV_BYTES } from '@/lib/text/csv';
import { own } from '@/lib/text/values';
import { readBody } from '../../http/read-input';
import { change, download, id, line, page, read, search, upload, type Call } from '../operation';
import { subjectEntry } from './entries';

const kind = z.enum(['full', 'teaser']).default('full');

async function editionOf(
  call: Call,
  input: { id: string; kind: EditionKind },
): Promise<ReturnType<typeof addressEdition>> {
  const { sender } = call.context;
  return addressEdition(
    await composeEdition(call.view, sender, (await ownEntry(call, input.id)).id, input.kind),
    sender,
  );
}

export const NEWSLETTER_OPERATIONS = {
  'newsletter/list': read('publish', { page }, async ({ site: { database }, view, staff }, input) => ({
    stalled: await stalledMailings(database, staff),
    ...(await pageOf(input.page, database.mailing.count(), async (range) =>
      withResults(
        database,
        view.settings,
        await withProgress(
          database,
          await database.mailing.findMany({ orderBy: { createdAt: 'desc' }, ...range }),
        ),
      ),
    )),
    subscribers: await database.subscriber.count({ where: { status: 'subscribed' } }),
  })),
  'newsletter/entry': read('publish', { id }, async ({ site: { database }, view }, input) => ({
    mailing:
      (
        await withResults(
          database,
          view.settings,
          await withProgress(database, await database.mailing.findMany({ where: { entryId: input.id } })),
        )
      )[0] ?? null,
    audiences: Object.keys(view.settings.tiers).length > 0 ? await countAudiences(database) : null,
    links: await clickedLinks(database, view.settings, input.id),
    hold: own(HOLDS, (await database.entryState.findUnique({ where: input }))?.newsletter ?? '') ?? null,
    subscribers: await database.subscriber.count({ where: { status: 'subscribed' } }),
  })),
  'newsletter/preview': read('publish', { id, kind }, async (call, input) => ({
    html: (await editionOf(call, input)).html,
  })),
  'newsletter/test': change('publish', { id, kind }, async (call, input) => {
    await subjectEntry(call, input.id);
    const { headers, ...edition } = await editionOf(call, input);
    const payload: QueuedMail = {
      ...edition,
      subject: `[Test] ${edition.subject}`,
      to: call.staff.email,
      link: null,
    };
    await queueJob(call.site.database, call.context.sender.secret, {
      kind: 'mail',
      recipient: payload.to,
      summary: payload.subject,
      payload,
    });
  }),
  'newsletter/send': change(
    'publish',
    { id, audience: z.enum(AUDIENCES).optional() },
    async (call, input) => {
      await subjectEntry(call, input.id);
      const audience = input.audience ?? (await audienceOfEntry(call.view, input.id));
      await sendByHand(call.site.database, await ownEntry(call, input.id), call.staff.name, audience);
    },
  ),
  'newsletter/cancel': change('publish', { id }, ({ site, about }, input) => {
    about(input.id);
    return cancelMailing(site.database, input.id);
  }),

  'deliveries/list': read(
    'manage',
    { id, status: z.enum(DELIVERY_STATUSES), page },
    ({ site: { database } }, input) => {
      const where = { entryId: input.id, status: input.status };
      return pageOf(input.page, database.delivery.count({ where }), (range) =>
        database.delivery.findMany({ where, orderBy: { email: 'asc' }, ...range }),
      );
    },
  ),
  'deliveries/decide': change(
    'manage',
    {
      id,
      status: z.enum(['unknown', 'failed']),
      email: line.optional(),
      decision: z.enum(['resend', 'arrived']),
    },
    async ({ site, about }, { id: entryId, decision, ...which }) => {
      about(
        `${entryId}: ${decision} ${await decideDeliveries(site.database, { entryId, ...which }, decision)}`,
      );
    },
  ),
  'deliveries/resume': change(
    'manage',
    { id, liftsSuppressions: z.boolean().default(false) },
    async ({ site: { database }, about }, { id: entryId, liftsSuppressions }) => {
      about(entryId);
      if (liftsSuppressions) about(`${await liftSuppressions(database, { entryId })} lifted`);
      await resumeMailing(database, entryId);
    },
  ),

  'subscribers/list': read(
    'manage',
    { search, page, status: z.enum(SUBSCRIBER_STATUSES).default('subscribed') },
    async ({ site }, input) => {
      const list = await listSubscribers(site.database, input);
      return { ...list, items: await withRefusals(site.database, list.items) };
    },
  ),
  'subscribers/lift': change('manage', { email: line.optional() }, async ({ site, about }, input) => {
    const lifted = await liftSuppressions(site.database, input);
    about(input.email ?? `${lifted} lifted`);
    return { lifted };
  }),
  'subscribers/unsubscribe': change('manage', { email: line }, async ({ context, about }, input) => {
    about(input.email);
    await unsubscribe(context, input);
  }),
  'subscribers/export': change('manage', {}, ({ site }) =>
    download('subscribers.csv', 'text/csv', subscribersAsCsv(site.database)),
  ),
  'subscribers/import': upload('manage', {}, async ({ site, visit, about }) => {
    const report = await importSubscribers(
      site.database,
      readAddressList(await readBody(visit.request, MAX_CSV_BYTES)),
    );
    about(`${report.added} added`);
    return report;
  }),
};
