import { MessageSquare } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { CommentStatus } from '@/lib/comments/comment-rules';
import { call } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { EntryName } from '../readers/reader-card';
import { useFilters, useSelection } from '../ui/hooks';
import { BulkBar, Pager, SearchBox, Tabs, Tick } from '../ui/list-controls';
import { Badge } from '../ui/notice';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';
import { CommentReply } from './comment-reply';

const STATUSES: Record<CommentStatus, [tab: string, action: string]> = {
  pending: ['Waiting', 'Hold'],
  approved: ['Approved', 'Approve'],
  spam: ['Spam', 'Mark as spam'],
  deleted: ['Deleted', 'Delete'],
};
const NAMES = Object.keys(STATUSES) as CommentStatus[];

export function CommentsScreen(): ReactNode {
  const filters = useFilters();
  const status = filters.oneOf('status', NAMES) ?? 'pending';
  const list = useRead('comments/list', { status, search: filters.search, page: filters.page });
  const selection = useSelection(list.data?.items.map(({ id }) => id) ?? []);
  const task = useTask();
  const [replyingTo, setReplyingTo] = useState<string[]>([]);
  const actions = (ids: string[], look: string): ReactNode =>
    NAMES.filter((other) => other !== status && other !== 'pending').map((other) => (
      <button
        key={other}
        type="button"
        className={look}
        onClick={() =>
          task.start(
            () => call('comments/moderate', { ids, status: other }),
            `Moved to ${STATUSES[other][0]}`,
          )
        }
      >
        {STATUSES[other][1]}
      </button>
    ));
  return (
    <Screen title="Comments">
      <Loaded from={list}>
        {(data) => (
          <>
            <Tabs
              label="Status"
              value={status}
              onChange={(value) => filters.set({ status: value })}
              options={NAMES.map((name) => [name, STATUSES[name][0], data.counts[name] ?? 0])}
            />
            <SearchBox
              label="Search comments"
              value={filters.search}
              onChange={(search) => filters.set({ search })}
            />
            {data.items.length === 0 ? (
              <Empty icon={MessageSquare} title="No comments here">
                {filters.search
                  ? 'Try other words.'
                  : status === 'pending'
                    ? 'A comment that needs your approval will wait here.'
                    : 'Comments that you move here can be moved back at any time.'}
              </Empty>
            ) : (
              <div className="card">
                <BulkBar selection={selection}>{actions(selection.ids, 'button')}</BulkBar>
                <ul>
                  {data.items.map(
                    ({ id, author, isMember, isStaff, parentAuthor, body, createdAt, entry }) => (
                      <li key={id} className="row items-baseline">
                        <Tick selection={selection} id={id} label={`the comment by ${author}`} />
                        <div className="min-w-0 grow space-y-1.5">
                          <p className="text-muted">
                            <bdi className="font-semibold text-ink">{author}</bdi>{' '}
                            {isStaff ? (
                              <Badge tone="info">Staff</Badge>
                            ) : (
                              !isMember && <Badge tone="plain">Guest</Badge>
                            )}{' '}
                            {parentAuthor && (
                              <>
                                to <bdi>{parentAuthor}</bdi>{' '}
                              </>
                            )}
                            on <EntryName entry={entry} /> · <Time at={createdAt} />
                          </p>
                          <p dir="auto" className="whitespace-pre-wrap text-ink">
                            {body}
                          </p>
                          {replyingTo.includes(id) ? (
                            <CommentReply
                              comment={{ id, author, status }}
                              onClose={() => setReplyingTo((ids) => ids.filter((other) => other !== id))}
                            />
                          ) : (
                            <div className="flex flex-wrap gap-x-4">
                              {entry && (status === 'pending' || status === 'approved') && (
                                <button
                                  type="button"
                                  aria-label={`Reply to ${author}`}
                                  className="link min-h-6"
                                  onClick={() => setReplyingTo([...replyingTo, id])}
                                >
                                  Reply
                                </button>
                              )}
                              {actions([id], 'link min-h-6')}
                            </div>
                          )}
                        </div>
                      </li>
                    ),
                  )}
                </ul>
              </div>
            )}
            <Pager {...data} onChange={(page) => filters.set({ page })} />
          </>
        )}
      </Loaded>
    </Screen>
  );
}
