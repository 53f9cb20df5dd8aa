import { Option, type Command } from 'commander';
import { COMMENT_STATUSES, type CommentStatus } from '@/lib/comments/comment-rules';
import { commentQueue, moderateComment, QUEUE_PAGE_SIZE } from '@/lib/comments/moderate';
import { UserError } from '@/lib/config/user-error';
import { shorten } from '@/lib/content/markdown/excerpt';
import { printList } from '../print';
import { withSite } from '../with-site';

const DECISIONS: [command: string, status: CommentStatus, description: string][] = [
  ['approve', 'approved', 'make a comment public'],
  ['spam', 'spam', 'hide a comment as spam'],
  ['delete', 'deleted', 'hide a comment'],
];

export function addCommentCommands(program: Command): void {
  const comments = program.command('comments').description('moderate comments');
  comments
    .command('list')
    .description(`list the newest ${QUEUE_PAGE_SIZE} comments with a status`)
    .addOption(new Option('--status <status>').choices(COMMENT_STATUSES).default('pending'))
    .option('--json', 'print JSON')
    .action(({ status, json }: { status: CommentStatus; json?: boolean }, command: Command) =>
      withSite(command, async ({ context, view }) => {
        const queue = await commentQueue(context(), view, status);
        printList(
          queue.comments,
          json,
          ({ id, author, entry, body }) => [id, author, entry?.url ?? null, shorten(body, 70)],
          `No comments are ${status}.`,
        );
      }),
    );
  for (const [name, status, description] of DECISIONS) {
    comments
      .command(`${name} <id>`)
      .description(description)
      .action((id: string, _: object, command: Command) =>
        withSite(command, async ({ context, view }) => {
          if (!(await moderateComment(context(), view, id, status)))
            throw new UserError(
              `No comment has the id "${id}". "looseleaf comments list" shows those that wait.`,
            );
          console.log(`The comment is now ${status}.`);
        }),
      );
  }
}
