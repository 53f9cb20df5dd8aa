export {
  changeComment as POST,
  changeComment as PATCH,
  changeComment as DELETE,
} from '@/lib/server/comments/comment-routes';
