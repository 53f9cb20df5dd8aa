import { z } from 'zod';
import { readAddressList } from '@/lib/accounts/address-list';
import { changeMember, inviteMember } from '@/lib/accounts/members/manage-members';
import { findMembers, membersAsCsv } from '@/lib/accounts/members/member-list';
import { COMMENT_STATUSES } from '@/lib/comments/comment-rules';
import { commentQueue, moderateComment, QUEUE_PAGE_SIZE } from '@/lib/comments/moderate';
import { replyAsStaff } from '@/lib/comments/staff-comments';
import { retryFailedJobs } from '@/lib/db/outbox/outbox';
import { listOutbox, readUnsentMail } from '@/lib/editing/panel/outbox-list';
import { importPeople } from '@/lib/import/people/import-people';
import { MAX_CSV_BYTES } from '@/lib/text/csv';
import { readBody } from '../../http/read-input';
import { change, download, id, ids, line, page, read, search, upload } from '../operation';
import { READER_OPERATIONS } from './readers';

const commentStatus = z.enum(COMMENT_STATUSES);
const roles = z.array(line).max(100);

export const PEOPLE_OPERATIONS = {
  ...READER_OPERATIONS,
  'comments/list': read(
    'moderate',
    { status: commentStatus.default('pending'), search, page: page.pipe(z.number().max(1_000_000)) },
    async ({ context, view }, input) => {
      const { comments, total } = await commentQueue(context, view, input.status, input.page, input.search);
      const counted = await context.database.comment.groupBy({
        by: ['status'],
        where: { body: { not: '' } },
        _count: true,
      });
      const counts = Object.fromEntries(counted.map(({ status, _count }) => [status, _count]));
      return {
        items: comments,
        total,
        counts,
        page: input.page,
        pageCount: Math.max(Math.ceil(total / QUEUE_PAGE_SIZE), 1),
      };
    },
  ),
  'comments/moderate': change(
    'moderate',
    { ids, status: commentStatus },
    async ({ context, visit, about }, input) => {
      let done = 0;
      for (const commentId of input.ids)
        done += Number(await moderateComment(context, visit.view, commentId, input.status));
      about(`${done} ${input.status}`);
      return { done };
    },
  ),
  'comments/reply': change(
    'moderate',
    { id, body: z.string() },
    ({ context, visit, staff, about }, input) => {
      about(input.id);
      return replyAsStaff(context, visit.view, staff, input.id, input.body);
    },
  ),

  'members/list': read(
    'manage',
    { search, page, status: z.enum(['unverified', 'suspended']).optional() },
    ({ site }, input) => findMembers(site.database, input),
  ),
  'members/invite': change('manage', { email: line, roles }, async ({ context, about }, input) => {
    about(input.email);
    return { link: await inviteMember(context, input.email, input.roles) };
  }),
  'members/change': change(
    'manage',
    {
      email: line,
      name: line.optional(),
      roles: roles.optional(),
      isVerified: z.boolean().optional(),
      isSuspended: z.boolean().optional(),
    },
    async ({ context, about }, { email, ...changes }) => {
      about(`${email}: ${JSON.stringify(changes)}`);
      await changeMember(context, email, changes);
    },
  ),
  'members/export': change('manage', {}, ({ site }) =>
    download('members.csv', 'text/csv', membersAsCsv(site.database)),
  ),
  'members/import': upload('manage', {}, async ({ context, visit, about }) => {
    const list = readAddressList(await readBody(visit.request, MAX_CSV_BYTES));
    const report = await importPeople(context, list, { subscribes: list.statesSubscription });
    about(`${report.added} added`);
    return report;
  }),

  'outbox/list': read(
    'manage',
    { search, page, status: z.enum(['pending', 'done', 'failed']).optional() },
    ({ site }, input) => listOutbox(site, input),
  ),
  'outbox/read': read('manage', { id }, async (call, input) => ({
    text: await readUnsentMail(call, input.id),
  })),
  'outbox/retry': change('manage', { id: id.optional() }, async ({ site }, input) => ({
    done: await retryFailedJobs(site.database, input.id),
  })),
  'outbox/discard': change(
    'manage',
    { id },
    async ({ site }, input) =>
      void (await site.database.outboxJob.deleteMany({ where: { id: input.id, status: 'failed' } })),
  ),
};
