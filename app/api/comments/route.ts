export { listComments as GET, submitComment as POST } from '@/lib/server/comments/comment-routes';
