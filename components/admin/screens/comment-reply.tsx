import { useState, type ReactNode } from 'react';
import { call } from '../api/client';
import { useOutline, useTask } from '../api/use-api';
import { useLeaveWarning } from '../ui/hooks';

interface CommentReplyProps {
  comment: { id: string; author: string; status: string };
  onClose: () => void;
}

export function CommentReply({ comment: { id, author, status }, onClose }: CommentReplyProps): ReactNode {
  const [body, setBody] = useState('');
  const task = useTask();
  const { staff } = useOutline();
  useLeaveWarning(body.trim() !== '');
  return (
    <form
      className="space-y-2 pt-1"
      onSubmit={(event) => {
        event.preventDefault();
        if (!task.isBusy)
          void task
            .run(() => call('comments/reply', { id, body }), 'Reply posted')
            .then((worked) => worked && onClose());
      }}
    >
      <textarea
        autoFocus
        required
        aria-label={`Your reply to ${author}`}
        dir="auto"
        rows={3}
        className="input"
        value={body}
        onChange={(event) => setBody(event.target.value)}
      />
      <div className="flex flex-wrap items-center gap-2">
        <button className="button-primary" aria-busy={task.isBusy}>
          {status === 'pending' ? 'Approve and reply' : 'Post reply'}
        </button>
        <button type="button" className="button" onClick={onClose}>
          Cancel
        </button>
        <span className="text-xs text-muted">Shown as {staff.name}, marked as staff.</span>
      </div>
    </form>
  );
}
