import type { ReactNode } from 'react';
import type { StaffProfile } from '@/lib/accounts/staff/staff-accounts';
import { renderComment } from '@/lib/comments/comment-markdown';
import { COMMENT_STATUSES, type CommentStatus } from '@/lib/comments/comment-rules';
import type { QueuedComment } from '@/lib/comments/moderate';
import type { Pagination } from '@/lib/site/pages/page';
import { Form, Notice } from '../theme/forms/fields';
import { Document } from '../theme/layout/document';
import { Day, Dotted } from '../theme/parts/entry-meta';
import { MaybeLink } from '../theme/parts/links';
import { Pager } from '../theme/parts/pager';
import type { ThemeProps } from '../theme/theme';

interface ModerationPageProps extends ThemeProps {
  staff: StaffProfile;
  /** Null for a role that does not moderate. */
  queue: { status: CommentStatus; comments: QueuedComment[]; pagination: Pagination } | null;
  failedMail: number;
}

const ACTIONS: [status: CommentStatus, label: string][] = [
  ['approved', 'Approve'],
  ['spam', 'Spam'],
  ['deleted', 'Delete'],
];

export function ModerationPage({ theme, staff, queue, failedMail }: ModerationPageProps): ReactNode {
  return (
    <Document theme={theme} title="Moderation">
      <div className="mx-auto max-w-3xl space-y-8">
        <header className="flex flex-wrap items-end justify-between gap-4">
          <div>
            <h1 className="headline text-5xl">Moderation</h1>
            <p className="mt-2 text-muted">
              {staff.email}, {staff.role}
            </p>
          </div>
          <Form action="/admin/logout">
            <button className="button-quiet">{theme.t('log_out')}</button>
          </Form>
        </header>
        {failedMail > 0 && (
          <Notice tone="bad">
            Some mail could not be sent. &quot;looseleaf jobs failed&quot; shows which, and why.
          </Notice>
        )}
        {queue ? (
          <Queue theme={theme} {...queue} />
        ) : (
          <p className="text-muted">Your role does not moderate comments.</p>
        )}
      </div>
    </Document>
  );
}

function Queue({
  theme,
  status,
  comments,
  pagination,
}: ThemeProps & NonNullable<ModerationPageProps['queue']>): ReactNode {
  return (
    <>
      <nav aria-label="Status" className="flex flex-wrap gap-2">
        {COMMENT_STATUSES.map((name) => (
          <a
            key={name}
            href={`/admin?status=${name}`}
            aria-current={name === status ? 'page' : undefined}
            className="chip capitalize"
          >
            {name}
          </a>
        ))}
      </nav>
      {comments.length === 0 && (
        <p className="border-t border-rule pt-6 text-muted">No comments are {status}.</p>
      )}
      <ul>
        {comments.map(({ id, author, isMember, body, createdAt, entry }) => (
          <li key={id} className="border-t border-rule py-6">
            <Dotted
              items={[
                <bdi className="font-semibold text-ink">{author}</bdi>,
                isMember ? 'Member' : 'Guest',
                <Day theme={theme} date={createdAt} />,
                entry ? <MaybeLink link={entry} className="link" /> : 'A removed entry',
              ]}
            />
            <div
              dir="auto"
              className="prose prose-comment"
              dangerouslySetInnerHTML={{ __html: renderComment(body) }}
            />
            <Form action="/admin/comments" hidden={{ id, from: status }} className="mt-4 flex gap-2">
              {ACTIONS.filter(([target]) => target !== status).map(([target, label]) => (
                <button
                  key={target}
                  name="status"
                  value={target}
                  className={target === 'approved' ? 'button min-h-9' : 'button-quiet min-h-9'}
                >
                  {label}
                </button>
              ))}
            </Form>
          </li>
        ))}
      </ul>
      <Pager theme={theme} pagination={pagination} />
    </>
  );
}
