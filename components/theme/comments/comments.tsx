import type { ReactNode } from 'react';
import { NAMELESS } from '@/lib/accounts/members/member-profile';
import type { CommentPage, PublicComment } from '@/lib/comments/read-comments';
import { Form, Notice } from '../forms/fields';
import { Day, Dotted } from '../parts/entry-meta';
import { Pager } from '../parts/pager';
import { withReturn } from '../parts/with-return';
import type { ThemeProps } from '../theme';
import { CommentForm } from './comment-form';

export interface CommentsProps extends ThemeProps {
  entry: { id: string; url: string };
  thread: CommentPage;
  /** Who may post: anyone, members, or nobody. */
  openTo: 'anyone' | 'members' | 'nobody';
  /** From the query string: the comment being answered or edited, and whether a guest's was just received. */
  replyTo: string | null;
  editing: string | null;
  isWaiting: boolean;
}

export function Comments(props: CommentsProps): ReactNode {
  const { theme, entry, thread, openTo, isWaiting } = props;
  const { t } = theme;
  if (openTo === 'nobody' && thread.total === 0) return null;
  const urlOf = (page: number): string => `${entry.url}${page > 1 ? `?comments=${page}` : ''}#comments`;
  const hasInlineForm =
    canPost(props) &&
    thread.comments.some(({ id, isOwn }) => id === props.replyTo || (isOwn && id === props.editing));
  return (
    <section id="comments" aria-labelledby="comments-title" className="mt-16 space-y-8">
      <h2 id="comments-title" className="headline text-3xl">
        {thread.total > 0 ? theme.counted('comments', thread.total) : t('comments')}
      </h2>
      {isWaiting && <Notice tone="good">{t('comment_waiting')}</Notice>}
      {thread.total > 0 && (
        <ol>
          {thread.comments.map((comment) => (
            <Comment key={comment.id} {...props} comment={comment} />
          ))}
        </ol>
      )}
      <Pager theme={theme} pagination={{ ...thread, urlOf }} label={t('comment_pages')} />
      {openTo === 'nobody' && (
        <p className="text-muted">{t(theme.hasServer ? 'comments_closed' : 'needs_server')}</p>
      )}
      {openTo === 'members' && !canPost(props) && (
        <p>
          <a href={withReturn('/login', `${entry.url}#comments`)} className="link">
            {t('comments_for_members')}
          </a>
        </p>
      )}
      {canPost(props) && !hasInlineForm && (
        <div className="rounded-xl border border-rule bg-sheet p-5 sm:p-6">
          <CommentForm
            theme={theme}
            state={{ values: { entry: entry.id }, errors: {} }}
            scope="new-comment"
            returnTo={entry.url}
          />
        </div>
      )}
    </section>
  );
}

function canPost({ openTo, theme }: CommentsProps): boolean {
  return openTo === 'anyone' || (openTo === 'members' && (theme.member ?? theme.staff) !== null);
}

function Comment({ comment, ...props }: CommentsProps & { comment: PublicComment }): ReactNode {
  const { theme, entry, thread } = props;
  const { t } = theme;
  const { id, parent, parentAuthor, isOwn, isStaff } = comment;
  const shownName = (name: string): string => (name === NAMELESS ? t('member') : name);
  const author = shownName(comment.author);
  const actionUrl = (action: string): string =>
    `${entry.url}?${thread.page > 1 ? `comments=${thread.page}&` : ''}${action}=${id}#comment-${id}`;
  const isEditing = canPost(props) && isOwn && props.editing === id;
  const isAnswerable = canPost(props) && comment.status === 'approved';
  const action = 'py-1 font-medium text-muted hover:text-accent';
  return (
    <li
      id={`comment-${id}`}
      className={`flex gap-3.5 ${parent ? 'ms-4 border-s border-rule ps-5 pb-5 sm:ps-8' : 'border-t border-rule py-5'}`}
    >
      <span
        aria-hidden
        className={`grid size-9 shrink-0 place-items-center rounded-full text-sm font-semibold uppercase ${isStaff ? 'bg-ink text-paper' : 'bg-wash text-muted'}`}
      >
        {[...author][0]}
      </span>
      <div className="min-w-0 grow">
        <Dotted
          items={[
            <bdi className="font-semibold text-ink">{author}</bdi>,
            isStaff && (
              <span className="rounded-full bg-ink px-2 py-0.5 text-xs font-semibold text-paper">
                {t('staff')}
              </span>
            ),
            comment.isMember && comment.author !== NAMELESS && (
              <span className="text-accent">{t('member')}</span>
            ),
            <Day theme={theme} date={comment.createdAt} />,
            parent &&
              (parentAuthor ? t('replying_to', { name: shownName(parentAuthor) }) : t('replying_to_removed')),
            comment.editedAt && t('edited'),
            comment.status === 'pending' && (
              <span className="font-medium text-warn">{t('comment_pending')}</span>
            ),
          ]}
        />
        {isEditing ? (
          <CommentForm
            theme={theme}
            state={{ values: { body: comment.body }, errors: {} }}
            scope="edit-comment"
            returnTo={entry.url}
            editing={id}
          />
        ) : (
          <div
            dir="auto"
            className="prose prose-comment"
            dangerouslySetInnerHTML={{ __html: comment.html }}
          />
        )}
        <div className="mt-1.5 flex items-start gap-5 text-sm">
          {isAnswerable && (
            <a
              href={actionUrl('reply')}
              rel="nofollow"
              aria-label={t('reply_to', { name: author })}
              className={action}
            >
              {t('reply')}
            </a>
          )}
          {isOwn && canPost(props) && (
            <a href={actionUrl('edit')} className={action}>
              {t('edit')}
            </a>
          )}
          {isOwn && (
            <details className="py-1">
              <summary className="plain-summary font-medium text-muted hover:text-bad">{t('delete')}</summary>
              <Form action={`/api/comments/${id}`} hidden={{ action: 'delete' }} className="mt-2">
                <button className="button min-h-9 bg-bad">{t('comment_delete')}</button>
              </Form>
            </details>
          )}
        </div>
        {isAnswerable && props.replyTo === id && (
          <div className="mt-4">
            <CommentForm
              theme={theme}
              state={{ values: { entry: entry.id, parent: id }, errors: {} }}
              scope="reply"
              returnTo={entry.url}
              label={t('reply_to', { name: author })}
            />
          </div>
        )}
      </div>
    </li>
  );
}
